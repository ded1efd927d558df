// What wkhtmltopdf's flags set, with the defaults of its version 0.12.6. Lengths are CSS pixels.
import type { Size } from '../../core/geometry.js';
import { PX_PER_MM } from '../../pages/page-geometry.js';
import { paperNamed } from './papers.js';

export const LOG_LEVELS = ['none', 'error', 'warn', 'info', 'debug'] as const;
export const ERROR_HANDLERS = ['abort', 'ignore', 'skip'] as const;
export const DEFAULT_MARGIN = 10 * PX_PER_MM;

export interface FileSettings {
  logLevel: (typeof LOG_LEVELS)[number] | 'quiet';
  paper: Size;
  /** They replace `paper` only if both are given. */
  width?: number;
  height?: number;
  landscape: boolean;
  /** A header or a footer of HTML decides a margin that is not given. */
  margin: { top?: number; right: number; bottom?: number; left: number };
  title?: string;
  outline: boolean;
  outlineDepth: number;
  dumpOutline?: string;
  copies: number;
  collate: boolean;
  grayscale: boolean;
  pageOffset: number;
  cookieJar?: string;
  readsArguments: boolean;
  /** Flags that would change the PDF, and that Scampi cannot follow. */
  unsupported: string[];
}

/** A header or a footer. */
export interface BandSettings {
  left: string;
  center: string;
  right: string;
  fontName: string;
  /** In points. */
  fontSize: number;
  line: boolean;
  spacing: number;
  html: string;
}

export interface TocSettings {
  caption: string;
  dottedLines: boolean;
  links: boolean;
  /** A CSS length. */
  indentation: string;
  textShrink: number;
}

export interface PageSettings {
  header: BandSettings;
  footer: BandSettings;
  toc: TocSettings;
  replacements: [name: string, value: string][];
  media: 'screen' | 'print';
  zoom: number;
  smartShrinking: boolean;
  background: boolean;
  forms: boolean;
  images: boolean;
  inOutline: boolean;
  internalLinks: boolean;
  externalLinks: boolean;
  encoding?: string;
  userStyleSheet?: string;
  localFileAccess: boolean;
  allow: string[];
  cookies: [name: string, value: string][];
  customHeaders: [name: string, value: string][];
  propagatesHeaders: boolean;
  username?: string;
  password?: string;
  onLoadError: (typeof ERROR_HANDLERS)[number];
  onMediaError: (typeof ERROR_HANDLERS)[number];
}

/** What wkhtmltopdf calls an object: an input, a cover or a table of contents. */
export interface PdfObject {
  readonly kind: 'page' | 'cover' | 'toc';
  /** As it was written. Empty for a table of contents. */
  readonly input: string;
  readonly settings: PageSettings;
}

export interface Job {
  readonly file: FileSettings;
  readonly objects: readonly PdfObject[];
  readonly output: string;
}

export function defaultFileSettings(): FileSettings {
  return {
    logLevel: 'info',
    paper: paperNamed('A4'),
    landscape: false,
    margin: { right: DEFAULT_MARGIN, left: DEFAULT_MARGIN },
    outline: true,
    outlineDepth: 4,
    copies: 1,
    collate: true,
    grayscale: false,
    pageOffset: 0,
    readsArguments: false,
    unsupported: [],
  };
}

export function emptyBand(): BandSettings {
  return { left: '', center: '', right: '', fontName: 'Arial', fontSize: 12, line: false, spacing: 0, html: '' };
}

export function defaultPageSettings(): PageSettings {
  return {
    header: emptyBand(),
    footer: emptyBand(),
    toc: { caption: 'Table of Contents', dottedLines: true, links: true, indentation: '1em', textShrink: 0.8 },
    replacements: [],
    media: 'screen',
    zoom: 1,
    smartShrinking: true,
    background: true,
    forms: false,
    images: true,
    inOutline: true,
    internalLinks: true,
    externalLinks: true,
    localFileAccess: false,
    allow: [],
    cookies: [],
    customHeaders: [],
    propagatesHeaders: false,
    onLoadError: 'abort',
    onMediaError: 'ignore',
  };
}
