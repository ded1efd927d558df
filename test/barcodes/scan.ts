import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { openPdf } from '../support/read.js';

// Without its binary at hand, the reader would fetch one.
const binary = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(binary).buffer } });

interface CanvasFactory {
  create(width: number, height: number): { canvas: HTMLCanvasElement; context: CanvasRenderingContext2D };
}

/** A page's pixels as pdf.js draws them, at `scale` for each CSS pixel. */
export async function pixelsOf(pdf: Uint8Array, scale = 2, pageNumber = 1) {
  const document = await openPdf(pdf);
  const page = await document.getPage(pageNumber);
  const viewport = page.getViewport({ scale: (scale * 4) / 3 });
  const [width, height] = [Math.round(viewport.width), Math.round(viewport.height)];
  const { canvas, context } = (document.canvasFactory as CanvasFactory).create(width, height);
  await page.render({ canvas, viewport }).promise;
  const pixels = context.getImageData(0, 0, width, height);
  await document.destroy();
  return pixels;
}

/** The codes that ZXing finds on a page. */
export async function scan(...page: Parameters<typeof pixelsOf>) {
  return readBarcodes(await pixelsOf(...page), { textMode: 'Plain' });
}
