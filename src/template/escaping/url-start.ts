// Follows the start of a URL, as far as is needed to tell a `data:` URL, and one that holds markup.

/** What is known of a URL: a prefix of `data:`, `data:` and perhaps a part of `%3c`, or one of the two results. */
export type UrlStart = string;

const OTHER_SCHEME = 'other';
export const DATA_WITH_MARKUP = 'data:<';

export function isDataUrl(start: UrlStart): boolean {
  return start.startsWith('data:');
}

export function urlAfter(start: UrlStart, text: string): UrlStart {
  let known = start;
  for (let at = 0; at < text.length && known !== OTHER_SCHEME && known !== DATA_WITH_MARKUP; at++) {
    // https://url.spec.whatwg.org/#concept-basic-url-parser drops some white space. Dropping all errs on the safe side.
    if (text[at] <= ' ') continue;
    const next = known + text[at].toLowerCase();
    if (!isDataUrl(known)) known = 'data:'.startsWith(next) ? next : OTHER_SCHEME;
    else if (text[at] === '<' || next === 'data:%3c') known = DATA_WITH_MARKUP;
    else known = 'data:%3c'.startsWith(next) ? next : 'data:';
  }
  return known;
}
