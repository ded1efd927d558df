// Makes fragments a paragraph, has flow break and align its lines, and stacks those as Prawn does.
import type { Fragment, PaintedBox, Paragraph } from '../../boxes/box.js';
import { bareSource, enclosed, inlineBox, paragraph, text } from '../../boxes/content.js';
import { sum } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import {
  breakLine,
  EPSILON,
  FlowContext,
  fitLine,
  type Item,
  type Line,
  type LinePlace,
  type LineStart,
  lineItems,
  type MeasuredParagraph,
  measureParagraph,
  openArea,
  PARAGRAPH_START,
  type Piece,
  type TextItem,
} from '../../flow/index.js';
import type { Face } from '../../text/fonts/face.js';
import { type DocumentFont, type LineMetrics, lineMetricsOf } from '../fonts.js';
import type { DocumentState } from '../state.js';
import { cannotFit, length, points, TOLERANCE } from '../values.js';
import type { LineOptions, TextBoxOptions, TextFragment, TextSettings } from './text-options.js';

/** A fragment with its font found. Its metrics are in points. */
export interface Span extends LineMetrics {
  readonly fragment: TextFragment;
  readonly font: DocumentFont;
  readonly style: ComputedStyle;
  /** How far its baseline is above the line's. */
  readonly rise: number;
}

/** What one span has on one line. Its item's `x` counts from the left of the box. */
export interface Run {
  readonly span: Span;
  readonly item: TextItem;
}

export interface TextLine extends LineMetrics {
  readonly runs: readonly Run[];
  /** From the top of the box. */
  readonly baseline: number;
}

/** The lines that fit in one box. */
export interface Lines {
  readonly lines: readonly TextLine[];
  /** Down to the last descender. */
  readonly height: number;
  /** Where the rest starts, if there is any. */
  readonly next: LineStart | undefined;
  /** The height that one more line would have taken it to. */
  readonly wanted: number;
  /** Text that is wider than the box and cannot be broken, which has ended the lines. */
  readonly tooWide?: string;
}

const SCRIPT_SCALE = 0.583;
const SUPERSCRIPT_RISE = 0.85;
/** In ems: enough for the hyphen of any common font. */
const HYPHEN_WIDTH = 0.6;
/** Each run is placed on a baseline of its own afterwards. */
const FLAT: LinePlace['heights'] = { height: 0, baseline: () => 0 };

function noBoxes(): never {
  throw new Error('Drawn text holds no boxes.');
}

/** The font that a call's options choose. One that they name does not take on the document's style. */
export function chosenFont({ fonts, text: settings }: DocumentState, options: LineOptions): DocumentFont {
  return fonts.find(options.font ?? settings.font, options.style ?? (options.font ? undefined : settings.style));
}

export function tooWide(piece: string, width: number): Error {
  return cannotFit(
    `The text '${piece}' does not fit a width of ${points(width)}. Widen its box, or use a smaller size.`,
  );
}

export class TypesetText {
  /** The call's options over the document's settings. */
  readonly options: TextBoxOptions & TextSettings;
  readonly #resize: ((size: number) => number) | undefined;
  readonly #context: FlowContext;
  readonly #spans: readonly Span[];
  /** Where there are several spans, each is in an inline box. */
  readonly #spansByBox = new Map<PaintedBox | undefined, Span>();
  readonly #paragraph: Paragraph;
  readonly #measured: MeasuredParagraph;

  /** `resize` gives the size to draw at, for each size that the call or a fragment asks for. */
  constructor(
    state: DocumentState,
    fragments: readonly TextFragment[],
    options: LineOptions,
    resize?: (size: number) => number,
  ) {
    const { fonts, warn } = state.conversion;
    const font = chosenFont(state, options);
    // A second spread in one literal is several times slower, and a table sets each cell's text three times.
    this.options = Object.assign({}, state.text, options);
    this.#resize = resize;
    this.#context = new FlowContext({ fonts, warn, mode: 'no-quirks' });
    this.#spans = fragments.filter((each) => each.text !== '').map((each) => this.#span(state, each, font));
    const [first] = this.#spans;
    const { style } = first && !first.fragment.direction ? first : this.#span(state, { text: '' }, font);
    this.#paragraph = paragraph(bareSource(style, 0), this.#spans.flatMap(this.#flowFragments, this), true);
    this.#measured = measureParagraph(this.#paragraph, this.#context);
  }

  /** On one line, with all its spaces. */
  get width(): number {
    const trailing = this.#spans.at(-1)?.style.letterSpacing ?? 0;
    return sum(this.#measured.pieces.map(({ shaped, kerning }) => shaped.width + kerning)) - trailing;
  }

  /** The width of its widest part that no line may break in. */
  get widestWord(): number {
    let [widest, width] = [0, 0];
    for (const { kind, breakBefore, shaped, kerning, style } of this.#measured.pieces) {
      if (breakBefore === 'hyphen') widest = Math.max(widest, width + HYPHEN_WIDTH * style.fontSize);
      width = breakBefore || kind === 'break' ? shaped.width : width + shaped.width + kerning;
      if (kind === 'word') widest = Math.max(widest, width);
    }
    return widest;
  }

  /** The width of the spaces that it starts with, which its first line leaves out. */
  get leadingSpace(): number {
    const spaces = this.#measured.pieces.slice(0, this.#afterSpaces(PARAGRAPH_START).index);
    return sum(spaces.map(({ shaped }) => shaped.width));
  }

  /** Each baseline stands its own line's height, and the leading, below the one before. */
  fill(width: number, height: number, from = PARAGRAPH_START, mostLines = Infinity): Lines {
    const lines: TextLine[] = [];
    let next = this.#measured.pieces.length > 0 ? from : undefined;
    let [bottom, wanted] = [0, 0];
    while (next && lines.length < mostLines) {
      const { availableWidth } = this.options;
      const own = availableWidth ? length(availableWidth(bottom), "availableWidth's result") : width;
      const { line, runs } = this.#lineAt(next, own);
      if (!runs) return { lines, height: bottom, next, wanted, tooWide: line.pieces.map((each) => each.text).join('') };
      const { ascender, descender, lineGap } = this.#metricsOf(line);
      const above = lines.at(-1);
      const baseline = above ? above.baseline + ascender + descender + lineGap + this.options.leading : ascender;
      wanted = baseline + descender;
      if (wanted > height + TOLERANCE) break;
      lines.push({ runs, baseline, ascender, descender, lineGap });
      [bottom, next] = [wanted, line.next];
    }
    return { lines, height: bottom, next, wanted };
  }

  /** The text from a line's start to the end, as fragments again. */
  rest(from: LineStart | undefined): TextFragment[] {
    const texts = new Map<Span, string>();
    const pieces = from ? this.#measured.pieces.slice(from.index) : [];
    if (from?.rest) pieces[0] = from.rest;
    for (const piece of pieces) {
      const span = this.#spanOf(piece);
      texts.set(span, (texts.get(span) ?? '') + (piece.kind === 'break' ? '\n' : piece.text));
    }
    return [...texts].filter(([, left]) => left !== '').map(([{ fragment }, left]) => ({ ...fragment, text: left }));
  }

  #span({ fonts, conversion }: DocumentState, fragment: TextFragment, base: DocumentFont): Span {
    const { options } = this;
    const { kerning, align = options.direction === 'rtl' ? 'right' : 'left' } = options;
    const { styles = [], hyphens = options.hyphens, lang = options.lang, size: asked = options.size } = fragment;
    const named = fragment.font ? fonts.find(fragment.font) : base;
    const font = fonts.emphasized(named, styles.includes('bold'), styles.includes('italic'));
    const [isBelow, isAbove] = [styles.includes('subscript'), styles.includes('superscript')];
    const size = (this.#resize?.(asked) ?? asked) * (isBelow || isAbove ? SCRIPT_SCALE : 1);
    const fallbacks = options.fallbackFonts.map((name) => fonts.nearest(name, font.style));
    const style = fonts.styleFor({
      font,
      fallbacks,
      size,
      characterSpacing: fragment.characterSpacing ?? options.characterSpacing,
      wordSpacing: fragment.wordSpacing ?? options.wordSpacing,
      kerning,
      fontFeatures: fragment.fontFeatures ?? options.fontFeatures,
      lang: lang || (hyphens === 'auto' && conversion.settings.metadata.lang) || '',
      hyphens,
      direction: fragment.direction ?? options.direction,
      isIsolated: fragment.direction !== undefined,
      align,
      wrapsByChar: !options.disableWrapByChar,
    });
    const { ascender, descender, lineGap } = lineMetricsOf(font.face, size);
    const rise = isBelow ? -descender : isAbove ? SUPERSCRIPT_RISE * ascender : 0;
    return { fragment, font, style, ascender, descender, lineGap, rise };
  }

  #flowFragments(span: Span): Fragment[] {
    const { fragment, style } = span;
    const parts = String(fragment.text)
      .replaceAll('\t', ' ')
      .split(/(\r\n?|\n)/);
    const content = parts.flatMap((part, at): Fragment[] => {
      if (at % 2 === 1) return [{ kind: 'break', style, clear: 'none' }];
      return part === '' ? [] : [text(part, style)];
    });
    if (this.#spans.length === 1 && !fragment.direction) return content;
    const box = inlineBox(bareSource(style, 0));
    this.#spansByBox.set(box, span);
    return enclosed(box, content);
  }

  #spanOf({ node }: Piece): Span {
    return this.#spansByBox.get(node?.box) ?? this.#spans[0];
  }

  /** It has no runs if it is too wide. */
  #lineAt(start: LineStart, width: number): { line: Line; runs?: Run[] } {
    const [context, { pieces, bidiBase }] = [this.#context, this.#measured];
    const indent = this.#startsParagraph(start) ? (this.options.indentParagraphs ?? 0) : 0;
    const space = { context, containingWidth: width, width: width - indent, atomicWidth: noBoxes, meetFloat: noBoxes };
    const line = breakLine(pieces, this.#afterSpaces(start), space);
    const band = bidiBase === 1 ? { left: 0, right: width - indent } : { left: indent, right: width };
    const x = fitLine(line, band, this.#paragraph.style, bidiBase === 1, context);
    if (line.overflows && sum(line.widths) > space.width + EPSILON) return { line };
    const area = openArea(context, width);
    const items = lineItems(line, { area, x, top: 0, heights: FLAT, bidiBase, atomic: noBoxes, placedAtomic: noBoxes });
    return { line, runs: this.#runsOf(items, this.#spans[0], 0) };
  }

  #startsParagraph({ index, rest }: LineStart): boolean {
    let before = index - 1;
    while (this.#measured.pieces[before]?.kind === 'close') before--;
    return !rest && (before < 0 || this.#measured.pieces[before].kind === 'break');
  }

  /** No line starts with a space, though one may be all that it has. */
  #afterSpaces(start: LineStart): LineStart {
    const { pieces } = this.#measured;
    let { index } = start;
    while (!start.rest && index < pieces.length && ['space', 'open', 'close'].includes(pieces[index].kind)) index++;
    return index === start.index || index === pieces.length ? start : { ...start, index };
  }

  #runsOf(items: readonly Item[], span: Span, left: number): Run[] {
    return items.flatMap((item) => {
      if (item.kind === 'text') return [{ span, item: left === 0 ? item : { ...item, x: left + item.x } }];
      if (item.kind !== 'child') return [];
      return this.#runsOf(item.frame.items, this.#spansByBox.get(item.frame.box) ?? span, item.x);
    });
  }

  /** The fonts that `fallbackFonts` names count too. */
  #metricsOf({ pieces }: Line): LineMetrics {
    let [ascender, descender, height] = [0, 0, 0];
    const include = (metrics: LineMetrics): void => {
      ascender = Math.max(ascender, metrics.ascender);
      descender = Math.max(descender, metrics.descender);
      height = Math.max(height, metrics.ascender + metrics.descender + metrics.lineGap);
    };
    for (const piece of pieces) {
      if (piece.kind !== 'open' && piece.kind !== 'close') include(this.#spanOf(piece));
      if (this.options.fallbackFonts.length === 0) continue;
      for (const { font } of piece.shaped.runs) include(lineMetricsOf(font.typeface as Face, font.size));
    }
    return { ascender, descender, lineGap: height - ascender - descender };
  }
}
