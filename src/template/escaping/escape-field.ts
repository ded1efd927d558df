// Makes a field's text fit for its place in HTML, or throws a `Misfit`.
import type { CssContext } from './css-context.js';
import { escapeCss } from './escape-css.js';
import { characterReference, escapeHtml, escapeInDataUrl, inSheetUrl } from './escape-text.js';
import { type HtmlContext, htmlAfter, RAW_TEXT_TAG } from './html-context.js';
import { Misfit } from './misfit.js';
import { DATA_WITH_MARKUP } from './url-start.js';

/** `following` is the template's next text, which tells, say, a property's name from a list of declarations. */
export function escapeField(context: HtmlContext, text: string, following: string): string {
  const { held, sheet } = context;
  switch (context.mode) {
    case 'text':
      if (held.startsWith('<!')) return escapeComment(text);
      if (held.startsWith('<')) return inTagName(held, text, following);
      return sheet ? escapeCss(sheet, text, following, held !== '') : escapeHtml(text);
    case 'raw-text':
      return sheet ? escapeCss(sheet, text, following, held !== '') : inRawText(context, text);
    case 'cdata':
      if (sheet) return outsideCdata(escapeCss(sheet, text, following, false));
      return outsideCdata(text);
    case 'comment':
      return escapeComment(text);
    case 'bogus-comment':
      return escapeHtml(text);
    case 'tag':
      return inAttributeName(held, text, following);
    default:
      return inValue(context, text, following);
  }
}

/** Whether an escaped field leaves the context as it was, so that its text need not be read. */
export function isUnmovedByField(context: HtmlContext): boolean {
  const { mode, held, sheet, style } = context;
  if (held !== '') return false;
  if (mode === 'text' || mode === 'raw-text') return sheet === undefined || isInString(sheet);
  if (mode !== 'value') return false;
  return style ? isInString(style) : context.srcdoc === undefined && context.tag !== 'link';
}

/** One number, colour or keyword, which by its first letter cannot be the start of a function that loads a file. */
const PLAIN_WORD = /^(?:-?\d+\.)?(?:#|-?\d|[a-hj-rtv-z])[\w-]*$/i;
const afterPlainWord = new WeakMap<HtmlContext, HtmlContext>();

/**
 * A short cut for the usual CSS value, which needs no escaping and always leads to the same place. Returns that place,
 * or undefined if the text is no such value.
 */
export function contextAfterPlainValue(context: HtmlContext, text: string): HtmlContext | undefined {
  const css = context.mode === 'value' ? context.style : context.mode === 'raw-text' ? context.sheet : undefined;
  if (css?.mode !== 'code' || css.part !== 'value' || css.word || css.previous === '\\' || context.held)
    return undefined;
  if (!PLAIN_WORD.test(text)) return undefined;
  if (!afterPlainWord.has(context)) afterPlainWord.set(context, htmlAfter(context, text));
  return afterPlainWord.get(context);
}

function isInString({ mode, previous, atRule }: CssContext): boolean {
  return mode !== 'code' && previous === '' && atRule !== 'import';
}

function escapeComment(text: string): string {
  return escapeHtml(text).replace(/[-![]/g, characterReference);
}

/** A CDATA section has no escapes, so it is closed round a text that needs them. */
function outsideCdata(text: string): string {
  return /[<>\]]/.test(text) ? `]]>${escapeHtml(text)}<![CDATA[` : text;
}

function inRawText({ tag, held }: HtmlContext, text: string): string {
  if (tag !== 'xmp' && tag !== 'plaintext') {
    return held ? escapeHtml(text).replace(/^[a-z/\s]/i, characterReference) : escapeHtml(text);
  }
  if (tag === 'plaintext' || !/<(\/|$)/.test(held + text)) return text;
  throw new Misfit('the text of <xmp>', 'That element has no escapes. Use <pre>.');
}

const LONGEST_NAME = 200;

/** Elements that load something, or change how the text after them is read. */
const POWERFUL_TAG = /^(svg|math|link|base|meta|html|head|body|frameset|template|object|embed|foreignobject)$/;

function wholeName(start: string, text: string, following: string): string {
  return (start + text + (/^[\w:-]*/.exec(following) as RegExpExecArray)[0]).toLowerCase();
}

function inTagName(held: string, text: string, following: string): string {
  // As in `x <{{limit}}`, no tag begins.
  if (text === '' || (held === '<' && !/^[a-z/!?]/i.test(text))) return escapeHtml(text);
  const name = wholeName(held.replace(/^<\/?/, ''), text, following);
  const isName = /^[\w:-]+$/.test(text) && /^[a-z]/.test(name) && name.length <= LONGEST_NAME;
  if (isName && !RAW_TEXT_TAG.test(name) && !POWERFUL_TAG.test(name)) return text;
  throw new Misfit("a tag's name", 'Give the name of an ordinary element, such as h2. To print a <, write &lt;.');
}

/** Attributes that hold CSS or markup, or load something. */
const POWERFUL_ATTRIBUTE = /^(style|src|srcset|srcdoc|(xlink:)?href|background|poster|data|rel)$/;
const FORM_STATES = /^(\s*(checked|selected|disabled|readonly|required|multiple|open)\b)+\s*$/i;

function inAttributeName(held: string, text: string, following: string): string {
  const hasValue = /^[\w:-]*\s*=/.test(following);
  if (text.length <= LONGEST_NAME && !hasValue && FORM_STATES.test(text)) return text;
  const start = held === '/' ? '' : held;
  // A space may part the name from the attribute before it, but must not cut the template's own name in two.
  const own = hasValue && start ? text : text.trim();
  const name = wholeName(/^\s/.test(text) ? '' : start, own, following);
  const isName = /^[\w:.\u0080-\uffff-]*$/.test(own) && name.length <= LONGEST_NAME;
  const isCut = hasValue && own !== '' && !text.endsWith(own);
  if (text === '' || (isName && !isCut && !POWERFUL_ATTRIBUTE.test(name))) return text;
  const cure =
    'Give one name that holds no CSS and loads nothing, or write the attribute out, as in class="{{field}}".';
  throw new Misfit("an attribute's name", cure);
}

function inValue(context: HtmlContext, text: string, following: string): string {
  const { held, style, srcdoc, url } = context;
  let content = text;
  if (style) content = escapeCss(style, text, following, held !== '');
  else if (srcdoc) content = escapeField(srcdoc, text, following);
  else if (isSheetLink(context, following)) content = inSheetUrl(url, text, following);
  else if (url === DATA_WITH_MARKUP) content = escapeInDataUrl(text);
  let escaped = escapeHtml(content);
  if (srcdoc && held) escaped = escaped.replace(/^[\w#;]/, characterReference);
  return context.quote ? escaped : escaped.replace(/[\t\n\f\r ]/g, characterReference);
}

function isSheetLink({ tag, attribute, isIcon }: HtmlContext, following: string): boolean {
  return tag === 'link' && attribute === 'href' && !isIcon && !/^[^>]*\brel\s*=[^=>]*icon/i.test(following);
}
