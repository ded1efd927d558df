// Makes a field's text fit for its place in CSS. What comes out has no `<` and no `&`, so it means the same in a
// `<style>` of HTML, which has no character references, and in one of SVG, which has.
import { type CssContext, isAmongDeclarations, isInBrackets, LOADERS } from './css-context.js';
import { escapeInDataUrl, inSheetUrl } from './escape-text.js';
import { Misfit } from './misfit.js';
import { DATA_WITH_MARKUP } from './url-start.js';

/**
 * `following` is the template's text after the field. `isAfterMarkup` says that a `<` or `&` stands just before it,
 * which the field must not complete.
 */
export function escapeCss(context: CssContext, text: string, following: string, isAfterMarkup: boolean): string {
  if (context.mode === 'comment') return text.replace(/[*/<>&\]]/g, ' ').replace(/^/, isAfterMarkup ? ' ' : '');
  if (context.previous === '\\') {
    if (/^[\da-f]+$/i.test(text)) return text;
    throw new Misfit('a CSS escape', 'Give hexadecimal digits, or take the backslash out of the template.');
  }
  if (context.mode === 'code') return (isAfterMarkup ? ' ' : '') + escapeCode(context, text, following);
  let content = context.atRule === 'import' ? inSheetUrl(context.url, text, following) : text;
  if (context.url === DATA_WITH_MARKUP) content = escapeInDataUrl(content);
  const escaped = context.mode === 'url' ? escapeUrl(content) : content.replace(UNSAFE_IN_STRING, hexEscape);
  return isAfterMarkup ? escaped.replace(/^[\w#/!?]/, hexEscape) : escaped;
}

const UNSAFE_IN_STRING = /[^ !#-%(-:=?-Z^-z|~\u0080-\uffff]/g;
const UNSAFE_IN_URL = /[^!#-%+-:=?-Z^-z|~\u0080-\uffff]/g;

function hexEscape(character: string): string {
  return `\\${character.charCodeAt(0).toString(16)} `;
}

function escapeUrl(text: string): string {
  return text.replace(UNSAFE_IN_URL, hexEscape);
}

const NAME = /^[\w\u0080-\uffff-]*$/;
const TRUST = 'If the data is trusted CSS, write the field in triple braces.';

/** What a field may be in one kind of place outside strings. */
interface Slot {
  readonly name: string;
  /** Which of `;` and `,` it may hold outside brackets. */
  readonly separators: string;
  readonly cure: string;
}

const VALUE: Slot = { name: 'a CSS value', separators: ',', cure: `Give one value, such as #c00 or 12px. ${TRUST}` };
const PRELUDE: Slot = { ...VALUE, name: 'the head of an at-rule' };
const SELECTORS: Slot = { name: 'a selector', separators: ',', cure: `Give a selector, with no rule. ${TRUST}` };
const SELECTOR_PART: Slot = { ...SELECTORS, separators: '', cure: `Give one selector, with no comma. ${TRUST}` };
const DECLARATIONS: Slot = {
  name: 'a list of CSS declarations',
  separators: ',;',
  cure: `Give declarations such as color: red, with quotes and brackets closed. ${TRUST}`,
};

function escapeCode(context: CssContext, text: string, following: string): string {
  const slot = slotAt(context, text, following);
  if (slot === undefined) return checkName(context, text, following);
  if (context.atRule === 'import' && /["']|url\(/i.test(text)) {
    throw new Misfit(slot.name, 'To let the data choose a sheet, write @import "{{field}}".');
  }
  // A value that is copied from a sheet often brings its semicolon, which is harmless where the declaration ends.
  const endsDeclaration = slot === VALUE && isAmongDeclarations(context) && /^\s*[;}"']/.test(following);
  const value = endsDeclaration && text.includes(';') ? text.trimEnd().replace(/;$/, '') : text;
  const escaped = /^[\w#%. -]*$/.test(value) ? value : escapeTokens(context, value, slot);
  if (/^[\w-]*\(/.test(following)) checkCall(context, value, following, slot);
  // A slash and a star on either side of the field's edge would open a comment.
  const before = context.previous === '/' && (escaped || following).startsWith('*') ? ' ' : '';
  return before + escaped + (escaped.endsWith('/') ? ' ' : '');
}

/** Returns undefined where the field can only be a name, or a part of one. */
function slotAt(context: CssContext, text: string, following: string): Slot | undefined {
  const { part } = context;
  if (part === 'at-keyword') return undefined;
  if (part === 'prelude') return PRELUDE;
  if (part === 'value' || isInBrackets(context)) return VALUE;
  if (part === 'name') return context.word || context.previous ? undefined : SELECTOR_PART;
  if (!isAmongDeclarations(context)) return SELECTORS;
  const isProperty = /^(\s*:|-[a-z])/i.test(following) || (/^[\w-]+\s*:/.test(following) && !/;\s*$/.test(text));
  if (isProperty) return undefined;
  return /^[^;}@"'<>]*\{/.test(following) ? SELECTORS : DECLARATIONS;
}

function checkName(context: CssContext, text: string, following: string): string {
  const imports = context.part === 'at-keyword' && /^import\b/i.test(context.atRule + text + following);
  if (NAME.test(text) && !imports) return text;
  throw new Misfit('a name in CSS', `Give one name, of letters, digits, - and _. ${TRUST}`);
}

function loadsFile(slot: Slot): Misfit {
  return new Misfit(slot.name, 'It would load a file. To let the data choose one, write url("{{field}}").');
}

/** The field may end in the name of a function whose bracket is the template's. */
function checkCall(context: CssContext, text: string, following: string, slot: Slot): void {
  const name = (context.word + text + following.slice(0, following.indexOf('('))).slice(-40).toLowerCase();
  if (text !== '' && LOADERS.includes(name.replace(/^.*[^\w-]/s, ''))) throw loadsFile(slot);
}

/** A URL that names no file; a string; a comment; a name, with its bracket if it is a function; any other character. */
const TOKEN =
  /url\(\s*(?:"(data:[^"\\]*|#[\w-]+)"|'(data:[^'\\]*|#[\w-]+)'|(data:[^\s"'()\\]*|#[\w-]+))\s*\)|"[^"\\\n\r\f]*(?:\\[^\n\r\f][^"\\\n\r\f]*)*"|'[^'\\\n\r\f]*(?:\\[^\n\r\f][^'\\\n\r\f]*)*'|\/\*.*?(?:\*\/|$)|[\w\u0080-\uffff-]+\(?|./gis;

function escapeTokens(context: CssContext, text: string, slot: Slot): string {
  const closers: string[] = [];
  const refuse = (): never => {
    throw new Misfit(slot.name, slot.cure);
  };
  const escaped = text.replace(TOKEN, (token, doubleQuoted, singleQuoted, unquoted, at) => {
    const url: string | undefined = doubleQuoted ?? singleQuoted ?? unquoted;
    if (url !== undefined) return `url(${escapeUrl(url)})`;
    if (token.startsWith('/*')) return token.length >= 4 && token.endsWith('*/') ? ' ' : refuse();
    if (token.length > 1 && `"'`.includes(token[0])) return token.replace(/\\.|[<>&]/gs, escapeMarkup);
    if (token.endsWith('(')) {
      const name = token.slice(0, -1).toLowerCase();
      if (LOADERS.includes(name) || (at === 0 && LOADERS.includes(context.word + name))) throw loadsFile(slot);
      closers.push(')');
    } else if (token === '[') closers.push(']');
    else if (token === ')' || token === ']') return closers.pop() === token ? token : refuse();
    else if (token === ',') return closers.length > 0 || slot.separators.includes(token) ? token : refuse();
    else if (token === ';') return closers.length === 0 && slot.separators.includes(token) ? token : refuse();
    // With a space before it, `>` cannot end a CDATA section.
    else if (token === '>') return ' >';
    else if (`{}@\\<&"'`.includes(token)) refuse();
    return token;
  });
  return closers.length === 0 ? escaped : refuse();
}

function escapeMarkup(character: string): string {
  const last = character[character.length - 1];
  return '<>&'.includes(last) ? hexEscape(last) : character;
}
