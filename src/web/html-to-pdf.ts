import { convert } from '../convert/convert.js';
import type { ConvertOptions } from '../convert/options/options.js';
import { concatenate } from '../core/bytes.js';
import { webHost } from './host.js';

/** `Uint8Array<ArrayBuffer>`, spelt so that TypeScript before 5.7 reads it too. */
export type PdfBytes = ReturnType<Uint8Array['slice']>;

/** Converts a document, or a fragment of one. Rejects with a `ScampiError`. */
export function htmlToPdf(html: string | Uint8Array, options?: ConvertOptions): Promise<PdfBytes> {
  return collect(convert(html, options, webHost));
}

/** Gives each page as it is finished, and no faster than it is read. Every failure errors the stream. */
export function htmlToPdfStream(html: string | Uint8Array, options?: ConvertOptions): ReadableStream<Uint8Array> {
  return streamOf(convert(html, options, webHost));
}

export async function collect(pdf: AsyncIterable<Uint8Array>): Promise<PdfBytes> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of pdf) chunks.push(chunk);
  return concatenate(chunks) as PdfBytes;
}

export function streamOf(pdf: AsyncGenerator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await pdf.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await pdf.return(undefined);
    },
  });
}
