// An SVG file is XML. This rewrites the little of XML that the HTML parser would read otherwise.
import { checkLimit, type Limits } from '../core/limits.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
const ENTITY_DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const ENTITY_REFERENCE = /&([\w.:-]+);/g;
/** The parts of the prolog that may hold a `<` of their own, or else the start of the root element. */
const PROLOG_TOKEN = /<!--[\s\S]*?(?:-->|$)|"[^"]*"|'[^']*'|<(?:[\w.-]+:)?svg[\s>/]/g;
/** A tag, or a comment or CDATA section to pass over. */
const TAG =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:]]>|$)|<(\/?)([\w.:-]+)((?:[\s/](?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?)>/g;
/** HTML §13.2.6.5: the tags at which the HTML parser ends an `svg` element. */
const LEAVES_SVG =
  /^(?:[bipsu]|big|blockquote|body|br|center|code|d[dlt]|div|em|embed|font|h[1-6r]|head|img|li|listing|menu|meta|nobr|[ou]l|pre|ruby|small|span|strike|strong|su[bp]|table|tt|var)$/i;

/** The root element as markup for the HTML parser; nothing if there is no `svg` element. */
export function svgMarkup(bytes: Uint8Array, limits: Limits, subject: string): string | undefined {
  const text = decode(bytes);
  for (const { 0: token, index } of text.matchAll(PROLOG_TOKEN)) {
    if (!/^<\w/.test(token)) continue;
    return normalizeTags(expandEntities(text.slice(index), text.slice(0, index), limits, subject));
  }
  return undefined;
}

/** XML 1.0 Appendix F: a byte order mark, or else the declaration, names the encoding. */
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

/** The HTML parser knows SVG's elements with no prefix and XLink only as `xlink`, and may ignore `/>`. */
function normalizeTags(markup: string): string {
  const namespaces = new Map<string, string>();
  for (const [, prefix, name] of markup.matchAll(/\sxmlns:([\w.-]+)\s*=\s*["']([^"']*)/g)) namespaces.set(prefix, name);
  const renameLink = (whole: string, prefix: string): string =>
    namespaces.get(prefix) === XLINK_NAMESPACE ? ' xlink:href' : whole;
  return markup.replace(TAG, (whole, slash: string, qualified: string | undefined, rest: string) => {
    if (qualified === undefined) return whole;
    const [prefix, local] = qualified.split(':');
    const bare = local && namespaces.get(prefix) === SVG_NAMESPACE ? local : qualified;
    const name = LEAVES_SVG.test(bare) ? `html:${bare}` : bare;
    const attributes = rest.replace(/\s([\w.-]+):href(?=\s*=)/g, renameLink);
    return rest.endsWith('/') ? `<${name}${attributes.slice(0, -1)}></${name}>` : `<${slash}${name}${attributes}>`;
  });
}
