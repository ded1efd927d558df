// A short cut for what most table cells hold: a few words in one style and one font, which fit on one line.
// There is nothing to break, reorder or align vertically, so pieces and lines need not be made.
// test/speed/plain-text.test.ts holds it equal to the full road.

import type { BlockBox } from '../../boxes/box.js';
import type { Poll } from '../../core/limits.js';
import { fractionSlots, objectSlots } from '../../core/memory.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { textExtent } from '../../css/line-metrics.js';
import type { Font, GlyphRun } from '../../graphics/glyphs.js';
import type { FontStack } from '../../text/font-stack.js';
import { breakOpportunities } from '../../text/line-breaks.js';
import type { SpelledRun } from '../../text/shaping/pair-table.js';
import type { TextItem } from '../frames/frame.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { type Area, type Content, EPSILON, fits, type IntrinsicWidths } from '../model/space.js';
import { LONGEST_PIECE } from './piece-cutter.js';
import { textAlignFactor } from './text-align.js';

/** The text on one line, which is `max` wide. */
interface PlainText extends IntrinsicWidths {
  readonly runs: readonly GlyphRun[];
  readonly offsets: readonly number[];
}

/** Text that needs no shaping is one run. Its longest word is looked for only if that is asked. */
class SpelledText implements PlainText {
  declare readonly max: number;
  declare readonly runs: readonly GlyphRun[];
  declare readonly offsets: readonly number[];
  declare private readonly wraps: boolean;

  constructor(run: SpelledRun, wraps: boolean) {
    this.max = run.width;
    this.runs = run.runs;
    this.offsets = ONE_RUN;
    this.wraps = wraps;
  }

  get min(): number {
    const { text, alphabet, width } = this.runs[0] as SpelledRun;
    const breaks = this.wraps ? breakOpportunities(text, 'normal') : [];
    if (breaks.length === 0) return width;
    let longest = 0;
    for (let index = 0, start = 0; index <= breaks.length; start = breaks[index++]) {
      const end = index < breaks.length ? breaks[index] : text.length;
      longest = Math.max(longest, alphabet.widthOf(text, start, text.charCodeAt(end - 1) === SPACE ? end - 1 : end));
    }
    return Math.min(longest, width);
  }
}

/** Other text has a run for each word. A class, for the reason that core/memory.ts gives. */
class ShapedWords implements PlainText {
  declare readonly min: number;
  declare readonly max: number;
  declare readonly runs: readonly GlyphRun[];
  declare readonly offsets: readonly number[];

  constructor(min: number, max: number, runs: readonly GlyphRun[], offsets: readonly number[]) {
    this.min = min;
    this.max = max;
    this.runs = runs;
    this.offsets = offsets;
  }
}

/** In a long statement, the rest are measured again rather than all kept. */
const MOST_TEXTS = 5000;

/** Measures texts in one font and way of wrapping. */
export class PlainTextMeasurer {
  readonly #stack: FontStack;
  readonly #alphabet: FontStack['alphabet'];
  readonly #wraps: boolean;
  readonly #poll: Poll | undefined;
  readonly #known = new Map<string, PlainText>();

  constructor(stack: FontStack, style: ComputedStyle, poll: Poll | undefined) {
    this.#stack = stack;
    // Negative spacing may give a word less than no width, and only `measure` notices that.
    this.#alphabet = style.letterSpacing >= 0 && style.wordSpacing >= 0 ? stack.alphabet : undefined;
    this.#wraps = style.textWrapMode === 'wrap';
    this.#poll = poll;
  }

  /** Returns undefined if the text is not plain. */
  measure(text: string): PlainText | undefined {
    if (text.length > LONGEST_PIECE || NOT_PLAIN.test(text)) return undefined;
    this.#poll?.();
    const spelled = this.#alphabet?.spell(text);
    if (spelled) return new SpelledText(spelled, this.#wraps);
    const known = this.#known.get(text);
    if (known) return known;
    const measured = measure(text, this.#stack, this.#wraps);
    if (measured && this.#known.size < MOST_TEXTS) this.#known.set(text, measured);
    return measured;
  }
}

const BY_STYLE = new MemoSlot<ComputedStyle, PlainTextMeasurer>();
const WRAPPING = new MemoSlot<FontStack, PlainTextMeasurer>();
const NOT_WRAPPING = new MemoSlot<FontStack, PlainTextMeasurer>();
const SPACE = 0x20;
const ONE_RUN = [0];
/** Left-to-right letters and signs, with no tab or soft hyphen, and single spaces only between them. */
const NOT_PLAIN = /[^ -~\xa0-\xac\xae-\u02af\u0388-\u0481\u2013-\u2027\u202f\u20a0-\u20c0\u2212]|^ | $| {2}|^$/;

function isPlainStyle(style: ComputedStyle): boolean {
  return (
    style.whiteSpaceCollapse === 'collapse' &&
    style.direction === 'ltr' &&
    (style.unicodeBidi === 'normal' || style.unicodeBidi === 'isolate') &&
    style.textIndent === 0 &&
    style.textAlignLast === 'auto' &&
    style.textWrapStyle !== 'balance' &&
    style.hyphens !== 'auto' &&
    style.overflowWrap !== 'anywhere' &&
    style.lineBreak !== 'anywhere' &&
    style.textEmphasisStyle === 'none' &&
    style.wordBreak === 'normal'
  );
}

function loneText(box: BlockBox): string | undefined {
  if (box.text !== undefined) return box.text;
  const { children, marker, style } = box;
  const child = children.length === 1 && !marker ? children[0] : undefined;
  if (child?.kind !== 'paragraph' || child.fragments.length !== 1 || child.style !== style) return undefined;
  if (child.firstLine || child.trimsStart || child.trimsEnd) return undefined;
  const fragment = child.fragments[0];
  return fragment.kind === 'text' && fragment.style === style && !fragment.field ? fragment.text : undefined;
}

/** Returns undefined if no text is plain in this style. */
export function measurerFor(style: ComputedStyle, context: FlowContext): PlainTextMeasurer | undefined {
  const byStyle = context.memo(BY_STYLE);
  const known = byStyle.get(style);
  if (known || !isPlainStyle(style)) return known;
  const stack = context.fonts.stackFor(style);
  const byStack = context.memo(style.textWrapMode === 'wrap' ? WRAPPING : NOT_WRAPPING);
  const measurer = byStack.get(stack) ?? new PlainTextMeasurer(stack, style, context.poll);
  byStack.set(stack, measurer);
  byStyle.set(style, measurer);
  return measurer;
}

/** Returns undefined unless the box holds just plain text. */
export function plainTextOf(box: BlockBox, context: FlowContext): PlainText | undefined {
  const text = loneText(box);
  return text === undefined ? undefined : measurerFor(box.style, context)?.measure(text);
}

/** Shapes the same words and spaces as `measureParagraph` would. Returns undefined if one needs another font. */
function measure(text: string, stack: FontStack, wraps: boolean): PlainText | undefined {
  const font = stack.primary;
  const breaks = breakOpportunities(text, 'normal');
  if (breaks.length === 0) {
    const { runs, width } = stack.shape(text, false);
    return isInFont(runs, font) && width >= 0 ? new ShapedWords(width, width, runs, ONE_RUN) : undefined;
  }
  let count = breaks.length + 1;
  for (const offset of breaks) if (text.charCodeAt(offset - 1) === SPACE) count++;
  const runs = objectSlots<GlyphRun>(count);
  const offsets = fractionSlots(count);
  let min = 0;
  let max = 0;
  for (let index = 0, start = 0, next = 0; index < count; index++) {
    const isSpace = text.charCodeAt(start) === SPACE;
    let end = next < breaks.length ? breaks[next] : text.length;
    if (!isSpace && text.charCodeAt(end - 1) === SPACE) end--;
    else next++;
    const shaped = stack.shape(text.slice(start, end), false);
    const kerning = start === 0 ? 0 : stack.kerning(text.charCodeAt(start - 1), text.charCodeAt(start));
    if (!isInFont(shaped.runs, font) || shaped.width + kerning < 0) return undefined;
    runs[index] = shaped.runs[0];
    offsets[index] = max + kerning;
    max += shaped.width + kerning;
    if (!isSpace) min = Math.max(min, shaped.width);
    start = end;
  }
  return min > max ? undefined : new ShapedWords(wraps ? min : max, max, runs, offsets);
}

function isInFont(runs: readonly GlyphRun[], font: Font): boolean {
  return runs.length === 1 && runs[0].font === font;
}

/** The content of a box that no float reaches into, if it is plain text on one line that fits. */
export function layoutPlainText(box: BlockBox, area: Area): Content | undefined {
  const plain = plainTextOf(box, area.context);
  if (!plain || plain.max > area.width + EPSILON) return undefined;
  const { above, below } = textExtent(box.style, plain.runs[0].font);
  if (!fits(above + below, area.room)) return undefined;
  const items = [plainLine(plain, box.style, area.width, above)];
  return { items, height: above + below, firstBaseline: above, lastBaseline: above };
}

/** Aligns the text in a line of this width, with its baseline at `y`. */
export function plainLine(
  { max: width, runs, offsets }: PlainText,
  style: ComputedStyle,
  lineWidth: number,
  y: number,
): TextItem {
  const x = Math.max(0, lineWidth - width) * textAlignFactor(style.textAlign, false);
  return { kind: 'text', x, y, width, style, font: runs[0].font, runs, offsets };
}
