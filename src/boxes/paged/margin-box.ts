// The boxes that a page has of its own, apart from the document's.
// https://drafts.csswg.org/css-page-3/#margin-boxes
import { deriveStyle, sharedDerivation } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { CounterStyleRules } from '../../css/sheets/parse-counter-style.js';
import type { ContentItem } from '../../css/values/types.js';
import type { Picture } from '../../graphics/picture.js';
import { blockChildren } from '../block-container.js';
import type { BlockBox, Box } from '../box.js';
import { anonymous, bareSource, blockBox, type RawItem, replacedBox, type Source, text } from '../content.js';
import { quoteMarks } from '../generated/quotes.js';
import { counterFormat, fieldFragment } from './fields.js';
import { counterStringName } from './named-strings.js';
import { inFlowStyle } from './repeated-parts.js';

type Which = Extract<ContentItem, { which: string }>['which'];

/** What a margin box can show of the page that it is on. */
export interface MarginSources {
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly counterStyles: CounterStyleRules;
  running(name: string, which: Which): Box | undefined;
  string(name: string, which: Which): string;
}

export function pageBox(style: ComputedStyle, children: BlockBox['children'] = []): BlockBox {
  return blockBox(bareSource(style), children);
}

/** Returns a running element, footnote or page float as an in-flow box, to lay out where the page puts it. */
export function returnedToFlow(box: Box): Box {
  return { ...box, style: inFlowStyle(box.style) };
}

/** A margin box's `vertical-align` moves its content as a whole. */
const alignedStyle = sharedDerivation((style) => {
  const { verticalAlign } = style;
  const keyword = verticalAlign === 'middle' ? 'center' : verticalAlign === 'bottom' ? 'end' : 'start';
  return deriveStyle(style, { alignContent: { keyword, safe: true } });
});

/** CSS Paged Media §5.2: a margin box exists only if it has `content`. */
export function marginBox(style: ComputedStyle, sources: MarginSources): BlockBox | undefined {
  if (typeof style.content === 'string') return undefined;
  const source = bareSource(style);
  const content = style.content.flatMap((item) => contentOf(item, source, sources) ?? []);
  return pageBox(alignedStyle(style), blockChildren(source, content));
}

/** Whether a margin box would show the same in any section: nothing but its own text and images. */
export function isConstant({ content }: ComputedStyle): boolean {
  return (
    typeof content === 'string' ||
    content.every(({ kind }) => kind === 'text' || kind === 'image' || kind.endsWith('quote'))
  );
}

function contentOf(
  item: ContentItem,
  source: Source,
  { pictures, counterStyles, running, string }: MarginSources,
): RawItem | undefined {
  const { style } = source;
  if (item.kind === 'string') return text(string(item.name, item.which), style);
  const field = fieldFragment(item, undefined, style, counterStyles);
  if (field) return field;
  switch (item.kind) {
    case 'text':
      return text(item.text, style);
    case 'counter':
      return text(counterFormat(item, counterStyles)([Number(string(counterStringName(item.name), 'first'))]), style);
    case 'open-quote':
    case 'close-quote':
      return text(quoteMarks(style, 0)[item.kind === 'open-quote' ? 0 : 1], style);
    case 'element': {
      const box = running(item.name, item.which);
      return box && returnedToFlow(box);
    }
    case 'image': {
      const picture = item.image.kind === 'url' ? pictures.get(item.image.url) : undefined;
      return picture && replacedBox(anonymous(source, 'inline'), picture);
    }
    default:
      return undefined;
  }
}
