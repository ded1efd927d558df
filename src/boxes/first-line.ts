// CSS Pseudo-Elements §2: `::first-line` and `::first-letter`, applied to a block once its paragraphs are known.
// https://drafts.csswg.org/css-pseudo-4/#first-line-pseudo
import type { ComputedStyle } from '../css/computed-style.js';
import { isFloated, isInFlow } from '../css/predicates.js';
import type { Element } from '../html/element.js';
import type { BlockBox, Fragment, InlineBox, Paragraph } from './box.js';
import type { BuildContext } from './build-context.js';
import { blockBox, type Draft, enclosed, inlineBox, paragraph, type Source, text } from './content.js';
import { transformText } from './text-transform.js';

type StyleUnder = (parent: ComputedStyle) => ComputedStyle;

/** One letter or digit with its marks, and the punctuation on both sides of it. Dashes and underscores are not that. */
const FIRST_LETTER = /^(\s*)([\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]*[^\s\p{P}]\p{M}*[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]*)/u;

function firstParagraph(block: BlockBox): Draft<Paragraph> | undefined {
  const first = block.children.find((child) => child.kind === 'paragraph' || isInFlow(child.style));
  if (first?.kind === 'block') return firstParagraph(first);
  return first?.kind === 'paragraph' ? first : undefined;
}

function pseudoElement(block: BlockBox, style: ComputedStyle): Source {
  return { style, origin: block.origin, treeOrder: block.treeOrder, semantics: undefined };
}

/** `skip` is the number of fragments that an inside marker takes. */
export function styleFirstLetter(block: BlockBox, styleUnder: StyleUnder, skip: number): void {
  const target = firstParagraph(block);
  if (!target) return;
  target.fragments = withFirstLetter(target.fragments, block, styleUnder, skip);
  if (target.firstLine) target.firstLine = withFirstLetter(target.firstLine, block, styleUnder, skip + 1);
}

function withFirstLetter(
  fragments: readonly Fragment[],
  block: BlockBox,
  styleUnder: StyleUnder,
  skip: number,
): readonly Fragment[] {
  const at = fragments.findIndex((fragment, i) => i >= skip && takesRoom(fragment));
  const fragment = fragments[at];
  const match = fragment?.kind === 'text' && FIRST_LETTER.exec(fragment.text);
  if (!match) return fragments;

  const [whole, space, letter] = match;
  const source = pseudoElement(block, styleUnder(fragment.style));
  const content = [text(inCaseOf(source.style, letter), source.style)];
  const styled: Fragment[] = isFloated(source.style)
    ? [{ kind: 'box', box: blockBox(source, [paragraph(source, content, false)]) }]
    : enclosed(inlineBox(source), content);
  const plain = (characters: string): Fragment[] => (characters ? [text(characters, fragment.style)] : []);
  const replacement = [...plain(space), ...styled, ...plain(fragment.text.slice(whole.length))];
  return fragments.toSpliced(at, 1, ...replacement);
}

function takesRoom(fragment: Fragment): boolean {
  if (fragment.kind === 'box') return isInFlow(fragment.box.style);
  return fragment.kind === 'text' ? /\S/.test(fragment.text) : fragment.kind === 'break';
}

function inCaseOf(style: ComputedStyle, characters: string): string {
  return style.textTransform === 'none' ? characters : transformText(characters, style);
}

/** Only layout knows where the line ends, so the paragraph gets a restyled copy of all that might be on it. */
export function styleFirstLine({ styled }: BuildContext, block: BlockBox, styleUnder: StyleUnder): void {
  const target = firstParagraph(block);
  if (!target) return;
  const lineBox = inlineBox(pseudoElement(block, styleUnder(target.style)));
  const parents = [lineBox];
  let hasEnded = false;
  const restyled = (target.firstLine ?? target.fragments).map((fragment): Fragment => {
    hasEnded ||= fragment.kind === 'break';
    if (hasEnded) return fragment;
    const parent = parents[parents.length - 1];
    if (fragment.kind === 'text')
      return { ...fragment, text: inCaseOf(parent.style, fragment.text), style: parent.style };
    if (fragment.kind === 'close') return { ...fragment, box: parents.pop() as InlineBox };
    if (fragment.kind !== 'open') return fragment;
    const element = fragment.box.origin as Element | undefined;
    const isOwnBox = element && styled.stylesOf(element)?.style === fragment.box.style;
    const box = isOwnBox ? { ...fragment.box, style: styled.restyle(element, parent.style).style } : fragment.box;
    parents.push(box);
    return { ...fragment, box };
  });
  target.firstLine = enclosed(lineBox, restyled);
}
