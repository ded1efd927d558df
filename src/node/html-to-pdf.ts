import { Readable } from 'node:stream';
import { convert } from '../convert/convert.js';
import type { ConvertOptions } from '../convert/options/options.js';
import { nodeHost } from './host.js';

/** `Buffer<ArrayBuffer>`, which `Response` and `Blob` ask for, spelt so that TypeScript before 5.7 reads it too. */
export type PdfBuffer = ReturnType<typeof Buffer.concat>;

/** Converts a document, or a fragment of one. Rejects with a `ScampiError`. */
export function htmlToPdf(html: string | Uint8Array, options?: ConvertOptions): Promise<PdfBuffer> {
  return collect(convert(html, options, nodeHost));
}

/** Gives each page as it is finished, and no faster than it is read. Every failure is an `error` event. */
export function htmlToPdfStream(html: string | Uint8Array, options?: ConvertOptions): Readable {
  return Readable.from(convert(html, options, nodeHost), { objectMode: false });
}

export async function collect(pdf: AsyncIterable<Uint8Array>): Promise<PdfBuffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of pdf) chunks.push(chunk);
  return Buffer.concat(chunks);
}
