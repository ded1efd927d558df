// The fields for which Gotenberg reworks Chromium's PDF with other tools.
import { isRecord } from '../../../convert/options/checks.js';
import type { Metadata } from '../../../convert/options/options.js';
import type { AttachmentOption, PdfOptions } from '../../../convert/options/pdf-options.js';
import { badRequest } from '../refusal.js';
import type { Fields } from './fields.js';
import type { FormFile } from './form.js';

/** Gotenberg's metadata has ExifTool's names, in any case. */
const METADATA_NAMES: Readonly<Record<string, string>> = {
  title: 'title',
  author: 'author',
  subject: 'subject',
  keywords: 'keywords',
  creator: 'creator',
  producer: 'Producer',
  creationdate: 'creationDate',
  createdate: 'creationDate',
};
/** These are not texts in a PDF, and the writer decides them. */
const UNWRITTEN_METADATA = /^(ModDate|ModifyDate|Trapped|Marked|PDFVersion)$/i;

export function pdfOptions(fields: Fields, files: readonly FormFile[]): PdfOptions {
  const xml = files.find(({ field }) => field === 'facturxXml')?.bytes;
  return {
    pdfa: fields.choice('pdfa', { 'PDF/A-2b': '2b', 'PDF/A-3b': '3b' } as const),
    pdfua: fields.boolean('pdfua'),
    encrypt: encryption(fields),
    attachments: attachments(fields, files),
    facturX: xml && { xml },
  };
}

function encryption(fields: Fields): PdfOptions['encrypt'] {
  const [userPassword, ownerPassword] = [fields.text('userPassword'), fields.text('ownerPassword')];
  const allows = (name: string): boolean => fields.boolean(name, true);
  // The engine has one permission for each of these pairs, and denies it if either is denied.
  const permissions = {
    printDocument: allows('allowPrinting'),
    copyContents: allows('allowCopying'),
    modifyContents: ['allowModifying', 'allowAssembling'].map(allows).every(Boolean),
    modifyAnnotations: ['allowAnnotating', 'allowFillingForms'].map(allows).every(Boolean),
  };
  if (userPassword || ownerPassword) return { userPassword, ownerPassword: ownerPassword ?? userPassword, permissions };
  if (Object.values(permissions).every(Boolean)) return undefined;
  throw badRequest('To deny a permission, the form needs a userPassword or an ownerPassword.');
}

function attachments(fields: Fields, files: readonly FormFile[]): AttachmentOption[] {
  const details = fields.json('embedsMetadata', 'an object', isRecord) ?? {};
  return files
    .filter(({ field }) => field === 'embeds')
    .map(({ name, bytes }) => {
      const { mimeType, relationship }: AttachmentOption = Object(details[name]);
      return { name, data: bytes, mimeType, relationship };
    });
}

export function metadataOf(fields: Fields, ignore: (name: string) => void): Metadata {
  const entries = Object.entries(fields.json('metadata', 'an object', isRecord) ?? {}).flatMap(([key, value]) => {
    if (UNWRITTEN_METADATA.test(key)) ignore(`metadata.${key}`);
    if (UNWRITTEN_METADATA.test(key) || value === null) return [];
    const name = Object.hasOwn(METADATA_NAMES, key.toLowerCase()) ? METADATA_NAMES[key.toLowerCase()] : key;
    if (name === 'creationDate') return [[name, String(value).replace(/^(\d{4}):(\d\d):(\d\d) /, '$1-$2-$3T')]];
    return [[name, typeof value === 'boolean' ? String(value) : value]];
  });
  return Object.fromEntries(entries);
}
