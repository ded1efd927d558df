// Draws a PDF's pages as pixels with PDFium's WebAssembly, which is an optional peer.
import type { PDFiumLibrary, PDFiumPage } from '@hyzyla/pdfium';
import { ScampiError } from '../../core/diagnostics.js';
import type { Size } from '../../core/geometry.js';
import { importPeer } from '../modules.js';

const PACKAGE = '@hyzyla/pdfium';
/** WebAssembly's memory never shrinks, so an instance that has held more bytes than this is not kept. */
const MOST_KEPT_BYTES = 64 * 2 ** 20;

export interface DrawnPage extends Size {
  readonly rgba: Uint8Array;
  readonly points: Size;
}

/** Gives the size in pixels for a page of this size in points. It may throw to refuse the page. */
export type SizePage = (points: Size, pageNumber: number) => Size;

export type DrawPages = (pdf: Uint8Array, sizePage: SizePage) => AsyncGenerator<DrawnPage>;

let kept: Promise<PDFiumLibrary> | undefined;

export async function openPdfium(): Promise<DrawPages> {
  kept ??= startLibrary();
  try {
    const library = await kept;
    return (pdf, sizePage) => drawPages(library, pdf, sizePage);
  } catch (error) {
    kept = undefined;
    throw error;
  }
}

async function startLibrary(): Promise<PDFiumLibrary> {
  const peer = await importPeer(PACKAGE).catch((cause) => {
    throw new ScampiError('invalid-option', `A PNG needs one more package. Run: npm install ${PACKAGE}`, { cause });
  });
  return (peer as { PDFiumLibrary: typeof PDFiumLibrary }).PDFiumLibrary.init().catch((cause) => {
    throw new ScampiError('invalid-option', `${PACKAGE} is installed, but does not start: ${cause}`, { cause });
  });
}

async function* drawPages(library: PDFiumLibrary, pdf: Uint8Array, sizePage: SizePage): AsyncGenerator<DrawnPage> {
  try {
    const document = await library.loadDocument(pdf);
    try {
      for (const page of document.pages()) {
        const drawn = await draw(page, sizePage);
        if (pdf.length + drawn.rgba.length > MOST_KEPT_BYTES) kept = undefined;
        yield drawn;
      }
    } finally {
      document.destroy();
    }
  } catch (cause) {
    // The instance may be out of memory, or still hold the page.
    kept = undefined;
    if (cause instanceof ScampiError) throw cause;
    throw new ScampiError('invalid-pdf', `PDFium cannot draw the pages: ${cause}`, { cause });
  }
}

async function draw(page: PDFiumPage, sizePage: SizePage): Promise<DrawnPage> {
  const { originalWidth, originalHeight } = page.getOriginalSize();
  const points = { width: originalWidth, height: originalHeight };
  const { width, height } = sizePage(points, page.number + 1);
  const { data } = await page.render({ width, height, render: 'bitmap', renderFormFields: true });
  return { width, height, rgba: data, points };
}
