// CSS Pseudo-Elements §2: `::first-line` and `::first-letter`, applied to a block once its paragraphs are known.
import type { ComputedStyle } from '../css/computed-style.js';
import { isFloated, isInFlow } from '../css/predicates.js';
import type { Element } from '../html/element.js';
import type { BlockBox, Fragment, InlineBox, Paragraph } from './box.js';
import type { BuildContext } from './build-context.js';
import { blockBox, type Draft, enclosed, inlineBox, paragraph, type Source, text } from './content.js';
import { transformText } from './text-transform.js';

type StyleUnder = (parent: ComputedStyle) => ComputedStyle;

/** Text of up to this many characters is taken to fit on one line. */
const SHORT_LINE = 60;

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
  const at = target.fragments.findIndex((fragment, i) => i >= skip && takesRoom(fragment));
  const fragment = target.fragments[at];
  const match = fragment?.kind === 'text' && FIRST_LETTER.exec(fragment.text);
  if (!match) return;

  const [whole, space, letter] = match;
  const source = pseudoElement(block, styleUnder(fragment.style));
  const content = [text(inCaseOf(source.style, letter), source.style)];
  const styled: Fragment[] = isFloated(source.style)
    ? [{ kind: 'box', box: blockBox(source, [paragraph(source, content, false)]) }]
    : enclosed(inlineBox(source), content);
  const plain = (characters: string): Fragment[] => (characters ? [text(characters, fragment.style)] : []);
  const replacement = [...plain(space), ...styled, ...plain(fragment.text.slice(whole.length))];
  target.fragments = target.fragments.toSpliced(at, 1, ...replacement);
}

function takesRoom(fragment: Fragment): boolean {
  if (fragment.kind === 'box') return isInFlow(fragment.box.style);
  return fragment.kind === 'text' ? /\S/.test(fragment.text) : fragment.kind === 'break';
}

function inCaseOf(style: ComputedStyle, characters: string): string {
  return style.textTransform === 'none' ? characters : transformText(characters, style);
}

/** Boxes are built before lines are, so this styles a first line only where its end is plain without layout. */
export function styleFirstLine(context: BuildContext, block: BlockBox, styleUnder: StyleUnder): void {
  const target = firstParagraph(block);
  if (!target) return;
  const { fragments } = target;
  const breakAt = fragments.findIndex(({ kind }) => kind === 'break');
  const line = breakAt < 0 ? fragments : fragments.slice(0, breakAt);
  const length = line.reduce((sum, fragment) => sum + (fragment.kind === 'text' ? fragment.text.length : 0), 0);
  if (length > SHORT_LINE && target.style.textWrapMode === 'wrap') {
    const message = '::first-line is not applied to text that may wrap.';
    const hint = 'End the first line with <br>, or style a <span> round it.';
    context.environment.warn('unsupported-css', message, { origin: block.origin, hint });
    return;
  }
  const lineBox = inlineBox(pseudoElement(block, styleUnder(target.style)));
  const { restyled, stillOpen } = restyleLine(context, line, lineBox);
  const reopened = stillOpen.map((box): Fragment => ({ kind: 'open', box, sliced: true }));
  target.fragments = [...enclosed(lineBox, restyled), ...reopened, ...fragments.slice(line.length)];
}

/** Makes all on the line inherit from its box. Inline boxes that go on past the line are sliced at its end. */
function restyleLine(
  { styled }: BuildContext,
  line: readonly Fragment[],
  lineBox: InlineBox,
): { restyled: Fragment[]; stillOpen: InlineBox[] } {
  const stillOpen: InlineBox[] = [];
  const parents = [lineBox];
  const restyled = line.map((fragment): Fragment => {
    const parent = parents[parents.length - 1];
    if (fragment.kind === 'text') return text(inCaseOf(parent.style, fragment.text), parent.style);
    if (fragment.kind === 'close') {
      stillOpen.pop();
      parents.pop();
      return { ...fragment, box: parent };
    }
    if (fragment.kind !== 'open') return fragment;
    const element = fragment.box.origin as Element | undefined;
    const isOwnBox = element && styled.stylesOf(element)?.style === fragment.box.style;
    const box = isOwnBox ? { ...fragment.box, style: styled.restyle(element, parent.style).style } : fragment.box;
    stillOpen.push(fragment.box);
    parents.push(box);
    return { ...fragment, box };
  });
  for (const box of parents.slice(1).reverse()) restyled.push({ kind: 'close', box, sliced: true });
  return { restyled, stillOpen };
}
