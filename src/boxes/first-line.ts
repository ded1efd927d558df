// CSS Pseudo-Elements §2: `::first-line` and `::first-letter`, applied to a block once its paragraphs are known.
// https://drafts.csswg.org/css-pseudo-4/#first-line-pseudo

import type { Draft } from '../core/draft.js';
import { anonymousStyle, deriveStyle } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { isFloated, isInFlow } from '../css/predicates.js';
import type { Element } from '../html/element.js';
import { transformText } from '../text/text-transform.js';
import type { BlockBox, Fragment, InlineBox, Paragraph } from './box.js';
import type { BuildContext } from './build-context.js';
import { anonymous, blockBox, enclosed, inlineBox, paragraph, type Source, text } from './content.js';
import { type InitialLetter, initialLetter } from './initial-letter.js';

type StyleUnder = (parent: ComputedStyle) => ComputedStyle;
type LetterSource = (letter: string, parent: ComputedStyle) => Source;

/** Dashes and underscores do not belong to a first letter. */
const PUNCTUATION = String.raw`[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]`;
/** One letter or digit with its marks, and the punctuation on both sides of it. A space may follow an opening mark. */
const FIRST_LETTER = new RegExp(
  String.raw`^(\s*)((?:${PUNCTUATION}[ \xa0\u2000-\u200a\u202f]*)*[^\s\p{P}]\p{M}*${PUNCTUATION}*)`,
  'u',
);
/** A first letter lies within this many characters of its paragraph's first text. */
const LONGEST_START = 200;

/** The paragraph with the block's first line, and the block that holds it. */
function firstParagraph(block: Draft<BlockBox>): { target: Draft<Paragraph>; holder: Draft<BlockBox> } | undefined {
  const first = block.children.find((child) => child.kind === 'paragraph' || isInFlow(child.style));
  if (first?.kind === 'block') return firstParagraph(first);
  return first?.kind === 'paragraph' ? { target: first, holder: block } : undefined;
}

function pseudoElement(block: BlockBox, style: ComputedStyle): Source {
  return { style, origin: block.origin, treeOrder: block.treeOrder, semantics: undefined };
}

/** `skip` is the number of fragments that an inside marker takes. */
export function styleFirstLetter(
  { environment }: BuildContext,
  block: BlockBox,
  styleUnder: StyleUnder,
  skip: number,
): void {
  const first = firstParagraph(block);
  if (!first) return;
  const { target, holder } = first;
  const { fonts } = environment;
  let initial: InitialLetter | undefined;
  const sourceOf: LetterSource = (letter, parent) => {
    const style = styleUnder(parent);
    initial = fonts && initialLetter(transformText(letter, style), style, target.style, fonts);
    return pseudoElement(block, initial?.style ?? style);
  };
  target.fragments = withFirstLetter(target.fragments, sourceOf, skip);
  if (target.firstLine) target.firstLine = withFirstLetter(target.firstLine, sourceOf, skip + 1);
  if (initial) makeRoomFor(initial, target, holder);
}

/** The lines beside an initial letter stay on its page, and a raised one pushes them down. */
function makeRoomFor({ rise, sink }: InitialLetter, target: Draft<Paragraph>, holder: Draft<BlockBox>): void {
  target.style = deriveStyle(target.style, { orphans: Math.max(target.style.orphans, sink) });
  if (rise === 0) return;
  const source = anonymous(holder, 'block');
  const style = deriveStyle(source.style, { height: rise, breakInside: 'avoid', breakAfter: 'avoid' });
  holder.children = holder.children.toSpliced(holder.children.indexOf(target), 0, blockBox({ ...source, style }, []));
}

function withFirstLetter(fragments: readonly Fragment[], sourceOf: LetterSource, skip: number): readonly Fragment[] {
  const at = fragments.findIndex((fragment, i) => i >= skip && takesRoom(fragment));
  const match = at >= 0 && FIRST_LETTER.exec(textFrom(fragments, at));
  if (!match) return fragments;
  const [whole, space, letter] = match;
  let [offset, letterSource]: [number, Source | undefined] = [0, undefined];
  // A quotation mark and its letter may stand in different inline boxes.
  return fragments.flatMap((fragment, index): Fragment[] => {
    if (index < at || offset >= whole.length || fragment.kind !== 'text') return [fragment];
    const [start, end] = [Math.max(0, space.length - offset), whole.length - offset];
    const isFirst = offset === 0;
    offset += fragment.text.length;
    const plain = (characters: string): Fragment[] => (characters ? [text(characters, fragment.style)] : []);
    const rest = plain(fragment.text.slice(end));
    // A float takes the whole of it at once.
    if (letterSource && isFloated(letterSource.style)) return rest;
    letterSource = sourceOf(letter, fragment.style);
    const own = isFirst && isFloated(letterSource.style) ? letter : fragment.text.slice(start, end);
    return [...plain(fragment.text.slice(0, start)), ...letterFragments(letterSource, own), ...rest];
  });
}

/** The start of the text from this fragment on, up to anything that is neither text nor an inline box. */
function textFrom(fragments: readonly Fragment[], at: number): string {
  let characters = '';
  for (let index = at; index < fragments.length && characters.length < LONGEST_START; index++) {
    const fragment = fragments[index];
    if (fragment.kind === 'text' && (index === at || !fragment.field)) characters += fragment.text;
    else if (fragment.kind !== 'open' && fragment.kind !== 'close') break;
  }
  return characters;
}

function letterFragments(source: Source, letter: string): Fragment[] {
  const content = [text(transformText(letter, source.style), source.style)];
  if (!isFloated(source.style)) return enclosed(inlineBox(source), content);
  const isInitial = source.style.initialLetter !== 'normal';
  const line = { ...paragraph(source, content, false), trimsStart: isInitial, trimsEnd: isInitial };
  return [{ kind: 'box', box: blockBox(source, [line]) }];
}

function takesRoom(fragment: Fragment): boolean {
  if (fragment.kind === 'box') return isInFlow(fragment.box.style);
  return fragment.kind === 'text' ? /\S/.test(fragment.text) : fragment.kind === 'break';
}

/** Only layout knows where the line ends, so the paragraph gets a restyled copy of all that might be on it. */
export function styleFirstLine({ styled }: BuildContext, block: BlockBox, styleUnder: StyleUnder): void {
  const target = firstParagraph(block)?.target;
  if (!target) return;
  const lineBox = inlineBox(pseudoElement(block, styleUnder(target.style)));
  const parents = [lineBox];
  let hasEnded = false;
  const restyled = (target.firstLine ?? target.fragments).map((fragment): Fragment => {
    hasEnded ||= fragment.kind === 'break';
    if (hasEnded) return fragment;
    const parent = parents[parents.length - 1];
    if (fragment.kind === 'text')
      return { ...fragment, text: transformText(fragment.text, parent.style), style: parent.style };
    if (fragment.kind === 'close') return { ...fragment, box: parents.pop() as InlineBox };
    if (fragment.kind !== 'open') return fragment;
    const box = restyledBox(fragment.box, parent.style, styled);
    parents.push(box);
    return { ...fragment, box };
  });
  target.firstLine = enclosed(lineBox, restyled);
}

function restyledBox(box: InlineBox, parent: ComputedStyle, styled: BuildContext['styled']): InlineBox {
  if (box.standsFor)
    return { ...box, style: anonymousStyle(styled.restyle(box.standsFor as Element, parent).style, 'inline') };
  const element = box.origin as Element | undefined;
  const styles = element && styled.stylesOf(element);
  const part = (['style', 'before', 'after', 'marker'] as const).find((name) => styles?.[name] === box.style);
  if (!element || !part) return box;
  if (part === 'style') return { ...box, style: styled.restyle(element, parent).style };
  return { ...box, style: styled.restylePseudoElement(element, part, parent) };
}
