// A short cut for what most table cells hold: a few words in one style and one font, which fit on one line.
// There is nothing to break, reorder or align vertically, so pieces and lines need not be made.
// test/speed/plain-text.test.ts holds it equal to the full road.

import type { BlockBox } from '../../boxes/box.js';
import { fractionSlots, objectSlots } from '../../core/memory.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { textExtent } from '../../css/line-metrics.js';
import type { Font, GlyphRun } from '../../graphics/glyphs.js';
import type { FontStack } from '../../text/font-stack.js';
import { breakOpportunities } from '../../text/line-breaks.js';
import type { TextItem } from '../frames/frame.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { type Area, type Content, EPSILON, fits, type IntrinsicWidths } from '../model/space.js';
import { LONGEST_PIECE } from './piece-cutter.js';
import { textAlignFactor } from './text-align.js';

/** The text on one line, which is `max` wide. A class, for the reason that core/memory.ts gives. */
class PlainText implements IntrinsicWidths {
  constructor(
    readonly min: number,
    readonly max: number,
    readonly runs: readonly GlyphRun[],
    readonly offsets: readonly number[],
  ) {}
}

const MEASURED = new MemoSlot<BlockBox, PlainText>();
/** In a long statement, the rest are measured again rather than all kept. */
const MANY_BOXES = 10_000;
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

function loneText({ children, marker, style }: BlockBox): string | undefined {
  const child = children.length === 1 && !marker ? children[0] : undefined;
  if (child?.kind !== 'paragraph' || child.fragments.length !== 1 || child.style !== style) return undefined;
  if (child.firstLine || child.trimsStart || child.trimsEnd) return undefined;
  const fragment = child.fragments[0];
  return fragment.kind === 'text' && fragment.style === style && !fragment.field ? fragment.text : undefined;
}

/** Returns undefined unless the box holds just plain text. */
export function plainTextOf(box: BlockBox, context: FlowContext): PlainText | undefined {
  const text = loneText(box);
  if (text === undefined || text.length > LONGEST_PIECE || !isPlainStyle(box.style)) return undefined;
  const memo = context.memo(MEASURED);
  const known = memo.get(box);
  if (known || NOT_PLAIN.test(text)) return known;
  context.poll?.();
  const measured = measure(text, context.fonts.stackFor(box.style), box.style.textWrapMode === 'wrap');
  if (measured && memo.size < MANY_BOXES) memo.set(box, measured);
  return measured;
}

/** Shapes the same words and spaces as `measureParagraph` would. Returns undefined if one needs another font. */
function measure(text: string, stack: FontStack, wraps: boolean): PlainText | undefined {
  const font = stack.primary;
  const breaks = breakOpportunities(text, 'normal');
  if (breaks.length === 0) {
    const { runs, width } = stack.shape(text, false);
    return isInFont(runs, font) && width >= 0 ? new PlainText(width, width, runs, ONE_RUN) : undefined;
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
  return min > max ? undefined : new PlainText(wraps ? min : max, max, runs, offsets);
}

function isInFont(runs: readonly GlyphRun[], font: Font): boolean {
  return runs.length === 1 && runs[0].font === font;
}

/** The content of a box that no float reaches into, if it is plain text on one line that fits. */
export function layoutPlainText(box: BlockBox, area: Area): Content | undefined {
  const plain = plainTextOf(box, area.context);
  if (!plain || plain.max > area.width + EPSILON) return undefined;
  const { style } = box;
  const { max: width, runs, offsets } = plain;
  const { font } = runs[0];
  const { above, below } = textExtent(style, font);
  if (!fits(above + below, area.room)) return undefined;
  const x = Math.max(0, area.width - width) * textAlignFactor(style.textAlign, false);
  const item: TextItem = { kind: 'text', x, y: above, width, style, font, runs, offsets };
  return { items: [item], height: above + below, firstBaseline: above, lastBaseline: above };
}
