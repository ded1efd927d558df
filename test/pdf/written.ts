import { inflateSync } from 'node:zlib';
import { atOnce } from '../../src/core/steps.js';
import type { Canvas } from '../../src/graphics/canvas.js';
import { nodePlatform as platform } from '../../src/node/platform.js';
import { PdfWriter, type WriterOptions } from '../../src/pdf/writer.js';
import { openPdf } from '../support/read-pdf.js';

export const SQUARE = { width: 100, height: 100 };

export const newWriter = (options: Partial<WriterOptions> = {}) =>
  new PdfWriter({ platform, metadata: {}, ...options });

export function bytesOf(writer: PdfWriter, ...outline: Parameters<PdfWriter['finish']>) {
  atOnce(writer.finish(...outline));
  return Buffer.concat(writer.takeBytes());
}

/** A PDF with a page of 100 by 100px for each drawing. */
export function written(...pages: ((canvas: Canvas) => void)[]) {
  const writer = newWriter();
  for (const draw of pages) writer.addPage(SQUARE, draw);
  return bytesOf(writer);
}

/** The file with its streams unpacked, one character for each byte. */
export function textOf(pdf: Uint8Array) {
  return Buffer.from(pdf)
    .toString('latin1')
    .replace(/(?<=\/FlateDecode[^\n]*\nstream\n).*?(?=\nendstream)/gs, (data) =>
      inflateSync(Buffer.from(data, 'latin1')).toString('latin1'),
    );
}

/** Has pdf.js draw the first page, and gives the red, green and blue at a point. */
export async function rendered(pdf: Uint8Array) {
  const document = await openPdf(pdf);
  const page = await document.getPage(1);
  const viewport = page.getViewport({ scale: 96 / 72 });
  // biome-ignore lint/suspicious/noExplicitAny: pdf.js leaves its factory untyped.
  const { canvas, context } = (document.canvasFactory as any).create(
    Math.round(viewport.width),
    Math.round(viewport.height),
  );
  await page.render({ canvas, viewport }).promise;
  const { data, width } = context.getImageData(0, 0, canvas.width, canvas.height);
  await document.destroy();
  return (x: number, y: number): number[] => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
}

/** A PDF from its objects' texts, numbered from 1, the first being the catalog. */
export function pdfOf(...objects: string[]) {
  let text = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  return Buffer.from(
    `${text}${table}trailer<</Root 1 0 R/Size ${objects.length + 1}>>\nstartxref\n${text.length}\n%%EOF\n`,
    'latin1',
  );
}

export const stream = (content: string, entries = '') =>
  `<<${entries}/Length ${content.length}>>\nstream\n${content}\nendstream`;

/** A PDF of one page of 75 by 75pt, whose content is object 4. */
export const onePage = (content: string, entries = '', ...more: string[]) =>
  pdfOf(
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Count 1/Kids[3 0 R]/MediaBox[0 0 75 75]/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>',
    `<</Type/Page/Parent 2 0 R/Contents 4 0 R${entries}>>`,
    stream(content),
    ...more,
  );

export const NEW_PAGE = '<div style="break-after: page"></div>';
