// The tags of inline markup follow Prawn's manual: https://prawnpdf.org/manual.pdf
import { PRAWN_LINK } from '../../html/document-parser.js';
import { attribute, type Element, type Node } from '../../html/element.js';
import { parseHtml } from '../../html/parse.js';
import type { DocumentState } from '../state.js';
import { colorValue, extent, number } from '../values.js';
import { checkTags, classNames } from './check-tags.js';
import {
  checkFragments,
  type FontOptions,
  type FragmentFormat,
  type FragmentStyle,
  type MarkupStyle,
  type MarkupStyles,
  type TextContent,
  type TextFragment,
  textContent,
} from './text-options.js';

const STYLE_TAGS: Readonly<Record<string, FragmentStyle>> = {
  b: 'bold',
  strong: 'bold',
  i: 'italic',
  em: 'italic',
  u: 'underline',
  strikethrough: 'strikethrough',
  s: 'strikethrough',
  sub: 'subscript',
  sup: 'superscript',
};
const BUILT_IN_TAGS = [...Object.keys(STYLE_TAGS), 'font', 'color', 'link', 'a', 'span', 'br'];
const OWN_PREFIX = 'own:';

/** Tags or classes of its own make a call's text markup too. */
export function inlineFormatOf({ inlineFormat, tags, styles }: FontOptions): boolean | readonly unknown[] {
  return inlineFormat ?? Boolean(tags ?? styles);
}

/** The fragments of a call's text: one, unless the options make it markup. */
export function fragmentsOf(state: DocumentState, content: TextContent, options: FontOptions): readonly TextFragment[] {
  const text = String(textContent(content, 'text'));
  const inlineFormat = inlineFormatOf(options);
  const { textFormatter } = state.settings;
  if (inlineFormat && textFormatter) {
    const args = (inlineFormat === true ? [] : inlineFormat) as never[];
    const fragments =
      typeof textFormatter === 'function' ? textFormatter(text, ...args) : textFormatter.format(text, ...args);
    return checkFragments(fragments, "textFormatter's result");
  }
  if (!inlineFormat || !/[<&]/.test(text)) return [{ text }];
  const tags = Object.entries({ ...state.text.tags, ...options.tags });
  const classes = { ...state.text.styles, ...options.styles };
  return parseMarkup(state, text, new Map(tags.map(([tag, style]) => [tag.toLowerCase(), style])), classes);
}

function parseMarkup(
  { conversion }: DocumentState,
  text: string,
  tags: ReadonlyMap<string, MarkupStyle>,
  classes: MarkupStyles,
): TextFragment[] {
  const { warn, settings } = conversion;
  if (tags.size > 0 || Object.keys(classes).length > 0) checkTags(text, [...BUILT_IN_TAGS, ...tags.keys()], classes);
  // Once the body has begun, leading white space stays.
  const { root } = parseHtml(`<body>${asHtml(text, tags)}`, { dialect: 'prawn', limits: settings.limits, warn });
  const fragments: TextFragment[] = [];
  const visit = (node: Node, around: FragmentFormat): void => {
    if (typeof node === 'string' || node.tag === 'br') {
      fragments.push({ ...around, text: typeof node === 'string' ? node : '\n' });
      return;
    }
    const tag = node.tag === PRAWN_LINK ? 'link' : node.tag.replace(OWN_PREFIX, '');
    if (!tags.has(tag) && !BUILT_IN_TAGS.includes(tag)) {
      const hint = 'Write a plain < as &lt;, or use html for blocks.';
      warn('unsupported-html', `Inline markup has no tag <${tag}>, so only what it holds is drawn.`, { hint });
    }
    const named = classNames(attribute(node, 'class')).map((name) =>
      Object.hasOwn(classes, name) ? classes[name] : {},
    );
    const format = [builtInStyle(tag, node), tags.get(tag) ?? {}, ...named].reduce(applyStyle, around);
    for (const child of node.children) visit(child, format);
  };
  for (const child of (root.children.at(-1) as Element).children) visit(child, {});
  return fragments;
}

/**
 * HTML's parser would drop all that follows the `<` of "a<b", and has rules of its own for such names as `caption`,
 * `title` and `image`. So a `<` that starts no whole tag is escaped, and the caller's tags get names that it does not know.
 */
function asHtml(text: string, tags: ReadonlyMap<string, MarkupStyle>): string {
  const escaped = text.replace(/<(?![^<]*>)/g, '&lt;');
  if (tags.size === 0) return escaped;
  return escaped.replace(/(?<=<\/?)[a-z][^\s/<>]*/gi, (name) => {
    const tag = name.toLowerCase();
    return tags.has(tag) && !BUILT_IN_TAGS.includes(tag) ? OWN_PREFIX + name : name;
  });
}

function builtInStyle(tag: string, element: Element): MarkupStyle {
  const read = <Value>(name: string, check: (text: string, name: string) => Value): Value | undefined => {
    const text = attribute(element, name);
    return text === undefined ? undefined : check(text, `${name} of <${tag}>`);
  };
  if (Object.hasOwn(STYLE_TAGS, tag)) return { styles: [STYLE_TAGS[tag]] };
  if (tag === 'link' || tag === 'a') {
    return { link: read('href', String), anchor: read('anchor', String), local: read('local', String) };
  }
  if (tag === 'color') {
    const inks = ['c', 'm', 'y', 'k'].map((ink) => read(ink, Number) ?? 0);
    return { color: read('rgb', colorValue) ?? colorValue(inks, 'c, m, y or k of <color>') };
  }
  if (tag !== 'font') return {};
  return {
    font: read('name', String),
    color: read('color', colorValue),
    size: read('size', (text, name) => extent(Number(text) || text, name)),
    characterSpacing: read('character_spacing', (text, name) => number(Number(text), name)),
  };
}

function applyStyle(around: FragmentFormat, style: MarkupStyle): FragmentFormat {
  const { fontFamily, fontSize, fontWeight, fontStyle, textDecoration, verticalAlign, ...format } = style;
  const styles = new Set([...(around.styles ?? []), ...(format.styles ?? [])]);
  const choose = (value: string | undefined, meanings: Readonly<Record<string, FragmentStyle>>): void => {
    if (value !== undefined && value in meanings) styles.add(meanings[value]);
    else if (value !== undefined) for (const each of Object.values(meanings)) styles.delete(each);
  };
  choose(fontWeight, { bold: 'bold' });
  choose(fontStyle, { italic: 'italic' });
  choose(textDecoration, { underline: 'underline', lineThrough: 'strikethrough' });
  choose(verticalAlign, { sub: 'subscript', super: 'superscript' });
  const own = Object.entries({ font: fontFamily, size: fontSize, ...format }).filter(
    ([, value]) => value !== undefined,
  );
  return { ...around, ...Object.fromEntries(own), styles: [...styles] };
}
