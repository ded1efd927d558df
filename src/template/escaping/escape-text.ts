// Escaping for the places that can hold any text.
import { Misfit } from './misfit.js';
import { isDataUrl, type UrlStart, urlAfter } from './url-start.js';

const MARKUP = /[&<>"'`=]/;
const ALL_MARKUP = /[&<>"'`=]/g;
const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function characterReference(character: string): string {
  return NAMED[character] ?? `&#x${(character.codePointAt(0) as number).toString(16).toUpperCase()};`;
}

/** As Handlebars escapes. */
export function escapeHtml(text: string): string {
  return MARKUP.test(text) ? text.replace(ALL_MARKUP, characterReference) : text;
}

/** For markup in a `data:` URL. `%23` stays, since that is how a colour's `#` is written there. */
export function escapeInDataUrl(text: string): string {
  return escapeHtml(text).replace(/%(?!23)|[#&]/g, encodeURIComponent);
}

/** A field may choose a sheet, but not be one. Returns its text without what a URL's parser would drop. */
export function inSheetUrl(start: UrlStart, text: string, following: string): string {
  if (isDataUrl(urlAfter(start, text + following.slice(0, 'data:'.length)))) {
    throw new Misfit("a style sheet's URL", 'A data: URL there would add rules. Name a file, or use the option css.');
  }
  return start === '' ? text.replace(/^[\0- ]+|[\t\n\r]/g, '') : text.replace(/[\t\n\r]/g, '');
}
