// An SVG file is XML (https://www.w3.org/TR/xml/). This rewrites the parts that the HTML parser would read differently.
// saxes is faster, but even when told to go on after errors it loses shapes of sloppy files that the HTML parser reads,
// such as one with a bare "&". It would need this code as a fallback. docs/performance.md has the figures.
import { checkLimit, type Limits } from '../core/limits.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
const VOID_ELEMENT = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
const ENTITY_DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const ENTITY_REFERENCE = /&([\w.:-]+);/g;
const NAMESPACE_DECLARATION = /\sxmlns:([\w.-]+)\s*=\s*["']([^"']*)/g;
/** A comment, processing instruction or string before the root element, or else the start of that element. */
const PROLOG_TOKEN = /<!--[\s\S]*?(?:-->|$)|<\?[^<>]*>|"[^"]*"|'[^']*'|(?<root><(?:[\w.-]+:)?svg[\s>/])/g;
/** A comment, a CDATA section, a processing instruction, or a tag with its slash, name and attributes. */
const TAG =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:]]>|$)|<\?(?!xml\s)[^?]*\?>|<(\/?)([\w.:-]+)((?:[\s/](?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?)>/g;
/** The tags at which the HTML parser ends an `svg`: https://html.spec.whatwg.org/#parsing-main-inforeign */
const LEAVES_SVG =
  /^(?:[bipsu]|big|blockquote|body|br|center|code|d[dlt]|div|em|embed|font|h[1-6r]|head|img|li|listing|menu|meta|nobr|[ou]l|pre|ruby|small|span|strike|strong|su[bp]|table|tt|var)$/i;

/** Returns the root element as markup for the HTML parser, or undefined if there is no `svg` element. */
export function svgMarkup(bytes: Uint8Array, limits: Limits, subject: string): string | undefined {
  const text = decode(bytes);
  for (const { groups, index } of text.matchAll(PROLOG_TOKEN)) {
    if (!groups?.root) continue;
    return normalizeTags(expandEntities(text.slice(index), text.slice(0, index), limits, subject));
  }
  return undefined;
}

/** A byte order mark, or else the declaration, names the encoding: https://www.w3.org/TR/xml/#sec-guessing */
function decode(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const marked = start.startsWith('\xff\xfe') ? 'utf-16le' : start.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  try {
    return new TextDecoder(marked ?? declared).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Illustrator names its namespaces and styles by internal entities. External ones are never read. */
function expandEntities(body: string, prolog: string, limits: Limits, subject: string): string {
  const entities = new Map<string, string>();
  let added = 0;
  const expand = (text: string): string =>
    text.replace(ENTITY_REFERENCE, (reference, name: string) => {
      const value = entities.get(name);
      added += value?.length ?? 0;
      checkLimit(limits, 'resourceBytes', added, `${subject}, with its entities written out,`);
      return value ?? reference;
    });
  for (const [, name, doubleQuoted, singleQuoted] of prolog.matchAll(ENTITY_DECLARATION)) {
    if (!entities.has(name)) entities.set(name, expand(doubleQuoted ?? singleQuoted));
  }
  return entities.size > 0 ? expand(body) : body;
}

/** Drops SVG's prefix, renames XLink's to `xlink`, and writes `<a/>` as `<a></a>`, as the HTML parser needs them. */
function normalizeTags(markup: string): string {
  // Starting from all of the file's declarations lets a sloppy file use a prefix outside its scope.
  const namespaces = new Map(declarationsIn(markup));
  /** For each open element, the declarations that its own have replaced. */
  const shadowed: Declaration[][] = [];
  const enter = (attributes: string): void => {
    const declarations = declarationsIn(attributes);
    shadowed.push(declarations.map(([prefix, name]) => [prefix, namespaces.get(prefix) ?? name]));
    for (const [prefix, name] of declarations) namespaces.set(prefix, name);
  };
  const leave = (): void => {
    for (const [prefix, name] of shadowed.pop() ?? []) namespaces.set(prefix, name);
  };
  const renameLink = (whole: string, prefix: string): string =>
    namespaces.get(prefix) === XLINK_NAMESPACE ? ' xlink:href' : whole;
  /** The open `foreignObject` and `svg` elements, the innermost last. */
  const roots: string[] = [];
  let lastTag = '';
  return markup.replace(TAG, (whole, slash: string, qualified: string | undefined, rest: string) => {
    const isInHtml = roots.at(-1) === 'foreignObject';
    if (qualified === undefined) return normalizeOther(whole, isInHtml, lastTag);
    if (!slash) enter(rest);
    const [prefix, local] = qualified.split(':');
    const namespace = local && namespaces.get(prefix);
    const bare = namespace === SVG_NAMESPACE || (isInHtml && namespace === XHTML_NAMESPACE) ? local : qualified;
    const name = isInHtml ? bare.replace(/^(?:html|body)$/, 'div') : LEAVES_SVG.test(bare) ? `html:${bare}` : bare;
    const attributes = rest.replace(/\s([\w.-]+):href(?=\s*=)/g, renameLink);
    const isEmpty = rest.endsWith('/');
    if (slash || isEmpty) leave();
    if (!isEmpty && (name === 'svg' || name === 'foreignObject')) {
      if (slash) roots.pop();
      else roots.push(name);
    }
    lastTag = slash + name;
    // The HTML parser reads `</br>` as another `<br>`.
    if (isInHtml && VOID_ELEMENT.test(name)) return slash ? '' : `<${name}${attributes}>`;
    return isEmpty ? `<${name}${attributes.slice(0, -1)}></${name}>` : `<${slash}${name}${attributes}>`;
  });
}

/** The HTML parser would end a processing instruction at its first ">", and take CDATA in HTML for a comment. */
function normalizeOther(markup: string, isInHtml: boolean, lastTag: string): string {
  if (markup.startsWith('<?')) return `${markup.slice(0, -1).replaceAll('>', ' ')}>`;
  if (!isInHtml || !markup.startsWith('<![CDATA[')) return markup;
  const text = markup.slice('<![CDATA['.length).replace(/]]>$/, '');
  return lastTag === 'style' ? text : text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

type Declaration = [prefix: string, namespace: string];

function declarationsIn(markup: string): Declaration[] {
  if (!markup.includes('xmlns:')) return [];
  return Array.from(markup.matchAll(NAMESPACE_DECLARATION), ([, prefix, name]) => [prefix, name]);
}
