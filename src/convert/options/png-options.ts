import { ScampiError } from '../../core/diagnostics.js';
import * as is from './checks.js';
import type { ConvertOptions } from './options.js';

export interface HtmlToPngOptions extends ConvertOptions {
  /** Pixels for each inch. The default is 96, which gives one for each CSS pixel. */
  readonly dpi?: number;
  /** The width of every picture in pixels, in place of `dpi`. */
  readonly width?: number;
}

export type Resolution = { readonly dpi: number } | { readonly width: number };

const CSS_DPI = 96;

/** Takes out the options that size the pictures, and checks them. The rest are those of the PDF. */
export function splitPngOptions(options: HtmlToPngOptions | undefined): {
  resolution: Resolution;
  rest: ConvertOptions;
} {
  const { dpi, width, ...rest } = is.record(options ?? {}, '');
  if (width === undefined) return { resolution: { dpi: is.withDefault(is.positive, CSS_DPI)(dpi, 'dpi') }, rest };
  if (dpi !== undefined) throw new ScampiError('invalid-option', 'The option width cannot go with a dpi. Give one.');
  return { resolution: { width: is.count(width, 'width') }, rest };
}
