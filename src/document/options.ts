// What `new Document` takes.
import * as is from '../convert/options/checks.js';
import type { ConvertOptions, Metadata } from '../convert/options/options.js';
import { PDF_OPTIONS, type PdfOptions } from '../convert/options/pdf-options.js';
import type { ImageSource } from './images.js';
import {
  MARGIN_CHECKS,
  type MarginOptions,
  type PageLayout,
  type PageSize,
  pageLayout,
  pageSize,
} from './page-setup.js';
import { type MarkupStyles, markupStyles, type TextFormatter } from './text/text-options.js';
import { type ChecksFor, extent, optionsOf } from './values.js';

/** The options of `htmlToPdf` that a document has too. Those about resources serve `html`. */
const SHARED_KEYS = [
  'css',
  'tailwind',
  'baseDir',
  'allow',
  'loadResource',
  'fetchTimeout',
  'systemFonts',
  'onWarning',
  'onNote',
  'strict',
  'limits',
  'signal',
] as const;

type SharedOptions = Pick<ConvertOptions, (typeof SHARED_KEYS)[number]> & PdfOptions;

export interface DocumentOptions extends MarginOptions, SharedOptions {
  /** Letter by default. */
  readonly pageSize?: PageSize;
  readonly pageLayout?: PageLayout;
  /** Starts with no page, so that the first can have options of its own. */
  readonly skipPageCreation?: boolean;
  /** An image for the top left corner of every page. */
  readonly background?: ImageSource;
  readonly backgroundScale?: number;
  /** As `htmlToPdf`'s `metadata`. Prawn's keys, such as `Title`, serve too. */
  readonly info?: Metadata;
  /** With `false`, the pages' content stays readable as text. */
  readonly compress?: boolean;
  /** `'none'` asks readers to print at the actual size. */
  readonly printScaling?: 'none';
  /** A PDF whose pages the document starts with, to be drawn on. The cursor is on the first. */
  readonly template?: string | Uint8Array;
  /** Takes only this page of the template. It counts from 1. */
  readonly templatePage?: number;
  /** Tags and classes for inline markup. */
  readonly tags?: MarkupStyles;
  readonly styles?: MarkupStyles;
  readonly textFormatter?: TextFormatter;
  /** Lets `local` links launch files on the reader's machine. */
  readonly allowLocalLinks?: boolean;
}

const PRAWN_INFO_KEYS = /^(Title|Author|Subject|Keywords|Creator|CreationDate)$/;

function info(value: unknown, name: string): Metadata {
  const ours = (key: string): string => (PRAWN_INFO_KEYS.test(key) ? key[0].toLowerCase() + key.slice(1) : key);
  return Object.fromEntries(
    Object.entries(is.record(value, name)).map(([key, entry]) => [ours(key), entry]),
  ) as Metadata;
}

const textFormatter = is.satisfying<TextFormatter>(
  'a function, or an object with a format method',
  (value) => typeof value === 'function' || (is.isRecord(value) && typeof value.format === 'function'),
);

const OWN_CHECKS = {
  ...MARGIN_CHECKS,
  pageSize,
  pageLayout,
  skipPageCreation: is.boolean,
  background: is.pathOrBytes,
  backgroundScale: extent,
  info,
  compress: is.boolean,
  printScaling: is.oneOf('none'),
  template: is.pathOrBytes,
  templatePage: is.count,
  tags: markupStyles,
  styles: markupStyles,
  textFormatter,
  allowLocalLinks: is.boolean,
} satisfies ChecksFor<Omit<DocumentOptions, keyof SharedOptions>>;

/** `shared` is checked as a conversion's options are. */
export type DocumentSettings = Partial<is.Checked<typeof OWN_CHECKS>> & { readonly shared: ConvertOptions };

export function documentSettings(options: DocumentOptions | undefined): DocumentSettings {
  const sharedKeys = [...SHARED_KEYS, ...Object.keys(PDF_OPTIONS)];
  const unchecked = Object.fromEntries(sharedKeys.map((key) => [key, (value: unknown) => value]));
  const synonyms = { size: 'pageSize', layout: 'pageLayout', landscape: 'pageLayout', metadata: 'info' } as const;
  const checked = optionsOf({ ...unchecked, ...OWN_CHECKS }, synonyms)(options, '');
  const shared = Object.entries(checked).filter(([key]) => sharedKeys.includes(key));
  return { ...checked, shared: { ...Object.fromEntries(shared), metadata: checked.info } };
}
