// The three places that text goes: the flow from the cursor, a box of its own, and a baseline.
// All three follow Prawn's manual: https://prawnpdf.org/manual.pdf
import { largestOf } from '../../core/numbers.js';
import type { LineStart } from '../../flow/index.js';
import type { StructureElement } from '../../graphics/structure.js';
import type { DocumentState } from '../state.js';
import type { Area, Point } from '../values.js';
import { drawLines } from './draw-lines.js';
import type { FontOptions, TextBoxOptions, TextFragment, TextOptions } from './text-options.js';
import { type Lines, TypesetText, tooWide } from './typeset-text.js';

type Fragments = readonly TextFragment[];

const SHRINK_STEP = 0.5;
/** Wider than any line, but finite, so that arithmetic on it works. */
const UNBOUNDED = 1e9;

function whole(filled: Lines, width: number): Lines {
  if (filled.tooWide !== undefined) throw tooWide(filled.tooWide, width);
  return filled;
}

/** The lines' height with the gap that the next would leave above it. */
function advanceOf({ lines, height }: Lines, { leading }: TypesetText['options'], finalGap = true): number {
  return height + (finalGap ? (lines.at(-1)?.lineGap ?? 0) + leading : 0);
}

/** Moves an area down to where `valign` puts the lines in it. */
function aligned(area: Area, { lines, height }: Lines, valign: TextOptions['valign'] = 'top'): Area {
  if (valign === 'top') return area;
  const free = area.height - height;
  const drop = valign === 'bottom' ? free : (free + (lines.at(-1)?.descender ?? 0)) / 2;
  return { ...area, top: area.top - drop, height };
}

/** From the cursor down. As in Prawn, text in a stretchy box runs to the page's margin. */
function areaLeft({ bounds, marginBox, y }: DocumentState): Area {
  const floor = (bounds.stretchy ? marginBox : bounds).absoluteBottom;
  return { x: bounds.leftSide, top: y, width: bounds.width, height: y - floor };
}

/** What a call's text is in a tagged PDF. */
export function textElement(state: DocumentState, options: FontOptions): StructureElement | undefined {
  return state.structure.element(options.role ?? 'P', { lang: options.lang ?? state.text.lang });
}

/** `onFirstLine` is called with the first baseline, while its page is the current one. */
export function flowText(
  state: DocumentState,
  fragments: Fragments,
  options: TextOptions,
  element = textElement(state, options),
  onFirstLine?: (baseline: number) => void,
): void {
  const shrinks = options.overflow === 'shrinkToFit';
  const text = shrinks
    ? fitText(state, fragments, areaLeft(state), options).text
    : new TypesetText(state, fragments, options);
  let start: LineStart | undefined;
  for (;;) {
    const area = areaLeft(state);
    const filled = whole(text.fill(area.width, area.height, start), area.width);
    if (filled.next && filled.lines.length === 0) {
      state.needRoom('A line of text', filled.wanted);
      continue;
    }
    const place = aligned(area, filled, options.valign);
    if (!start && filled.lines.length > 0) onFirstLine?.(place.top - filled.lines[0].baseline);
    drawLines(state, filled.lines, place, text.options, element);
    state.y = area.top - advanceOf(filled, text.options, options.finalGap);
    start = filled.next;
    if (!start) return;
    state.movePastBottom();
  }
}

/** The lines that fit in a box. With `shrinkToFit` all sizes shrink in proportion, each as far as `minFontSize`. */
export function fitText(
  state: DocumentState,
  fragments: Fragments,
  { width, height }: Pick<Area, 'width' | 'height'>,
  options: TextBoxOptions,
): { text: TypesetText; filled: Lines } {
  const { overflow, singleLine, minFontSize = 5 } = options;
  const shown = overflow === 'shrinkToFit' ? fragments.filter(({ text }) => text !== '') : [];
  const largest = shown.length > 0 ? largestOf(shown, ({ size }) => size ?? options.size ?? state.text.size) : 0;
  for (let size = largest; ; size = Math.max(minFontSize, size - SHRINK_STEP)) {
    const shrink = (asked: number): number => Math.max(Math.min(asked, minFontSize), (asked / largest) * size);
    const text = new TypesetText(state, fragments, options, size < largest ? shrink : undefined);
    const filled = text.fill(width, height, undefined, singleLine ? 1 : Infinity);
    if (!filled.next || size <= minFontSize) return { text, filled: whole(filled, width) };
  }
}

/** Gives what did not fit. */
export function fillArea(
  state: DocumentState,
  fragments: Fragments,
  area: Area,
  options: TextBoxOptions,
  element: StructureElement | undefined,
): TextFragment[] {
  const { text, filled } = fitText(state, fragments, area, options);
  drawLines(state, filled.lines, aligned(area, filled, options.valign), text.options, element);
  return text.rest(filled.next);
}

export function textBoxArea(state: DocumentState, options: TextBoxOptions): Area {
  const { bounds } = state;
  const { at = bounds.topLeft, width = bounds.right - at[0] } = options;
  const [x, top] = state.absolute(at);
  const height = options.overflow === 'expand' ? undefined : options.height;
  return { x, top, width, height: height ?? top - bounds.referenceBounds.absoluteBottom };
}

/** `at` is the left end of the baseline, in the page's coordinates; with `endsThere`, the right end. */
export function textOnBaseline(
  state: DocumentState,
  fragments: Fragments,
  [x, y]: Point,
  options: FontOptions & { readonly rotate?: number },
  element: StructureElement | undefined,
  endsThere = false,
): void {
  const text = new TypesetText(state, fragments, { ...options, align: 'left' });
  const { lines } = text.fill(UNBOUNDED, Infinity);
  const onBaseline = lines.map((line) => ({ ...line, baseline: line.baseline - lines[0].baseline }));
  const area = { x: x + (endsThere ? -text.width : text.leadingSpace), top: y, width: 0, height: 0 };
  drawLines(state, onBaseline, area, text.options, element);
}

export function heightOf(state: DocumentState, fragments: Fragments, options: TextOptions & TextBoxOptions): number {
  const { text, filled } = fitText(state, fragments, { ...textBoxArea(state, options), height: Infinity }, options);
  return advanceOf(filled, text.options, options.finalGap);
}

/** As in Prawn, it does not kern unless it is asked to. */
export function widthOf(state: DocumentState, fragments: Fragments, options: FontOptions): number {
  return new TypesetText(state, fragments, { kerning: false, ...options }).width;
}
