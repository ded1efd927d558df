// The tags of inline markup follow Prawn's manual: https://prawnpdf.org/manual.pdf
import { checkLimit } from '../../core/limits.js';
import type { DocumentState } from '../state.js';
import { colorValue, extent, number } from '../values.js';
import { checkTags } from './check-tags.js';
import { classesOf, decodeReferences, markupTokens, type Tag } from './markup-tokens.js';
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
/** These do nothing without attributes, so a lone one is a word, as in "Pick a <color>". */
const TAKES_ATTRIBUTES = /^(font|color|link|a|span)$/;
/** HTML's tags that stand between words. */
const HTML_BLOCK = /^(p|div|h[1-6]|hr|[uod]l|li|d[td]|t[rdh]|blockquote|pre)$/;
/** HTML's tags that only change how text looks, or hold none. */
const HTML_DECORATION = /^(big|small|blink|strike|tt|nobr|wbr|img)$/;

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
  const tokens = markupTokens(text);
  const known = [...BUILT_IN_TAGS, ...tags.keys()];
  if (tags.size > 0 || Object.keys(classes).length > 0) checkTags(text, tokens, known, classes);
  const formatIn = (around: FragmentFormat, tag: Tag): FragmentFormat => {
    const named = classesOf(tag).map((name) => (Object.hasOwn(classes, name) ? classes[name] : {}));
    return [builtInStyle(tag), tags.get(tag.name) ?? {}, ...named].reduce(applyStyle, around);
  };
  const fragments: TextFragment[] = [];
  const open = new Set<Tag>();
  let format: FragmentFormat = {};
  /** What must part the next word from the last, where a block of HTML ended between them. */
  let gap = '';
  let lastFormat: FragmentFormat | undefined;
  const add = (part: string): void => {
    const last = fragments.at(-1)?.text as string | undefined;
    const parted = gap && last?.at(-1)?.trim() && part[0].trim() ? gap + part : part;
    if (format === lastFormat) fragments[fragments.length - 1] = { ...format, text: last + parted };
    else fragments.push({ ...format, text: parted });
    [gap, lastFormat] = ['', format];
  };

  for (const token of tokens) {
    if (typeof token === 'string') {
      add(decodeReferences(token));
      continue;
    }
    const { name, isEnd, partner } = token;
    const isKnown = known.includes(name);
    const isTag = isMeantAsTag(token, isKnown);
    if (!isKnown && !isEnd && (isTag || (!token.readsAsText && /^[a-z\d-]+$/.test(name)))) {
      const result = isTag ? 'only what it holds is drawn' : 'it is drawn as text';
      const hint = 'Write a plain < as &lt;, or use html for blocks.';
      warn('unsupported-html', `Inline markup has no tag <${name}>, so ${result}.`, { hint });
    }
    if (!isTag) add(decodeReferences(token.source));
    else if (name === 'br') add('\n');
    else if (!isEnd && (partner || isKnown)) {
      checkLimit(settings.limits, 'nestingDepth', open.add(token).size, 'The nesting of elements');
      format = formatIn(format, token);
    } else if (partner && open.delete(partner)) format = [...open].reduce(formatIn, {});
    if (isTag && !isKnown && HTML_BLOCK.test(name)) gap = /^t[dh]$/.test(name) && gap !== '\n' ? ' ' : '\n';
  }
  return fragments;
}

/** A tag with no partner may be a word in angle brackets, as in "Press <Enter>". */
function isMeantAsTag({ name, isEnd, attributes, partner, readsAsText }: Tag, isKnown: boolean): boolean {
  if (partner) return true;
  if (readsAsText) return false;
  if (isKnown) return isEnd || attributes.size > 0 || !TAKES_ATTRIBUTES.test(name);
  return HTML_BLOCK.test(name) || HTML_DECORATION.test(name);
}

function builtInStyle({ name: tag, attributes }: Tag): MarkupStyle {
  const read = <Value>(name: string, check: (text: string, name: string) => Value): Value | undefined => {
    const text = attributes.get(name);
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
