// Cuts inline markup into text and tags. The text is often data, so whatever may be words stays text. HTML's parser
// does the opposite: it takes "a<b and c>d" for a tag, and all that follows <title> for its content.
import { Tokenizer } from 'parse5';

export interface Tag {
  readonly name: string;
  readonly isEnd: boolean;
  readonly attributes: ReadonlyMap<string, string>;
  /** As it was written, and where. */
  readonly source: string;
  readonly offset: number;
  /** It holds bare words, as the `<b and c>` of "a<b and c>d" does. */
  readonly readsAsText: boolean;
  /** The end tag of a start tag, and the start tag of an end tag. */
  partner?: Tag;
}

export type MarkupToken = string | Tag;

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+)))?/g;
const TAG_OR_COMMENT = new RegExp(
  `<(/?)([a-z][^\\s/<>]*)((?:(?:\\s+|(?<=["']))${ATTRIBUTE.source})*)\\s*/?>|<!--(?:(?!<!--)[^])*?-->`,
  'gi',
);
/** The attributes that may go without quotes, since the markup reads them. Each has its tag's name before it. */
const KNOWN_ATTRIBUTE =
  /^((a|link) (href|anchor|local)|color (rgb|[cmyk])|font (name|size|color|character_spacing)|\S+ class)$/i;
/** HTML lets many more go without a semicolon, which would make "sales&regions" into "sales®ions". */
const CHARACTER_REFERENCE = /&#?\w+;|&(?:amp|lt|gt|quot|nbsp)(?![\w=])/g;

export function markupTokens(markup: string): MarkupToken[] {
  const tokens: MarkupToken[] = [];
  let end = 0;
  for (const { 0: source, 1: slash, 2: name, 3: attributes, index: offset } of markup.matchAll(TAG_OR_COMMENT)) {
    if (offset > end) tokens.push(markup.slice(end, offset));
    end = offset + source.length;
    if (name)
      tokens.push({
        name: name.toLowerCase(),
        isEnd: slash === '/',
        source,
        offset,
        ...readAttributes(name, attributes),
      });
  }
  if (end < markup.length) tokens.push(markup.slice(end));
  pairTags(tokens.filter((token) => typeof token !== 'string'));
  return tokens;
}

export function classesOf(tag: Tag): string[] {
  return (tag.attributes.get('class') ?? '').split(/\s+/).filter(Boolean);
}

/** Replaces `&amp;` and its like by their characters. */
export function decodeReferences(text: string): string {
  return text.replace(CHARACTER_REFERENCE, (reference) => {
    let characters = '';
    const add = ({ chars }: { chars: string }): void => {
      characters += chars;
    };
    const skip = (): void => {};
    const others = { onStartTag: skip, onEndTag: skip, onComment: skip, onDoctype: skip, onEof: skip };
    const handler = { onCharacter: add, onWhitespaceCharacter: add, onNullCharacter: skip, ...others };
    new Tokenizer({}, handler).write(reference, true);
    // If more is left, only the start of the name was a reference, as in "&notes;".
    return [...characters].length <= 2 ? characters : reference;
  });
}

function readAttributes(tag: string, text: string): Pick<Tag, 'attributes' | 'readsAsText'> {
  const attributes = new Map<string, string>();
  let readsAsText = false;
  for (const [, key, double, single, bare] of text.matchAll(ATTRIBUTE)) {
    const [name, quoted] = [key.toLowerCase(), double ?? single];
    readsAsText ||= quoted === undefined && !(bare && KNOWN_ATTRIBUTE.test(`${tag} ${name}`));
    if (!attributes.has(name)) attributes.set(name, decodeReferences(quoted ?? bare ?? ''));
  }
  return { attributes, readsAsText };
}

/** An end tag closes the last open tag of its name. It takes one that reads as text only if there is no other. */
function pairTags(tags: readonly Tag[]): void {
  const open = new Map<string, { plain: Tag[]; doubtful: Tag[] }>();
  for (const tag of tags) {
    const starts = open.get(tag.name) ?? { plain: [], doubtful: [] };
    open.set(tag.name, starts);
    if (!tag.isEnd) starts[tag.readsAsText ? 'doubtful' : 'plain'].push(tag);
    else if (!tag.readsAsText) tag.partner = starts.plain.pop() ?? starts.doubtful.pop();
    if (tag.partner) tag.partner.partner = tag;
  }
}
