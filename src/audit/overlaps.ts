// Gives notes for text that is printed over other text, or that an opaque box hides.

import type { PaintedBox } from '../boxes/box.js';
import type { Matrix, Rect } from '../core/geometry.js';
import { intersection } from '../core/geometry.js';
import { isEmpty } from '../graphics/shapes.js';
import { paintOrder } from '../paint/paint-frame.js';
import type { Findings } from './findings.js';
import { textOf } from './item-text.js';
import { colorOf, glyphsOf, hasLetters, INK_HEIGHT, inkOf, isOrnament, strengthOf, type TextPiece } from './pieces.js';
import { shareInside } from './sides.js';
import { visiblePart } from './surround.js';
import type { Cover, Survey } from './survey.js';
import { wordsOf } from './words.js';

/** Lines may share this much of their height, and still be read. */
const TOUCHING = 0.25;
/** A glyph is hidden if a box covers this much of it. */
const COVERED = 0.4;
/** A mark is compared with at most this many at its height, so that a heap of boxes cannot take quadratic time. */
const MOST_NEIGHBOURS = 400;
/** A page on which more pairs than this meet is a heap, and the first of them say so. */
const MOST_MEETINGS = 2000;

/** A piece of text or a cover, by its index in a survey. `layer` is the survey's place in painting order. */
interface Mark {
  readonly rect: Rect;
  readonly layer: number;
  readonly index: number;
  readonly text: TextPiece | undefined;
  readonly cover: Cover | undefined;
}

type TextMark = Mark & { readonly text: TextPiece };
type CoverMark = Mark & { readonly cover: Cover };

export class OverlapCheck {
  readonly #surveys: readonly Survey[];
  readonly #findings: Findings;
  readonly #onPage: string;
  readonly #orders: ReadonlyMap<object, number>[] = [];
  readonly #covered: [TextMark, CoverMark][] = [];
  readonly #overprinted: [TextMark, TextMark][] = [];
  #meetings = 0;

  /** The surveys are those of one page, in painting order. */
  constructor(surveys: readonly Survey[], findings: Findings, onPage: string) {
    this.#surveys = surveys;
    this.#findings = findings;
    this.#onPage = onPage;
  }

  run(): void {
    this.#sweep(this.#marks());
    const inTreeOrder = ([a]: [Mark, Mark], [b]: [Mark, Mark]): number => a.layer - b.layer || a.index - b.index;
    const hidden = new Set(this.#covered.map(([text]) => text));
    for (const [text, cover] of this.#covered.sort(inTreeOrder)) this.#reportCovered(text, cover);
    // One box that runs over another makes many pairs. A pair is told only if it is not next to one that came before.
    const involved = new Set<unknown>();
    for (const [under, over] of this.#overprinted.sort(inTreeOrder)) {
      if (hidden.has(under)) continue;
      const keys = (step: number): unknown[] =>
        [under, over].flatMap(({ layer, index, text }) => [`${layer} ${index - step}`, text.block]);
      if (![...keys(0), ...keys(1)].some((key) => involved.has(key))) this.#reportOverprinted(under, over);
      for (const key of keys(0)) involved.add(key);
    }
  }

  #marks(): Mark[] {
    const marks: Mark[] = [];
    // From the top layer down, so that the body can be held against all that is drawn over it.
    for (let layer = this.#surveys.length - 1; layer >= 0; layer--) {
      const { texts, covers, surface } = this.#surveys[layer];
      if (layer === 0 && covers.length === 0 && keepsApart(texts, surface.matrix, marks)) break;
      texts.forEach((text, index) => {
        if (text.around.isParked || isOrnament(text)) return;
        const rect = visiblePart(inkOf(text), text.around.window);
        if (!isEmpty(rect)) marks.push({ rect, layer, index, text, cover: undefined });
      });
      covers.forEach((cover, index) => {
        if (!cover.around.isParked) marks.push({ rect: cover.rect, layer, index, text: undefined, cover });
      });
    }
    return marks;
  }

  /** Goes down the page, and compares each mark with those that reach down to it. */
  #sweep(marks: Mark[]): void {
    const open: Mark[] = [];
    let count = 0;
    for (const mark of marks.sort((a, b) => a.rect.y - b.rect.y)) {
      if (this.#meetings > MOST_MEETINGS) return;
      const { x, y, width } = mark.rect;
      let kept = 0;
      for (let index = 0; index < count; index++) {
        const other = open[index];
        const { rect } = other;
        if (rect.y + rect.height <= y) continue;
        open[kept++] = other;
        if (rect.x < x + width - 1 && x < rect.x + rect.width - 1) this.#compare(other, mark);
      }
      count = Math.min(kept, MOST_NEIGHBOURS);
      open[count++] = mark;
    }
  }

  #compare(a: Mark, b: Mark): void {
    if (a.text && b.text) {
      const [first, second] = [a, b] as TextMark[];
      this.#meetings++;
      if (!overprints(first, second)) return;
      this.#overprinted.push(this.#isPaintedBefore(first, second) ? [first, second] : [second, first]);
    } else if (a.text || b.text) {
      const text = (a.text ? a : b) as TextMark;
      const cover = (a.text ? b : a) as CoverMark;
      const isInside =
        text.layer === cover.layer && text.index >= cover.cover.firstText && text.index < cover.cover.endText;
      if (isInside || !this.#isPaintedBefore(text, cover)) return;
      this.#meetings++;
      if (hasLettersIn(text, cover.rect, COVERED)) this.#covered.push([text, cover]);
    }
  }

  #isPaintedBefore(a: Mark, b: Mark): boolean {
    if (a.layer !== b.layer) return a.layer < b.layer;
    this.#orders[a.layer] ??= paintOrder(this.#surveys[a.layer].surface.frame);
    const rankOf = ({ text, cover }: Mark): number =>
      this.#orders[a.layer].get(text?.item ?? (cover as Cover).subject) ?? -1;
    return rankOf(a) < rankOf(b);
  }

  /** Quotes the text, and the word at which `other` meets it. */
  #words({ layer, index, text }: TextMark, other: Mark): string {
    const glyph = glyphsOf(text).findIndex(
      ({ ink, characters }) => shareInside(ink, other.rect) > 0.05 && hasLetters(characters),
    );
    return wordsOf(this.#surveys[layer].texts, index, Math.max(0, glyph));
  }

  #reportCovered(text: TextMark, mark: CoverMark): void {
    const { cover } = mark;
    const box = cover.around.positioned ?? cover.box;
    this.#findings.add('text-covered', box.origin ?? box.style, () => ({
      message: `The text ${this.#words(text, mark)} is hidden behind ${this.#findings.nameOf(box.origin)}${this.#onPage}.`,
      origin: text.text.origin,
      hint: cureFor(box),
    }));
  }

  #reportOverprinted(under: TextMark, over: TextMark): void {
    const placed = [over, under].map(({ text }) => text.around.positioned);
    const box =
      placed[0] === placed[1]
        ? undefined
        : (placed.find((each) => each?.style.position === 'fixed') ?? placed[0] ?? placed[1]);
    this.#findings.add('text-overprinted', box?.origin ?? over.text.origin ?? over.text.item.style, () => ({
      message: `The text ${this.#words(over, under)} is printed over ${this.#words(under, over)}${this.#onPage}.`,
      origin: under.text.origin ?? over.text.origin,
      hint: cureFor(box),
    }));
  }
}

/**
 * A short cut for most pages of tables and prose: each piece stands below all before it, or to the right of those in its
 * row, and none of `others` reaches in among them.
 */
function keepsApart(texts: readonly TextPiece[], matrix: Matrix, others: readonly Mark[]): boolean {
  let first = Infinity;
  let rowTop = -Infinity;
  let rowRight = -Infinity;
  let bottom = -Infinity;
  for (const { item, x, y, around } of texts) {
    const top = y - item.font.size * INK_HEIGHT;
    if (around.matrix !== matrix) return false;
    if (top >= bottom) {
      rowTop = bottom;
      rowRight = -Infinity;
    } else if (top < rowTop || x < rowRight - 1) return false;
    rowRight = Math.max(rowRight, x + item.width);
    first = Math.min(first, top);
    bottom = Math.max(bottom, y);
  }
  const [, , , scale, , offset] = matrix;
  return others.every(
    ({ rect }) => rect.y >= bottom * scale + offset || rect.y + rect.height <= first * scale + offset,
  );
}

function cureFor(box: PaintedBox | undefined): string {
  const position = box?.style.position;
  if (position === 'fixed')
    return 'A fixed box takes no room. Use the header or footer option, or widen the @page margin and move the box into it.';
  if (position === 'absolute')
    return 'A positioned box takes no room. Keep its place free with padding or a margin, or put it in the flow.';
  return 'Look for content that overflows its box: use min-height in place of height, and let long text wrap. Or look for a negative margin.';
}

/** Whether `rect` holds at least that share of one of the text's letters. */
function hasLettersIn({ text, rect: ink }: TextMark, rect: Rect, share: number): boolean {
  const common = intersection(ink, rect);
  if (common.height < ink.height * share && common.width < ink.width * share) return false;
  return glyphsOf(text).some(({ characters, ink }) => shareInside(ink, common) >= share && hasLetters(characters));
}

function overprints(a: TextMark, b: TextMark): boolean {
  const common = intersection(a.rect, b.rect);
  const [large, small] = a.text.item.font.size > b.text.item.font.size ? [a, b] : [b, a];
  const { matrix } = small.text.around;
  const size = small.text.item.font.size * Math.hypot(matrix[0], matrix[1]);
  if (size < 3 || common.height <= TOUCHING * Math.min(a.rect.height, b.rect.height)) return false;
  if (common.width < size / 5) return false;
  if (isWatermarkFor(large.text, small.text)) return false;
  // Lines are set close to the outline of an initial letter, and so reach into its advance.
  if (large.text.item.style.initialLetter !== 'normal') return false;
  // A copy that is moved a little makes a shadow, or a bolder stroke.
  const isNear = Math.max(Math.abs(a.rect.x - b.rect.x), Math.abs(a.rect.y - b.rect.y)) <= size / 4;
  if (isNear && textOf(a.text.item) === textOf(b.text.item)) return false;
  const letters = [a, b].map(({ text }) =>
    glyphsOf(text).filter(({ characters, ink }) => shareInside(ink, common) > 0 && hasLetters(characters)),
  );
  return letters[0].some((one) => letters[1].some((other) => intersection(one.ink, other.ink).width > size / 12));
}

/** Large text that is pale or translucent leaves the small text on it readable. */
function isWatermarkFor(large: TextPiece, small: TextPiece): boolean {
  if (large.item.font.size < 1.5 * small.item.font.size) return strengthOf(large) <= 0.5 !== strengthOf(small) <= 0.5;
  const { r, g, b } = colorOf(large.item.style);
  return strengthOf(large) <= 0.8 || 0.3 * r + 0.6 * g + 0.1 * b >= 180;
}
