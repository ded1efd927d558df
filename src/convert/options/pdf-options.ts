import { utf8 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { Attachment, Relationship } from '../../pdf/attachments.js';
import type { Encryption } from '../../pdf/encryption.js';
import type { PdfFeatures } from '../../pdf/open-writer.js';
import { DEFAULT_DPI } from '../pipeline/image-sizes.js';
import type { PathOrBytes } from './checks.js';
import * as is from './checks.js';
import { type SignOptions, sign } from './sign-options.js';

export interface AttachmentOption {
  /** The file's name in the PDF. With `path` it is that file's by default. */
  readonly name?: string;
  /** Its content: bytes, or text to store as UTF-8. */
  readonly data?: string | Uint8Array;
  /** A file to read, in place of `data`. */
  readonly path?: string;
  /** By default it is guessed from the name. */
  readonly mimeType?: string;
  readonly description?: string;
  readonly relationship?: Relationship | Lowercase<Relationship>;
}

/** What a PDF may have beyond its own pages. */
export interface PdfOptions {
  /** A PDF whose pages go under ours, the last one repeating; or one for the first page and one for the rest. */
  readonly letterhead?: PathOrBytes | { readonly first?: PathOrBytes; readonly rest?: PathOrBytes };
  /** PDFs whose pages follow ours. */
  readonly append?: PathOrBytes | readonly PathOrBytes[];
  /** Encrypts the file with AES-256. */
  readonly encrypt?: Encryption;
  /** Scales down pictures that are shown at more than `dpi`, 200 by default. `quality` is JPEG's: 1 to 100, by default 80. */
  readonly images?: { readonly dpi?: number; readonly quality?: number };
  /** Makes bookmarks from the headings and from CSS's `bookmark-level`. */
  readonly outline?: boolean;
  readonly attachments?: readonly AttachmentOption[];
  /** Writes PDF/A of this level, or fails if the document cannot be that. */
  readonly pdfa?: '2b' | '3b' | '2u' | '3u' | '2a' | '3a';
  /** The ICC profile of the press or screen that a PDF/A file is for. A CMYK profile allows CMYK colours. */
  readonly outputProfile?: PathOrBytes;
  /** Writes PDF/UA-1, or fails with a list of what keeps the document from being that. */
  readonly pdfua?: boolean;
  /** Makes a Factur-X or ZUGFeRD invoice with this XML, as text or bytes, with the file at `path`, or from `data`. */
  readonly facturX?: { readonly xml: string | Uint8Array } | { readonly path: string } | { readonly fromData: true };
  /** Writes the document's structure for screen readers. */
  readonly tagged?: boolean;
  /** Makes `input`, `textarea` and `select` fields that can be filled. */
  readonly forms?: boolean;
  /** Signs the file. */
  readonly sign?: SignOptions;
}

function content(value: unknown, name: string): Uint8Array {
  if (typeof value === 'string') return utf8(value);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return is.reject(name, 'a string or a Uint8Array', value);
}

const firstAndRest = is.shape({ first: is.optional(is.pathOrBytes), rest: is.optional(is.pathOrBytes) });

function letterhead(value: unknown, name: string): NonNullable<PdfOptions['letterhead']> {
  const isPair = is.isRecord(value) && !ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer);
  return isPair ? firstAndRest(value, name) : is.pathOrBytes(value, name);
}

const permission = is.optional(is.boolean);

export const encryption: is.Check<Encryption> = is.shape(
  {
    userPassword: is.optional(is.password),
    ownerPassword: is.optional(is.password),
    permissions: is.optional(
      is.shape(
        {
          printDocument: permission,
          modifyContents: permission,
          copyContents: permission,
          modifyAnnotations: permission,
        },
        { print: 'printDocument', printing: 'printDocument', modify: 'modifyContents', copy: 'copyContents' },
      ),
    ),
  },
  { password: 'userPassword' },
);

const anyRelationship = is.oneOf('Source', 'Data', 'Alternative', 'Supplement', 'Unspecified');

const attachmentEntries = is.shape(
  {
    name: is.optional(is.filledText),
    data: is.optional(content),
    path: is.optional(is.filledText),
    mimeType: is.optional(
      is.satisfying<string>(
        "a media type such as 'text/csv'",
        (value) => typeof value === 'string' && /^[\w.+-]+\/[\w.+-]+$/.test(value),
      ),
    ),
    description: is.optional(is.text),
    relationship: is.optional((value, name) =>
      anyRelationship(typeof value === 'string' ? value.replace(/^./, (first) => first.toUpperCase()) : value, name),
    ),
  },
  { filename: 'name', content: 'data', contentType: 'mimeType' },
);

/** Bytes, or the path to read them from. */
function contentOrPath(
  bytes: Uint8Array | undefined,
  path: string | undefined,
  name: string,
  key: string,
): PathOrBytes {
  const source = bytes && path ? undefined : (bytes ?? path);
  if (source) return source;
  throw new ScampiError('invalid-option', `The option ${name} must have either ${key} or path.`);
}

function attachment(value: unknown, name: string): Omit<Attachment, 'data'> & { readonly data: PathOrBytes } {
  const { data, path, name: fileName = path?.split(/[\\/]/).at(-1), ...rest } = attachmentEntries(value, name);
  return { ...rest, data: contentOrPath(data, path, name, 'data'), name: is.filledText(fileName, `${name}.name`) };
}

/** Text is stored as UTF-8, so its declaration must say that. */
function xmlContent(value: unknown, name: string): Uint8Array {
  const otherEncoding = /^(\ufeff?<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[\w.-]+/i;
  return content(typeof value === 'string' ? value.replace(otherEncoding, '$1UTF-8') : value, name);
}

export const FROM_DATA = Symbol('The XML is to be made from the data');

const facturXEntries = is.shape({
  xml: is.optional(xmlContent),
  path: is.optional(is.filledText),
  fromData: is.optional(is.boolean),
});

function facturX(value: unknown, name: string): PathOrBytes | typeof FROM_DATA {
  const { xml, path, fromData } = facturXEntries(value, name);
  if (!fromData) return contentOrPath(xml, path, name, 'xml');
  if (xml || path)
    throw new ScampiError('invalid-option', `The option ${name} takes only one of xml, path and fromData.`);
  return FROM_DATA;
}

const images = is.shape({
  dpi: is.withDefault(is.positive, DEFAULT_DPI),
  quality: is.withDefault(
    is.satisfying<number>('a number from 1 to 100', (value) => typeof value === 'number' && value >= 1 && value <= 100),
    80,
  ),
});

/** The checks of `PdfOptions`, for an options table. */
export const PDF_OPTIONS = {
  letterhead: is.optional(letterhead),
  append: is.listOf(is.pathOrBytes),
  encrypt: is.optional(encryption),
  images: is.optional(images),
  outline: is.withDefault(is.boolean, false),
  attachments: is.listOf(attachment),
  pdfa: is.optional(is.oneOf('2b', '3b', '2u', '3u', '2a', '3a')),
  outputProfile: is.optional(is.pathOrBytes),
  pdfua: is.withDefault(is.boolean, false),
  facturX: is.optional(facturX),
  tagged: is.withDefault(is.boolean, false),
  forms: is.withDefault(is.boolean, false),
  sign: is.optional(sign),
} satisfies Record<keyof PdfOptions, is.Check<unknown>>;

export type PdfSettings = is.Checked<typeof PDF_OPTIONS>;

/** Turns on the tags that a standard needs, and refuses options that cannot go together. */
export function withStandards<Settings extends PdfSettings>(settings: Settings): Settings {
  const { pdfua, pdfa, facturX, outputProfile, append } = settings;
  if (outputProfile && !pdfa && !facturX) {
    throw new ScampiError('invalid-option', "The option outputProfile is for PDF/A. Set pdfa too, as in pdfa: '2b'.");
  }
  if (pdfua && append.length > 0) {
    const remedy = 'Leave out append, or add the file to attachments.';
    throw new ScampiError('not-accessible', `Appended pages lose their tags, which PDF/UA needs. ${remedy}`);
  }
  return pdfua || pdfa?.endsWith('a') ? { ...settings, tagged: true } : settings;
}

/** The settings that are the writer's, with their files read. */
export function pdfFeatures(
  settings: PdfSettings & { readonly facturX?: PathOrBytes },
  bytesOf: (file: PathOrBytes) => Uint8Array,
): PdfFeatures {
  const { encrypt, pdfa, tagged, forms, facturX: xml } = settings;
  const attachments = settings.attachments.map((each) => ({ ...each, data: bytesOf(each.data) }));
  const outputProfile = settings.outputProfile ? bytesOf(settings.outputProfile) : undefined;
  return { encrypt, pdfa, outputProfile, tagged, forms, attachments, facturX: xml ? { xml: bytesOf(xml) } : undefined };
}
