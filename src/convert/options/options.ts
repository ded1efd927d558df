import type { Note, Warning } from '../../core/diagnostics.js';
import type { Limits } from '../../core/limits.js';
import type { LoadResource } from '../../resources/loader.js';
import type { Helpers, Partials } from '../../template/options.js';
import type { PdfOptions } from './pdf-options.js';

/** A CSS length such as `'2cm'`, or a number of points. */
export type Length = string | number;

export interface FontOption {
  /** The name that `font-family` knows it by. */
  readonly family: string;
  /** A path, or the file's bytes. */
  readonly src: string | Uint8Array;
  /** From 1 to 1000, or the range that a variable font covers. */
  readonly weight?: number | 'normal' | 'bold' | readonly [number, number];
  readonly style?: 'normal' | 'italic' | 'oblique';
}

export interface Metadata {
  readonly title?: string;
  readonly author?: string;
  readonly subject?: string;
  readonly keywords?: string | readonly string[];
  readonly creator?: string;
  readonly lang?: string;
  /** A date, or its ISO 8601 text. */
  readonly creationDate?: Date | string;
  /** Any other key is stored under its own name. */
  readonly [custom: string]: string | number | Date | readonly string[] | undefined;
}

/** The options that hold HTML for the top or the foot of pages. */
export const BANDS = ['header', 'footer', 'firstHeader', 'firstFooter'] as const;
export type Band = (typeof BANDS)[number];

export interface ConvertOptions extends PdfOptions {
  /** As CSS's `size`: `'Letter'`, `'100mm 150mm'`; or a width and a height. Wins over `@page`. */
  readonly pageSize?: Length | readonly [width: Length, height: Length];
  readonly landscape?: boolean;
  /** As CSS's `margin`: `'2cm 1cm'`; or by side. Wins over `@page`. */
  readonly margin?: Length | readonly Length[] | { readonly [Side in 'top' | 'right' | 'bottom' | 'left']?: Length };
  /** Whether content wider than the page is scaled down to fit. It is by default. */
  readonly shrinkToFit?: boolean;
  /**
   * HTML for the top of each page, styled by the document's sheets. Elements of class `pageNumber`, `totalPages`,
   * `title` and `date` are filled in. The margin grows to hold it.
   */
  readonly header?: string | Uint8Array;
  /** Likewise for the foot of each page. */
  readonly footer?: string | Uint8Array;
  /** Replaces `header` on the first page of each section. With `''` that page has none. */
  readonly firstHeader?: string | Uint8Array;
  /** Likewise for `footer`. */
  readonly firstFooter?: string | Uint8Array;
  /** Text to set across each page, such as `'PAID'`. */
  readonly watermark?: string;
  /** Extra style sheets, as text. They come after the document's own. */
  readonly css?: string | readonly string[];
  /** Makes the input a Handlebars template, and fills it. */
  readonly data?: object;
  /** Functions that the template may call: by name, or as the path of a module that exports them. */
  readonly helpers?: Helpers | readonly Helpers[];
  /** Templates that it may include with `{{> name}}`: by name, or as the path of a file or a folder. */
  readonly partials?: Partials | readonly Partials[];
  /** Where relative URLs resolve, and the folder that may be read. Without it only `data:` URLs load. */
  readonly baseDir?: string;
  /** Further folders and URL origins that may be read. `'https://*'` is any public host. */
  readonly allow?: readonly string[];
  /** Supplies a sheet, image or font. Give `undefined` to leave it to `baseDir` and `allow`. */
  readonly loadResource?: LoadResource;
  /** Milliseconds that one fetch may take. */
  readonly fetchTimeout?: number;
  readonly fonts?: readonly FontOption[];
  /** `'fallback'` uses the machine's fonts for characters that no other font has; `true` also by family name. */
  readonly systemFonts?: boolean | 'fallback';
  /** The defaults come from `<title>`, `<meta>` and `lang`. */
  readonly metadata?: Metadata;
  /** With `'prawn'`, every `<font size>` is in points and a newline breaks the line. */
  readonly dialect?: 'html' | 'prawn';
  /** The encoding of input given as bytes. By default it is found as a browser finds it. */
  readonly encoding?: string;
  /** Gets each distinct warning. By default they go to `process.emitWarning`. */
  readonly onWarning?: (warning: Warning) => void;
  /** Gets each distinct note: a page is as its CSS asks, but probably not as meant. By default they are dropped. */
  readonly onNote?: (note: Note) => void;
  /** Makes any warning an error. */
  readonly strict?: boolean;
  /** Outlines every box, to show how the pages are laid out. Nothing moves. */
  readonly debugBoxes?: boolean;
  readonly limits?: Partial<Limits>;
  readonly signal?: AbortSignal;
  /** Milliseconds that the conversion may take. */
  readonly timeout?: number;
}
