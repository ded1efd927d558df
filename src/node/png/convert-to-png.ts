import { convert } from '../../convert/convert.js';
import type { Host } from '../../convert/host.js';
import { type HtmlToPngOptions, type Resolution, splitPngOptions } from '../../convert/options/png-options.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { Stopper } from '../../convert/pipeline/stopper.js';
import type { Size } from '../../core/geometry.js';
import { checkLimit } from '../../core/limits.js';
import { writePng } from '../../images/write-png.js';
import { collect, type PdfBuffer } from '../html-to-pdf.js';
import { openPdfium } from './pdfium.js';

const POINTS_PER_INCH = 72;

/** Makes the PDF, and then a PNG file of each of its pages. */
export async function convertToPng(
  html: string | Uint8Array,
  options: HtmlToPngOptions | undefined,
  host: Host,
): Promise<PdfBuffer[]> {
  const { resolution, rest } = splitPngOptions(options);
  const { limits, signal, timeout } = settingsFrom(rest);
  const stopper = new Stopper({ signal, timeout });
  const drawPages = await openPdfium();
  // Neither shows on a page, and a signature may cost a call to a key service.
  const pdf = await collect(convert(html, { ...rest, encrypt: undefined, sign: undefined }, host));

  const sizePage = (points: Size, pageNumber: number): Size => {
    const { width, height } = pixelsFor(points, resolution);
    checkLimit(limits, 'imagePixels', width * height, `The picture of page ${pageNumber}, at ${width} by ${height},`);
    return { width, height };
  };
  const files: PdfBuffer[] = [];
  let bytes = 0;
  for await (const page of drawPages(pdf, sizePage)) {
    const png = writePng(page.rgba, page, dpiFor(page.points, resolution));
    files.push(Buffer.from(png));
    bytes += png.length;
    checkLimit(limits, 'decompressedBytes', bytes, `The size of the pictures up to page ${files.length}`);
    await host.nextTurn();
    stopper.check();
  }
  return files;
}

function dpiFor(points: Size, resolution: Resolution): number {
  return 'dpi' in resolution ? resolution.dpi : (resolution.width / points.width) * POINTS_PER_INCH;
}

function pixelsFor(points: Size, resolution: Resolution): Size {
  const scale = dpiFor(points, resolution) / POINTS_PER_INCH;
  const inPixels = (length: number): number => Math.max(1, Math.round(length * scale));
  return { width: inPixels(points.width), height: inPixels(points.height) };
}
