// On the web, a default font is fetched only once a document needs it, and layout cannot wait for that. So the work
// stops, and starts again with the font. It then makes the same bytes as if the font had always been there.
import { FontNotLoaded } from '../../core/platform.js';
import type { Conversion } from './conversion.js';

type Write = () => AsyncGenerator<Uint8Array>;

/** Calls `write` until it meets no font that is still to be loaded. Each byte is given once. */
export async function* withLateFonts(conversion: Conversion, write: Write): AsyncGenerator<Uint8Array> {
  if (!conversion.host.hasLateFonts?.()) return yield* write();
  // Encryption is random, so a second try could not go on from the bytes of the first.
  const attempt = conversion.settings.encrypt ? () => whenWhole(write()) : write;
  let given = 0;
  for (;;) {
    conversion.startAttempt();
    try {
      let written = 0;
      for await (const chunk of attempt()) {
        written += chunk.length;
        if (written <= given) continue;
        yield chunk.subarray(given - written);
        given = written;
      }
      return;
    } catch (error) {
      if (!(error instanceof FontNotLoaded)) throw error;
      await conversion.waitFor(error.load());
    }
  }
}

async function* whenWhole(pdf: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of pdf) chunks.push(chunk);
  yield* chunks;
}
