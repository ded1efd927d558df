// ISO 32000-2 §14.3 (metadata): https://www.pdfa.org/resource/iso-32000-pdf/
import { dateString, textEntry } from './file/syntax.js';

export interface PdfMetadata {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: string;
  readonly creator?: string;
  readonly lang?: string;
  readonly creationDate?: Date;
  readonly custom?: Readonly<Record<string, string>>;
}

/** The texts of the information dictionary, by their keys in it. A custom key gives way to a standard one. */
export function informationTexts(metadata: PdfMetadata): Map<string, string> {
  const { title: Title, author: Author, subject: Subject, keywords: Keywords, creator: Creator } = metadata;
  const entries = [
    ['Producer', 'Scampi'],
    ...Object.entries(metadata.custom ?? {}),
    ...Object.entries({ Title, Author, Subject, Keywords, Creator }),
  ];
  const texts = new Map<string, string>();
  for (const [key, text] of entries) if (key && text) texts.set(key, text);
  if (metadata.creationDate) texts.delete('CreationDate');
  return texts;
}

/** The document information dictionary (ISO 32000-2 §14.3.3). */
export function informationDictionary(metadata: PdfMetadata): string {
  const texts = Array.from(informationTexts(metadata), ([key, text]) => textEntry(key, text));
  return `<<${texts.join('')}${metadata.creationDate ? `/CreationDate${dateString(metadata.creationDate)}` : ''}>>`;
}
