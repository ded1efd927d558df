import { convert } from '../convert/convert.js';
import type { ConvertOptions } from '../convert/options/options.js';
import { settingsFrom } from '../convert/options/settings.js';
import { Stopper } from '../convert/pipeline/stopper.js';
import { concatenate } from '../core/bytes.js';
import { defaultFontsLoaded } from './default-fonts.js';
import { webHost } from './host.js';

/** Converts a document, or a fragment of one. Rejects with a `ScampiError`. */
export function htmlToPdf(html: string | Uint8Array, options?: ConvertOptions): Promise<Uint8Array<ArrayBuffer>> {
  return collect(convertWithFonts(html, options));
}

/** Gives each page as it is finished, and no faster than it is read. Every failure errors the stream. */
export function htmlToPdfStream(html: string | Uint8Array, options?: ConvertOptions): ReadableStream<Uint8Array> {
  return streamOf(convertWithFonts(html, options));
}

async function* convertWithFonts(html: string | Uint8Array, options?: ConvertOptions): AsyncGenerator<Uint8Array> {
  await new Stopper(settingsFrom(options)).race(defaultFontsLoaded());
  yield* convert(html, options, webHost);
}

export async function collect(pdf: AsyncIterable<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of pdf) chunks.push(chunk);
  return concatenate(chunks) as Uint8Array<ArrayBuffer>;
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
