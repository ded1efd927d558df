import type { HtmlToPngOptions } from '../../convert/options/png-options.js';
import { nodeHost } from '../host.js';
import type { PdfBuffer } from '../html-to-pdf.js';

/** Converts a document, and gives a PNG file of each page of its PDF. It needs the package `@hyzyla/pdfium`. */
export async function htmlToPng(html: string | Uint8Array, options?: HtmlToPngOptions): Promise<PdfBuffer[]> {
  return (await import('./convert-to-png.js')).convertToPng(html, options, nodeHost);
}
