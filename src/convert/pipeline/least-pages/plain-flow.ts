// Adds up the lines of plain blocks and text, without layout. It gives up at the first element of another kind, such as
// a table or a picture: that might be so wide that the pages are scaled down, and then hold any amount.

import type { Size } from '../../../core/geometry.js';
import type { Poll } from '../../../core/limits.js';
import { INITIAL_STYLE } from '../../../css/compute-style.js';
import type { ComputedStyle } from '../../../css/computed-style.js';
import { lineHeightOf } from '../../../css/line-metrics.js';
import { clipsOverflow } from '../../../css/predicates.js';
import type { ElementStyles, StyledDocument } from '../../../css/styled-document.js';
import type { Element } from '../../../html/element.js';
import { PAGES_PAST_LIMIT } from '../../../pages/fit/runs.js';
import type { FontSet } from '../../../text/font-set.js';
import type { FontStack } from '../../../text/font-stack.js';
import { breakOpportunities } from '../../../text/line-breaks.js';
import { forcesPage, isOrdinary, stacksChildren } from './forced-breaks.js';

/** Layout kerns across words and rounds lines, so its measures may differ from ours by this factor. */
const TOLERANCE = 1.02;
/** Text is measured in parts of this length, so that the rest of a long one is never read. */
const CHARACTERS_PER_PART = 4096;

/** What a plain style adds to the flow. */
interface Plain {
  readonly style: ComputedStyle;
  readonly stack: FontStack;
  readonly lineHeight: number;
  /** Its margins, borders and padding on both sides. */
  readonly indent: number;
}

export class PlainFlow {
  readonly #styled: StyledDocument;
  readonly #area: Size;
  readonly #mostPages: number;
  readonly #fonts: FontSet;
  readonly #poll: Poll;
  readonly #known = new Map<ElementStyles, Plain | undefined>();
  #hasGivenUp = false;
  #widest = 0;
  #pages = 0;
  /** Since the last forced break. */
  #pagesInRun = 0;
  /** Inside a box of a fixed height, lines take no room of their own. */
  #isInFixedHeight = false;
  /** The block that the text stands in, and how far it is indented. */
  #block: Plain | undefined;
  #indent = 0;
  /** Since the last line break: the width of the text that may wrap, and the least height of its lines. */
  #textWidth = 0;
  #lineHeight = Infinity;
  /** The widths since the last two places where a line may break. */
  #word = 0;
  #wordBefore = 0;

  constructor(styled: StyledDocument, area: Size, mostPages: number, { fonts, poll }: { fonts: FontSet; poll: Poll }) {
    this.#styled = styled;
    this.#area = area;
    this.#mostPages = mostPages;
    this.#fonts = fonts;
    this.#poll = poll;
  }

  /** `isTooLong` holds only if the area is as wide as `widest`, which covers all pages that decide the scale. */
  run(): { readonly isTooLong: boolean; readonly widest: number } {
    this.#visit(this.#styled.document.root);
    return { isTooLong: !this.#hasGivenUp && this.#leastPages() > this.#mostPages, widest: this.#widest };
  }

  /** The last page before a forced break or the end is left out, since it is dropped if it is empty. */
  #leastPages(): number {
    return this.#pages + this.#pagesInRun + this.#pagesOfText(0) - 1;
  }

  #isDone(): boolean {
    return this.#hasGivenUp || this.#leastPages() > this.#mostPages + PAGES_PAST_LIMIT;
  }

  #visit(element: Element): void {
    this.#poll();
    const styles = this.#styled.stylesOf(element);
    if (!styles || styles.style.display === 'none') return;
    const plain = isOrdinary(element) ? this.#plainOf(styles) : undefined;
    const isInline = styles.style.display === 'inline';
    const isEmpty = element.children.length === 0;
    if (!plain || (element.tag === 'br' && !isInline) || (clipsOverflow(plain.style) && !isEmpty))
      this.#hasGivenUp = true;
    else if (element.tag === 'br') this.#endLine(1, plain);
    else if (isInline) this.#visitChildren(element, plain);
    else this.#visitBlock(element, plain);
  }

  #visitChildren({ children }: Element, plain: Plain): void {
    for (let index = 0; index < children.length && !this.#isDone(); index++) {
      const child = children[index];
      if (typeof child === 'string') this.#addText(child, plain);
      else this.#visit(child);
    }
  }

  #visitBlock(element: Element, plain: Plain): void {
    const { height, breakBefore, breakAfter } = plain.style;
    const [block, indent, wasInFixedHeight] = [this.#block, this.#indent, this.#isInFixedHeight];
    this.#endLine(0);
    if (forcesPage(breakBefore)) this.#endRun();
    this.#block = plain;
    this.#indent += plain.indent;
    this.#widest = Math.max(this.#widest, this.#indent);
    this.#isInFixedHeight ||= height !== 'auto';
    this.#visitChildren(element, plain);
    if (this.#isDone()) return;
    this.#endLine(0);
    [this.#block, this.#indent, this.#isInFixedHeight] = [block, indent, wasInFixedHeight];
    // A sheet that is a little taller than its page takes only that page.
    if (typeof height === 'number' && !wasInFixedHeight) this.#pagesInRun += height / this.#area.height / 2;
    if (forcesPage(breakAfter)) this.#endRun();
  }

  #endRun(): void {
    this.#pages += Math.max(0, this.#pagesInRun - 1);
    this.#pagesInRun = 0;
  }

  #addText(text: string, plain: Plain): void {
    const { whiteSpaceCollapse } = plain.style;
    for (let start = 0; start < text.length && !this.#isDone(); start += CHARACTERS_PER_PART) {
      this.#poll();
      const part = text.slice(start, start + CHARACTERS_PER_PART);
      const lines = whiteSpaceCollapse === 'collapse' ? [part.replace(/[ \t\n\r]+/g, ' ')] : part.split('\n');
      for (const [index, line] of lines.entries()) {
        if (index > 0) this.#endLine(1, plain);
        if (line.includes('\t')) this.#hasGivenUp = true;
        else if (line !== '') this.#addWords(line, plain);
      }
    }
  }

  #addWords(text: string, plain: Plain): void {
    const { style, stack } = plain;
    const wraps = style.textWrapMode === 'wrap';
    let start = 0;
    for (const end of [...(wraps ? breakOpportunities(text, style.wordBreak, style.lineBreak) : []), text.length]) {
      const word = text.slice(start, end);
      const { width } = stack.shape(word, false);
      if (start > 0 && text[start - 1] !== '\xad') [this.#wordBefore, this.#word] = [this.#word, 0];
      this.#word += Math.max(0, width);
      // Two words are taken together, since a part of the text may show a break that the whole does not allow.
      this.#widest = Math.max(this.#widest, this.#indent + (this.#wordBefore + this.#word) * TOLERANCE);
      // Spaces may hang, and so do not count.
      const ink = wraps ? stack.shape(word.trim(), false).width : 0;
      if (ink > 0) this.#textWidth += ink;
      if (word.trim() !== '') this.#lineHeight = Math.min(this.#lineHeight, plain.lineHeight);
      start = end;
    }
    // What follows a space starts a word, also in another element.
    if (wraps && text.endsWith(' ')) [this.#wordBefore, this.#word] = [this.#word, 0];
  }

  /** A line break makes a line even without text. */
  #endLine(leastLines: 0 | 1, breaker?: Plain): void {
    if (breaker) this.#lineHeight = Math.min(this.#lineHeight, breaker.lineHeight);
    this.#pagesInRun += this.#pagesOfText(this.#textWidth > 0 ? 1 : leastLines);
    [this.#textWidth, this.#word, this.#wordBefore, this.#lineHeight] = [0, 0, 0, Infinity];
  }

  /** A line that is taller than the page takes one. */
  #pagesOfText(leastLines: number): number {
    if (this.#isInFixedHeight || !this.#block) return 0;
    const { width, height } = this.#area;
    const lines = Math.max(leastLines, Math.floor(this.#textWidth / width / TOLERANCE));
    return lines * Math.min(1, Math.min(this.#lineHeight, this.#block.lineHeight) / height / TOLERANCE);
  }

  #plainOf(styles: ElementStyles): Plain | undefined {
    const known = this.#known.get(styles);
    if (known) return known;
    const { style } = styles;
    const indent = indentOf(style);
    if (indent === undefined || !isPlain(styles, indent, this.#block?.style ?? style)) return undefined;
    const stack = this.#fonts.stackFor(style);
    const plain = { style, stack, indent, lineHeight: lineHeightOf(style, stack.primary) };
    this.#known.set(styles, plain);
    return plain;
  }
}

/** Returns undefined for a percentage or a negative margin. */
function indentOf(style: ComputedStyle): number | undefined {
  const margins = [style.marginLeft, style.marginRight].map((margin) => (margin === 'auto' ? 0 : margin));
  const sides = [...margins, style.paddingLeft, style.paddingRight, style.borderLeftWidth, style.borderRightWidth];
  const isLength = (side: unknown): side is number => typeof side === 'number' && side >= 0;
  const lengthens = [style.marginTop, style.marginBottom].every((margin) => margin === 'auto' || isLength(margin));
  return lengthens && sides.every(isLength) ? sides.reduce((sum, side) => sum + side) : undefined;
}

function isPlain(
  { style, before, after, firstLetter, firstLine }: ElementStyles,
  indent: number,
  outer: ComputedStyle,
): boolean {
  const unclipped = { ...style, overflowX: 'visible', overflowY: 'visible' } as const;
  return (
    (style.display === 'inline'
      ? indent === 0 && typeof style.content === 'string' && !style.isListItem
      : stacksChildren(unclipped)) &&
    !(before || after || firstLetter || firstLine || (style.isListItem && style.listStylePosition === 'inside')) &&
    style.position === 'static' &&
    style.float === 'none' &&
    style.transforms.length === 0 &&
    style.width === 'auto' &&
    (style.minWidth === 'auto' || style.minWidth === 0) &&
    style.maxWidth === 'none' &&
    style.justifySelf.keyword === 'auto' &&
    style.justifyItems.keyword === INITIAL_STYLE.justifyItems.keyword &&
    (style.height === 'auto' || typeof style.height === 'number') &&
    style.textIndent === 0 &&
    style.textTransform === 'none' &&
    style.textBoxTrim === 'none' &&
    style.direction === outer.direction &&
    style.page === '' &&
    !style.counterReset.some(({ name }) => name === 'pages')
  );
}
