// Finds the place of each line of a paragraph among the floats, and places the floats that stand in its text.
// https://drafts.csswg.org/css2/#floats

import type { Paragraph } from '../../boxes/box.js';
import { lineHeightOf } from '../../css/line-metrics.js';
import { resolveLength } from '../../css/values/length.js';
import type { Band } from '../block/exclusions.js';
import {
  bandAt,
  type Floats,
  type FlowSite,
  isNarrowed,
  nextOpening,
  type PlacedFloat,
  placeFloat,
  withFloats,
  withWaiting,
} from '../block/floats.js';
import { runOf } from '../block/waiting-floats.js';
import type { Item } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import { EPSILON, type Room } from '../model/space.js';
import { relativeOffset } from '../positioned/containing-block.js';
import { type Atomic, type CutAtomic, layoutAtomic } from './atomic.js';
import { balancingInset } from './balance.js';
import { addClonedEdges, clonedEdges } from './cloned-edges.js';
import { breakLine, type Line, type LineSpace, type LineStart } from './line-breaker.js';
import { clampLine, fitLine } from './line-fit.js';
import { LineHeights } from './line-height.js';
import { type LinePlace, lineItems } from './line-items.js';
import { isPhantomFragment } from './phantom.js';
import { boxOf, type Piece, withText } from './piece.js';
import type { MeasuredParagraph } from './piece-cutter.js';

/** How far the floats have come. Going back to an earlier line needs no more than this. */
export interface FloatProgress {
  readonly floats: Floats;
  /** The floats among the paragraph's pieces before this index are placed. */
  readonly floatsDone: number;
}

/** The floats that come before the content of a line. */
export interface LeadingFloats extends FloatProgress {
  readonly items: readonly Item[];
}

export interface PlacedLine extends FloatProgress {
  readonly line: Line;
  readonly items: readonly Item[];
  readonly top: number;
  readonly bottom: number;
  /** Undefined for a line with no height. */
  readonly baseline: number | undefined;
  /** Its atomic inlines that go on on the next page. */
  readonly cut: readonly CutAtomic[];
}

export class LinePlacer implements LineSpace {
  readonly context: FlowContext;
  readonly containingWidth: number;
  readonly #paragraph: Paragraph;
  readonly #measured: MeasuredParagraph;
  /** With `#floatsDone`, the progress of the floats within the line in hand. Each call starts it anew. */
  #site: FlowSite;
  #floatsDone = 0;
  #atomics: Map<Piece, Atomic> | undefined;
  /** The room that atomic inlines are cut to, while a line is taller than the page. */
  #cutTo: Room | undefined;
  #band: Band;
  #top = 0;
  #height = 0;
  #indent = 0;
  /** What `text-wrap: balance` keeps free on each line. */
  #balancingInset = 0;
  /** What the line's own pieces may not take. */
  #reserved = 0;
  #floatItems: Item[] = [];

  constructor(paragraph: Paragraph, measured: MeasuredParagraph, site: FlowSite) {
    this.context = site.area.context;
    this.containingWidth = site.area.width;
    this.#paragraph = paragraph;
    this.#measured = measured;
    this.#site = site;
    this.#band = { left: 0, right: site.area.width };
    if (paragraph.style.textWrapStyle === 'balance' && site.floats.exclusions.bottomOf('both') <= site.y)
      this.#balancingInset = balancingInset(measured.pieces, this);
  }

  get width(): number {
    return this.#band.right - this.#band.left - this.#indent - this.#reserved;
  }

  atomicWidth(piece: Piece): number {
    return this.#atomic(piece).width;
  }

  atomicHeight(piece: Piece): number {
    return this.#atomic(piece).laid.frame.height;
  }

  /** A float goes on its own line if there is room beside the text so far; otherwise it waits for the next. */
  meetFloat(index: number, used: number): void {
    if (index !== this.#nextFloat(index + 1)) return;
    const float = this.#placeFloat(index, this.#top, false);
    if (!float || float.floats.exclusions.lastTop > this.#site.y + this.#top + EPSILON) return;
    const site = withFloats(this.#site, float.floats);
    const band = bandAt(site, this.#top, this.#height);
    if (used + this.#indent > band.right - band.left + EPSILON) return;
    this.#site = site;
    this.#floatsDone = index + 1;
    this.#band = band;
    this.#floatItems.push(float.item);
  }

  /** Places the floats that come before the content of the line at `start`. */
  placeLeadingFloats(start: LineStart | undefined, top: number, atTop: boolean, before: FloatProgress): LeadingFloats {
    const { pieces } = this.#measured;
    this.#startFrom(before);
    let end = start?.index ?? pieces.length;
    while (end < pieces.length && isPhantomFragment(pieces[end].fragment)) end++;
    for (let index = this.#nextFloat(end); index !== undefined; index = this.#nextFloat(end)) {
      const float = this.#placeFloat(index, top, atTop);
      this.#site = withFloats(this.#site, float?.floats ?? withWaiting(runOf(boxOf(pieces[index])), this.#site));
      this.#floatsDone = index + 1;
      if (float) this.#floatItems.push(float.item);
    }
    return { items: this.#floatItems, floats: this.#site.floats, floatsDone: this.#floatsDone };
  }

  /** The line at `start`, at `from` or as far below as floats push it. */
  placeLine(start: LineStart, from: number, before: FloatProgress, cutTo?: Room): PlacedLine {
    const { style, startsBlock } = this.#paragraph;
    if (cutTo !== this.#cutTo) [this.#cutTo, this.#atomics] = [cutTo, undefined];
    this.#indent =
      startsBlock && start.index === 0 && !start.rest ? resolveLength(style.textIndent, this.containingWidth) : 0;
    this.#top = from;
    this.#height = lineHeightOf(style, this.context.fonts.stackFor(style).primary);
    for (;;) {
      this.#startFrom(before);
      const initial = bandAt(this.#site, this.#top, this.#height);
      this.#band = initial;
      const line = this.#break(start);
      if (line.overflows && isNarrowed(initial, this.#site) && style.textWrapMode === 'wrap') {
        this.#top = nextOpening(this.#site, this.#top, this.#height);
        continue;
      }
      const isClamped = start.count + 1 === (this.#paragraph.clampedAt ?? (line.next && style.lineClamp));
      const placed = this.#compose(isClamped ? clampLine(line, this.width, this.context) : line);
      const height = placed.bottom - placed.top;
      if (height <= this.#height || cutTo) return placed;
      const beside = bandAt(this.#site, this.#top, height);
      if (beside.left <= this.#band.left && beside.right >= this.#band.right) return placed;
      this.#height = height;
    }
  }

  #startFrom({ floats, floatsDone }: FloatProgress): void {
    this.#site = withFloats(this.#site, floats);
    this.#floatsDone = floatsDone;
    this.#floatItems = [];
  }

  /** A float moves with the relatively positioned inline boxes around it. */
  #placeFloat(index: number, top: number, atTop: boolean): PlacedFloat | undefined {
    const piece = this.#measured.pieces[index];
    const { width, percentageHeight } = this.#site.area;
    const float = placeFloat(boxOf(piece), this.#site, top, atTop);
    if (!float) return undefined;
    let { item } = float;
    for (let { node } = piece; node; node = node.parent) {
      const { x, y } = relativeOffset(node.box.style, width, percentageHeight);
      item = { ...item, x: item.x + x, y: item.y + y };
    }
    return { item, floats: float.floats };
  }

  #break(start: LineStart): Line {
    const { pieces, firstLine } = this.#measured;
    const opening = clonedEdges(pieces[start.index], 'open', this.containingWidth);
    this.#reserved = this.#balancingInset;
    for (const width of opening.widths) this.#reserved += width;
    const isRestyled = firstLine !== undefined && start.count === 0;
    const line = breakLine(isRestyled ? firstLine : pieces, start, this);
    const { next } = line;
    addClonedEdges(line, opening, clonedEdges(next && pieces[next.index], 'close', this.containingWidth));
    if (!isRestyled || !next?.rest) return line;
    const plain = pieces[next.index];
    const text = plain.text.slice(-next.rest.text.length);
    return { ...line, next: { ...next, rest: withText(plain, text, this.context.fonts.stackFor(plain.style)) } };
  }

  #nextFloat(end: number): number | undefined {
    const { pieces } = this.#measured;
    while (this.#floatsDone < end && pieces[this.#floatsDone].kind !== 'float') this.#floatsDone++;
    return this.#floatsDone < end ? this.#floatsDone : undefined;
  }

  #atomic(piece: Piece): Atomic {
    this.#atomics ??= new Map();
    const atomic = this.#atomics.get(piece) ?? layoutAtomic(piece, this.#site.area, this.#cutTo);
    this.#atomics.set(piece, atomic);
    return atomic;
  }

  /** The first line is at least as tall as `::first-line` asks, which may be less than its block does. */
  #strutStyle({ pieces }: Line): Paragraph['style'] {
    const opening = this.#paragraph.firstLine?.[0];
    if (opening?.kind === 'open') {
      for (let node = pieces[0]?.node; node; node = node.parent) if (node.box === opening.box) return node.box.style;
    }
    return this.#paragraph.style;
  }

  #compose(line: Line): PlacedLine {
    const { style } = this.#paragraph;
    const { bidiBase } = this.#measured;
    const { left, right } = this.#band;
    const band = bidiBase === 1 ? { left, right: right - this.#indent } : { left: left + this.#indent, right };
    const x = fitLine(line, band, style, bidiBase === 1, this.context);
    const atomic = (piece: Piece): Atomic => this.#atomic(piece);
    const heights = new LineHeights(line.pieces, this.#strutStyle(line), this.context, atomic);
    const top = this.#top;
    const cut: CutAtomic[] = [];
    const placedAtomic: LinePlace['placedAtomic'] = (piece, at) => {
      const { resume } = atomic(piece).laid;
      if (resume) cut.push({ box: boxOf(piece), x: at, resume });
    };
    const items = lineItems(line, { area: this.#site.area, x, top, heights, bidiBase, atomic, placedAtomic });
    const isPhantom = line.pieces.every(({ fragment }) => isPhantomFragment(fragment));
    return {
      line,
      items: this.#floatItems.length > 0 ? [...this.#floatItems, ...items] : items,
      top,
      bottom: isPhantom ? top : top + heights.height,
      baseline: isPhantom ? undefined : top + heights.baseline(),
      cut,
      floats: this.#site.floats,
      floatsDone: this.#floatsDone,
    };
  }
}
