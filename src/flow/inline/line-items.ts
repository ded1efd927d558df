// Turns a fitted line into frame items: text runs, atomic inlines, and a frame for each part of an inline box.
// https://drafts.csswg.org/css2/#inline-formatting
import type { Edges } from '../../core/geometry.js';
import type { GlyphRun } from '../../graphics/glyphs.js';
import { visualOrder } from '../../text/bidi.js';
import { type Item, makeFrame, Sliced, type TextItem } from '../frames/frame.js';
import { placeholderAt } from '../frames/placeholders.js';
import { type Area, spaceIn } from '../model/space.js';
import { placeChild, withPositioned } from '../positioned/containing-block.js';
import { bordersOf, marginsOf, paddingOf, sumEdges, vertical } from '../sizing/edges.js';
import type { Atomic } from './atomic.js';
import { type EdgeFragment, edgeSide } from './inline-edges.js';
import type { Line } from './line-breaker.js';
import type { LineHeights } from './line-height.js';
import { boxOf, type InlineNode, isOpening, type Piece } from './piece.js';

export interface LinePlace {
  readonly area: Area;
  readonly x: number;
  readonly top: number;
  readonly heights: Pick<LineHeights, 'height' | 'baseline'>;
  readonly bidiBase: number | undefined;
  atomic(piece: Piece): Atomic;
  /** Tells where an atomic inline's border box has gone. */
  placedAtomic(piece: Piece, x: number): void;
}

/** The part of an inline box that is being filled. Its items count from `left` and the top of the paragraph. */
interface OpenBox {
  readonly node: InlineNode | undefined;
  readonly left: number;
  readonly hasLeftEdge: boolean;
  readonly items: Item[];
}

/** The ends that an inline box has on this line. Reordering may cut it in parts: the outermost get them. */
interface Ends {
  left: boolean;
  right: boolean;
  /** The visual position of its last piece. */
  last: number;
}

type TextDraft = Omit<TextItem, 'runs' | 'offsets' | 'width'> & { runs: GlyphRun[]; offsets: number[]; width: number };

export function lineItems(line: Line, place: LinePlace): Item[] {
  return new LineComposer(line, place).run();
}

function contains(outer: InlineNode | undefined, inner: InlineNode | undefined): boolean {
  let node = inner;
  while (node && node !== outer) node = node.parent;
  return node === outer;
}

class LineComposer {
  readonly #line: Line;
  readonly #place: LinePlace;
  readonly #open: OpenBox[] = [{ node: undefined, left: 0, hasLeftEdge: false, items: [] }];
  #ends: Map<InlineNode, Ends> | undefined;
  #x: number;
  #text: TextDraft | undefined;
  #hasContent = false;

  constructor(line: Line, place: LinePlace) {
    this.#line = line;
    this.#place = place;
    this.#x = place.x;
  }

  get #current(): OpenBox {
    return this.#open[this.#open.length - 1];
  }

  run(): Item[] {
    const { pieces, widths } = this.#line;
    const order = this.#place.bidiBase === undefined ? undefined : visualOrder(pieces.map(({ level }) => level));
    for (let position = 0; position < pieces.length; position++)
      this.#noteEnds(pieces[order?.[position] ?? position], position);
    const first = pieces.findIndex((each) => !isOpening(each));
    for (let position = 0; position < pieces.length; position++) {
      const index = order?.[position] ?? position;
      const piece = pieces[index];
      if (piece.node !== this.#current.node) {
        while (!contains(this.#current.node, piece.node)) this.#close(position);
        this.#enter(piece.node);
      }
      this.#add(piece, widths[index], index === first);
    }
    while (this.#current.node) this.#close(pieces.length);
    return this.#current.items;
  }

  #noteEnds(piece: Piece, position: number): void {
    for (let node = piece.node; node; node = node.parent) {
      this.#ends ??= new Map();
      const ends = this.#ends.get(node) ?? { left: false, right: false, last: 0 };
      this.#ends.set(node, ends);
      ends.last = position;
      const edge = piece.fragment as EdgeFragment;
      if (node === piece.node && (piece.kind === 'open' || piece.kind === 'close') && !edge.sliced)
        ends[edgeSide(edge)] = true;
    }
  }

  #enter(node: InlineNode | undefined): void {
    if (!node || node === this.#current.node) return;
    this.#enter(node.parent);
    const { style } = node.box;
    const { width } = this.#place.area;
    const ends = this.#ends?.get(node) as Ends;
    if (ends.left) this.#x += marginsOf(style, width).left;
    this.#open.push({ node, left: this.#x, hasLeftEdge: ends.left, items: [] });
    if (ends.left) this.#x += style.borderLeftWidth + paddingOf(style, width).left;
    ends.left = false;
    this.#text = undefined;
  }

  #close(position: number): void {
    const { node, left, hasLeftEdge, items } = this.#open.pop() as OpenBox & { node: InlineNode };
    const { area, top, heights } = this.#place;
    const { box } = node;
    const ends = this.#ends?.get(node) as Ends;
    const hasRightEdge = ends.right && ends.last < position;
    const slice = (edges: Edges): Edges =>
      hasLeftEdge && hasRightEdge
        ? edges
        : { ...edges, left: hasLeftEdge ? edges.left : 0, right: hasRightEdge ? edges.right : 0 };
    const border = slice(bordersOf(box.style));
    const padding = slice(paddingOf(box.style, area.width));
    const insets = sumEdges(border, padding);
    const { ascent, descent } = area.context.fonts.stackFor(box.style).primary;
    const y = top + heights.baseline(node) - ascent - insets.top;
    this.#x += insets.right;
    const frame = makeFrame({
      box,
      width: this.#x - left,
      height: ascent + descent + vertical(insets),
      border,
      padding,
      sliced: (hasLeftEdge ? 0 : Sliced.left) | (hasRightEdge ? 0 : Sliced.right),
      originX: 0,
      originY: -y,
      items,
    });
    const whole = frame.hasPlaceholders
      ? withPositioned({ frame }, spaceIn(area.context, area.width, undefined)).frame
      : frame;
    this.#current.items.push(placeChild(whole, left - this.#current.left, y, 'inline', area));
    if (hasRightEdge) this.#x += marginsOf(box.style, area.width).right;
    this.#text = undefined;
  }

  #add(piece: Piece, width: number, startsLine: boolean): void {
    if (piece.kind === 'open' || piece.kind === 'close') return;
    if (piece.kind === 'atomic') this.#addAtomic(piece);
    else if (piece.kind === 'lifted') this.#addPlaceholder(piece);
    else if (piece.shaped.runs.length > 0) this.#addText(piece, width, startsLine ? 0 : piece.kerning);
    this.#x += width;
    this.#hasContent ||= piece.kind === 'word' || piece.kind === 'atomic';
  }

  #addText({ style, shaped, node }: Piece, width: number, kerning: number): void {
    const { area, top, heights } = this.#place;
    const { left, items } = this.#current;
    if (this.#text?.style !== style) {
      const font = area.context.fonts.stackFor(style).primary;
      this.#text = {
        kind: 'text',
        x: this.#x - left,
        y: top + heights.baseline(node),
        width: 0,
        style,
        font,
        runs: [],
        offsets: [],
      };
      items.push(this.#text);
    }
    const text = this.#text;
    const start = this.#x - left - text.x;
    let offset = start + kerning;
    for (const run of shaped.runs) {
      text.runs.push(run);
      text.offsets.push(offset);
      offset += run.width;
    }
    text.width = start + width;
  }

  #addAtomic(piece: Piece): void {
    const { area, top, heights } = this.#place;
    const { laid, margin, above } = this.#place.atomic(piece);
    const x = this.#x + margin.left;
    const y = top + heights.baseline(piece) - above + margin.top;
    this.#current.items.push(placeChild(laid.frame, x - this.#current.left, y, 'atomic', area));
    this.#place.placedAtomic(piece, x);
    this.#text = undefined;
  }

  /** A box that would have been a block starts below the line, unless it comes first on it. */
  #addPlaceholder(piece: Piece): void {
    const { area, top, heights, bidiBase } = this.#place;
    const { left, items } = this.#current;
    const followsContent = bidiBase === 1 ? this.#line.pieces.indexOf(piece) > 0 : this.#hasContent;
    const rect = piece.style.wasInline
      ? { x: this.#x - left, y: top, width: 0, height: heights.height }
      : { x: -left, y: followsContent ? top + heights.height : top, width: area.width, height: 0 };
    items.push(placeholderAt(boxOf(piece), rect, bidiBase ?? 0));
  }
}
