import { attribute, type HtmlDocument, textContent } from './element.js';
import { elementsNamed } from './tag-index.js';

export interface DocumentMetadata {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string;
  lang?: string;
}

const META_NAMES = new Map<string, keyof DocumentMetadata>([
  ['author', 'author'],
  ['description', 'subject'],
  ['subject', 'subject'],
  ['keywords', 'keywords'],
]);

/** Reads `<title>`, `<meta>` and `lang`. The first of each wins, and a missing one leaves its key out. */
export function documentMetadata(document: HtmlDocument): DocumentMetadata {
  const { root } = document;
  const metadata: DocumentMetadata = {};
  const note = (key: keyof DocumentMetadata | undefined, text: string | undefined): void => {
    const value = text?.replace(/[ \t\n\r\f]+/g, ' ').trim();
    if (key && value) metadata[key] ??= value;
  };
  note('lang', attribute(root, 'lang') ?? attribute(root, 'xml:lang'));
  for (const element of elementsNamed(document, 'title', 'meta')) {
    if (element.tag === 'title' && element.namespace === 'html') note('title', textContent(element));
    if (element.tag !== 'meta') continue;
    note(META_NAMES.get(attribute(element, 'name')?.toLowerCase() ?? ''), attribute(element, 'content'));
  }
  return metadata;
}
