import type { Note, Warning } from '../../core/diagnostics.js';
import type { Limits } from '../../core/limits.js';
import type { LoadResource } from '../../resources/loader.js';
import type { Helpers, Partials } from '../../template/options.js';
import type { PdfOptions } from './pdf-options.js';

/** A CSS length such as `'2cm'`, or a number of points. */
export type Length = string | number;

type PageSize = Length | readonly [width: Length, height: Length];
type Margin = Length | readonly Length[] | { readonly [Side in 'top' | 'right' | 'bottom' | 'left']?: Length };
type HeaderValues = Readonly<Record<string, string>>;

/** Headers by the origin that gets them, with `'*'` for every host; or a function that gives those for a URL. */
export type RequestHeaders = Readonly<Record<string, HeaderValues>> | ((url: string) => HeaderValues | undefined);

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
  readonly pageSize?: PageSize;
  readonly landscape?: boolean;
  /** As CSS's `margin`: `'2cm 1cm'`; or by side. Wins over `@page`. */
  readonly margin?: Margin;
  /**
   * Replaces the default of A4 with 10mm margins, so `@page` wins over it. With `fit`, the sheet keeps this size, and
   * a page of another size is centred on it, scaled down if need be.
   */
  readonly paper?: { readonly size?: PageSize; readonly margin?: Margin; readonly fit?: boolean };
  /** The media type that style sheets see. It is `'print'` by default. */
  readonly media?: 'print' | 'screen';
  /** Enlarges or reduces the body, from 0.1 to 10. The paper, its margins and what stands in them keep their size. */
  readonly scale?: number;
  /** The pages to write, as in `'1-3, 5, 8-'`. Page numbers and totals stay those of the whole document. */
  readonly pageRanges?: string;
  /** With `false`, backgrounds are left out and light text is darkened, except under `print-color-adjust: exact`. */
  readonly printBackground?: boolean;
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
  /**
   * With `'sheet'`, a header or a footer has only its own styles, and stands in a box as wide as the sheet and as high
   * as the margin, which does not grow.
   */
  readonly headerLayout?: 'fitted' | 'sheet';
  /** Text to set across each page, such as `'PAID'`. */
  readonly watermark?: string;
  /** Extra style sheets, as text. They come after the document's own. */
  readonly css?: string | readonly string[];
  /** Compiles the document's classes with the installed Tailwind 4. `theme` is the path of a CSS file for it. */
  readonly tailwind?: boolean | { readonly theme?: string };
  /** Makes the input a Handlebars template, and fills it. */
  readonly data?: object;
  /** Functions that the template may call: by name, or as the path of a module that exports them. */
  readonly helpers?: Helpers | readonly Helpers[];
  /** Templates that it may include with `{{> name}}`: by name, or as the path of a file or a folder. */
  readonly partials?: Partials | readonly Partials[];
  /** Where relative URLs resolve, and the folder that may be read. Without it only `data:` URLs load. */
  readonly baseDir?: string;
  /** The document's own `http` or `https` address, which its URLs and links resolve against. It allows nothing. */
  readonly baseUrl?: string;
  /** Further folders and URL origins that may be read. `'https://*'` is any public host. */
  readonly allow?: readonly string[];
  /** Supplies a sheet, image or font. Give `undefined` to leave it to `baseDir` and `allow`. */
  readonly loadResource?: LoadResource;
  /** Further headers to send with fetches. */
  readonly requestHeaders?: RequestHeaders;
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
