// Cuts a paragraph into shaped pieces, and marks where its lines may break. That does not depend on the width.
// https://drafts.csswg.org/css-text-3/#line-break-details

import type { Fragment, Paragraph } from '../../boxes/box.js';
import type { TextFragment } from '../../boxes/content.js';
import type { Draft } from '../../core/draft.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isFloated, isInFlow } from '../../css/predicates.js';
import { isInAddressOrCode } from '../../text/hyphenation.js';
import { breakOpportunities, graphemeBoundaries } from '../../text/line-breaks.js';
import type { FlowContext } from '../model/context.js';
import { isIsolate, type ParagraphLevels, paragraphLevels } from './bidi-levels.js';
import { isSeamless } from './inline-edges.js';
import { type InlineNode, isOtherSpace, isWhiteSpace, type Piece, UNSHAPED } from './piece.js';

export interface MeasuredParagraph {
  readonly pieces: readonly Piece[];
  /** Its base level, if any of it runs from right to left. */
  readonly bidiBase: number | undefined;
  /** The same pieces in the style of `::first-line`. */
  readonly firstLine: readonly Piece[] | undefined;
}

const [TAB, SPACE, SOFT_HYPHEN] = [0x09, 0x20, 0xad];
/** Longer words are shaped in parts, so that cutting one into lines takes linear time. */
export const LONGEST_PIECE = 96;

export function textOf(fragment: Fragment): string {
  if (fragment.kind === 'text') return fragment.text;
  if (fragment.kind === 'break') return '\n';
  return fragment.kind === 'box' && isInFlow(fragment.box.style) ? '\ufffc' : '';
}

export class PieceCutter {
  readonly #paragraph: Paragraph;
  readonly #context: FlowContext;
  readonly #levels: ParagraphLevels | undefined;
  readonly #text: string;
  readonly #pieces: Draft<Piece>[] = [];
  #node: InlineNode | undefined;
  /** Where the current fragment starts in the text. */
  #offset = 0;
  #opportunities: readonly number[] = [];
  #nextOpportunity = 0;
  /** The style whose rules gave those, and the opportunities under each set of rules so far. */
  #breakStyle: ComputedStyle | undefined;
  #byRules: Map<string, readonly number[]> | undefined;
  /** The last piece that is text or an atomic inline. */
  #previous: Piece | undefined;
  /** The first of the openings just before this point: a break goes before them. */
  #opening: Draft<Piece> | undefined;

  constructor(paragraph: Paragraph, context: FlowContext) {
    this.#paragraph = paragraph;
    this.#context = context;
    this.#levels = paragraphLevels(paragraph);
    const { fragments } = paragraph;
    this.#text = fragments.length === 1 ? textOf(fragments[0]) : fragments.map(textOf).join('');
  }

  run(): MeasuredParagraph {
    const { fragments } = this.#paragraph;
    for (let index = 0; index < fragments.length; index++) {
      this.#addFragment(fragments[index], index);
      this.#offset += textOf(fragments[index]).length;
    }
    return { pieces: this.#pieces, bidiBase: this.#levels?.base, firstLine: this.#firstLine() };
  }

  #firstLine(): Piece[] | undefined {
    const { firstLine, fragments } = this.#paragraph;
    if (!firstLine) return undefined;
    const { pieces } = new PieceCutter(
      { ...this.#paragraph, fragments: firstLine, firstLine: undefined },
      this.#context,
    ).run();
    const wrappers = (firstLine.length - fragments.length) / 2;
    return pieces.length === this.#pieces.length + 2 * wrappers ? pieces.slice(wrappers, -wrappers) : undefined;
  }

  #addFragment(fragment: Fragment, index: number): void {
    const level = this.#levels?.levelAt(index, 0) ?? 0;
    switch (fragment.kind) {
      case 'text':
        this.#addText(fragment, index);
        break;
      case 'open': {
        this.#node = { box: fragment.box, parent: this.#node };
        const piece = this.#push('open', fragment, fragment.box.style, level);
        this.#opening ??= piece;
        break;
      }
      case 'close':
        // The end of an isolate parts its content from what follows, so it keeps the outer level.
        this.#push(
          'close',
          fragment,
          fragment.box.style,
          this.#levels && isIsolate(fragment.box.style) ? level : (this.#pieces.at(-1)?.level ?? level),
        );
        if (this.#opening?.node === this.#node) this.#opening = undefined;
        this.#node = this.#node?.parent;
        break;
      case 'break':
        this.#push('break', fragment, fragment.style, this.#levels?.base ?? 0);
        this.#previous = this.#opening = undefined;
        break;
      case 'box': {
        const { style } = fragment.box;
        if (isInFlow(style)) this.#offerBreak(this.#push('atomic', fragment, style, level), true);
        else this.#push(isFloated(style) ? 'float' : 'lifted', fragment, style, level);
      }
    }
  }

  #push(kind: Piece['kind'], fragment: Fragment, style: ComputedStyle, level: number): Draft<Piece> {
    this.#context.poll?.();
    const piece: Draft<Piece> = {
      kind,
      fragment,
      style,
      node: this.#node,
      text: '',
      shaped: UNSHAPED,
      kerning: 0,
      level,
      breakBefore: false,
      field: undefined,
    };
    this.#pieces.push(piece);
    return piece;
  }

  /** CSS Text §5.1: after a space its own style decides; elsewhere, that of the box around both sides. */
  #offerBreak(piece: Draft<Piece>, opportunity: boolean | 'hyphen'): void {
    const [previous, opening] = [this.#previous, this.#opening];
    this.#previous = piece;
    this.#opening = undefined;
    if (!previous || !opportunity) return;
    const around = (opening ? opening.node?.parent : piece.node)?.box.style ?? this.#paragraph.style;
    if ((previous.kind === 'space' ? previous.style : around).textWrapMode === 'wrap')
      (opening ?? piece).breakBefore = opportunity;
  }

  /** The first opportunity at or after an offset in the current fragment. */
  #opportunityFrom(offset: number): number {
    const found = this.#opportunities;
    while (this.#nextOpportunity < found.length && found[this.#nextOpportunity] < this.#offset + offset)
      this.#nextOpportunity++;
    return this.#nextOpportunity < found.length ? found[this.#nextOpportunity] - this.#offset : Infinity;
  }

  #useBreakRules(style: ComputedStyle): void {
    const before = this.#breakStyle;
    if (before?.wordBreak === style.wordBreak && before.lineBreak === style.lineBreak) return;
    const rulesOf = ({ wordBreak, lineBreak }: ComputedStyle): string => `${wordBreak} ${lineBreak}`;
    if (before) this.#byRules = (this.#byRules ?? new Map()).set(rulesOf(before), this.#opportunities);
    this.#breakStyle = style;
    this.#opportunities =
      this.#byRules?.get(rulesOf(style)) ?? breakOpportunities(this.#text, style.wordBreak, style.lineBreak);
    this.#nextOpportunity = 0;
  }

  #addText(fragment: TextFragment, index: number): void {
    const { text, style } = fragment;
    const levels = this.#levels;
    const spacesBreak = style.whiteSpaceCollapse === 'break-spaces';
    if (fragment.field?.kind === 'leader') {
      this.#addShaped('word', fragment, text, levels?.levelAt(index, 0) ?? 0, this.#previous?.kind === 'space');
      return;
    }
    this.#useBreakRules(style);
    for (let start = 0, end = 0; start < text.length; start = end) {
      const first = text.charCodeAt(start);
      const kind = first === SPACE ? 'space' : first === TAB ? 'tab' : 'word';
      const level = levels?.levelAt(index, start) ?? 0;
      const previous = this.#previous;
      let opportunity: boolean | 'hyphen' =
        this.#opportunityFrom(start) === start || (kind === 'word' && previous?.kind === 'atomic');
      const isSeparator = kind !== 'word' || isOtherSpace(first);
      if (spacesBreak) opportunity ||= previous !== undefined && isWhiteSpace(previous);
      // Spaces hang at the end of a line, so none starts the next.
      else if (kind === 'space') opportunity = false;
      if (opportunity && this.#text.charCodeAt(this.#offset + start - 1) === SOFT_HYPHEN)
        opportunity = style.hyphens !== 'none' && 'hyphen';

      const limit =
        kind === 'tab' || (isSeparator && spacesBreak)
          ? start + 1
          : Math.min(text.length, this.#opportunityFrom(start + 1));
      for (end = start + 1; end < limit; end++) {
        const unit = text.charCodeAt(end);
        if (isOtherSpace(unit) !== isOtherSpace(first)) break;
        if (unit === TAB || (unit === SPACE) !== (kind === 'space') || (levels && levels.levelAt(index, end) !== level))
          break;
      }
      if (kind === 'word') this.#addWord(fragment, start, end, level, opportunity);
      else this.#addShaped(kind, fragment, text.slice(start, end), level, opportunity);
    }
  }

  #addWord(fragment: TextFragment, from: number, to: number, level: number, opportunity: boolean | 'hyphen'): void {
    const word = fragment.text.slice(from, to);
    const { hyphens, lang } = fragment.style;
    const isLong = word.length > LONGEST_PIECE;
    if (!isLong && (hyphens !== 'auto' || isInAddressOrCode(fragment.text, from))) {
      this.#addShaped('word', fragment, word, level, opportunity);
      return;
    }
    const cuts = isLong
      ? graphemeBoundaries(word).filter((_, i) => i % LONGEST_PIECE === LONGEST_PIECE - 1)
      : this.#context.fonts.hyphenationPoints(word, lang);
    [0, ...cuts].forEach((start, i) => {
      this.#addShaped('word', fragment, word.slice(start, cuts[i]), level, i === 0 ? opportunity : !isLong && 'hyphen');
    });
  }

  /** CSS Text §7.3: text is kerned across the ends of inline boxes that take no room and change no font. */
  #kernsWith(fragment: TextFragment): Piece | undefined {
    const last = this.#pieces.at(-1);
    if (!last || last.fragment === fragment) return last;
    const before = this.#pieces.findLast(({ fragment }) => !isSeamless(fragment));
    if (before?.fragment.kind !== 'text' || before.fragment.field || fragment.field) return undefined;
    const { fonts } = this.#context;
    return fonts.stackFor(before.style) === fonts.stackFor(fragment.style) ? before : undefined;
  }

  #addShaped(
    kind: Piece['kind'],
    fragment: TextFragment,
    text: string,
    level: number,
    opportunity: boolean | 'hyphen',
  ): void {
    const { style } = fragment;
    const before = this.#kernsWith(fragment);
    const piece = this.#push(kind, fragment, style, level);
    piece.text = text;
    if (kind !== 'tab') {
      const stack = this.#context.fonts.stackFor(style);
      piece.shaped = stack.shape(text, level % 2 === 1);
      if (before && level === 0 && before.level === 0) {
        piece.kerning = stack.kerning(before.text.charCodeAt(before.text.length - 1), text.charCodeAt(0));
      }
    }
    this.#offerBreak(piece, opportunity);
  }
}
