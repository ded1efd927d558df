// Input that converts, but to a page that nobody meant. A warning fails a strict program, so each test is narrow.
import type { Warn } from '../../core/diagnostics.js';
import { attribute, type Element, type HtmlDocument } from '../../html/element.js';

const LONGEST_NAME = 2048;
const HTML_EXTENSION = /[^./\\]\.(x?html?|mht(ml)?|hbs|handlebars|mustache)$/i;
const URL_ALONE = /^(https?|file):\/\/[^\s<>]+$/i;

/** `{{total}}`, `{{{note}}}`, `{{#each lines}}` or `{{money total "EUR"}}`; but not TeX's `x^{{n}}` or `\frac{{a}}{b}`. */
const FIELD =
  /\{\{(?<!(?:[\^_}]|\\[a-z]{1,20})\{\{)[{~]?\s{0,9}(?:[#>]\s?)?(?:\.\.\/)*[\p{L}_@][\p{L}\d_./[\]-]{0,99}(?:\s[^{}:;]{0,200})?~?\}\}\}?/u;
/** Braces in these are on show, or are never printed. */
const LITERAL_TAGS = new Set(
  'code pre kbd samp tt var xmp listing textarea script style template noscript math'.split(' '),
);

/** The input as one line, if it is short enough to be a name. */
function lineOf(input: string | Uint8Array): string {
  if (input.length > LONGEST_NAME) return '';
  const text = (typeof input === 'string' ? input : new TextDecoder().decode(input)).trim();
  return /[<>{}\n]/.test(text) ? '' : text;
}

/** With a space in it, only what starts as a path does is one: "See terms.html" is a sentence. */
function isFileName(line: string, extension: RegExp): boolean {
  if (!extension.test(line) || /^(\w+:\/\/|www\.|[\w-]+(\.[\w-]+)+\/)/.test(line)) return false;
  return !/\s/.test(line) || /^([.~]{0,2}[/\\]|[a-z]:[/\\]|[\w-]+[/\\]\w)/i.test(line);
}

/** `subject` is "input", or the name of a header's or footer's option. */
export function warnOfNameAsHtml(html: string | Uint8Array, subject: string, warn: Warn): void {
  const line = lineOf(html);
  if (isFileName(line, HTML_EXTENSION)) {
    warn('mistaken-input', `The ${subject} is the file name ${line}, not HTML, so the name was printed.`, {
      hint: `Read the file and pass what it holds, as in readFileSync(${JSON.stringify(line)}).`,
    });
  } else if (subject === 'input' && URL_ALONE.test(line)) {
    // A footer may well be nothing but a company's address.
    warn('mistaken-input', 'The input is a URL, not HTML, so the URL was printed.', {
      hint: 'Fetch the page and pass its HTML.',
    });
  }
}

export function warnOfNamesAsCss(sheets: readonly string[], warn: Warn): void {
  for (const line of sheets.map(lineOf)) {
    if (URL_ALONE.test(line)) {
      warn('mistaken-input', 'The option css is a URL, not CSS, so it styles nothing.', {
        hint: `Pass '@import "URL";' instead, and allow its host.`,
      });
    } else if (/^(?!@|\/\*).+\.(s?css|less)$/i.test(line)) {
      warn('mistaken-input', `The option css is the file name ${line}, not CSS, so it styles nothing.`, {
        hint: `Read the file and pass its text, as in readFileSync(${JSON.stringify(line)}, 'utf8').`,
      });
    }
  }
}

/** Braces that the source writes as `&#123;` are meant to show, which is how to do without this warning. */
export function warnOfUnfilledFields({ elements }: HtmlDocument, source: string, warn: Warn): void {
  if (!source.includes('{{')) return;
  for (const element of elements) {
    for (const child of element.children) {
      const field = typeof child === 'string' && child.includes('{{') ? FIELD.exec(child)?.[0] : undefined;
      if (field === undefined || showsBraces(element)) continue;
      if (!source.includes(/^\{+[^&<>"'\n]*/.exec(field)?.[0] ?? field)) return;
      warn('mistaken-input', `The template was given no data, so ${field} was printed as it stands.`, {
        origin: element,
        hint: 'Fill it with the option data, or --data. To show braces, put them in <code> or write &#123;.',
      });
      return;
    }
  }
}

function showsBraces(element: Element | undefined): boolean {
  if (element === undefined) return false;
  const isHidden =
    attribute(element, 'hidden') !== undefined || /display\s*:\s*none/i.test(attribute(element, 'style') ?? '');
  const isCode = /(^|\s)(code|hljs|language-\w+)(\s|$)/.test(attribute(element, 'class') ?? '');
  return isHidden || isCode || LITERAL_TAGS.has(element.tag) || showsBraces(element.parent);
}
