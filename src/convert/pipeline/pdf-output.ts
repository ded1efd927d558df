// The one loop that writes a PDF, for HTML and for the drawing API alike.

import type { Origin } from '../../core/diagnostics.js';
import type { Size } from '../../core/geometry.js';
import type { Canvas } from '../../graphics/canvas.js';
import type { Encryption } from '../../pdf/encryption.js';
import { openWriter } from '../../pdf/open-writer.js';
import type { OutlineEntry } from '../../pdf/outline.js';
import type { PageSetup, PdfWriter, WriterOptions } from '../../pdf/writer.js';
import { FROM_DATA, pdfFeatures } from '../options/pdf-options.js';
import type { Conversion } from './conversion.js';
import { imageFitting } from './image-sizes.js';
import type { openSignature } from './open-signature.js';
import { PdfSources } from './other-pdfs.js';

/** A new page. Without a template of its own, it gets the letterhead. */
interface NewPage extends PageSetup {
  readonly kind: 'page';
  readonly size: Size;
  /** Its index in the whole document, where pages before it are left out. */
  readonly letterheadIndex?: number;
  readonly draw: (canvas: Canvas) => void;
}

/** More to draw on a page that is already written. */
interface Addition {
  readonly kind: 'addition';
  readonly pageIndex: number;
  readonly draw: (canvas: Canvas) => void;
}

/** `undefined` writes nothing. It gives other work a turn during a long step. */
export type OutputStep = NewPage | Addition | undefined;

export interface PdfOutput {
  /** The existing PDFs that this file uses. */
  readonly sources: PdfSources;
  /** Takes a step only when the bytes before it have been taken. `outline` is called after the last step. */
  write(steps: Iterable<OutputStep>, outline: () => readonly OutlineEntry[]): AsyncGenerator<Uint8Array>;
}

/** Reads every file that the options name, so that a bad one fails before any bytes leave. */
export async function openOutput(
  conversion: Conversion,
  options: Omit<WriterOptions, 'platform'>,
  encrypt: Encryption | undefined = conversion.settings.encrypt,
): Promise<PdfOutput> {
  const { settings, host } = conversion;
  const facturX =
    settings.facturX === FROM_DATA ? await (await import('./e-invoice.js')).xmlFromData(conversion) : settings.facturX;
  const features = pdfFeatures({ ...settings, encrypt, facturX }, (file) => conversion.bytesOf(file));
  const signature =
    settings.sign && (await (await import('./open-signature.js')).openSignature(settings.sign, conversion));
  const pdfua = settings.pdfua ? { locate: (origin: Origin) => conversion.warnings.placeOf(origin) } : undefined;
  const writer = await openWriter(
    { ...options, platform: host.platform, fitImage: await imageFitting(conversion) },
    { ...features, signature, pdfua },
  );
  const sources = new PdfSources(host, settings.limits, conversion.warn);
  const letterhead = await sources.letterhead(settings.letterhead);
  const appended = await sources.pagesOf(settings.append);

  const file = { conversion, writer, signature, letterhead, appended };
  return { sources, write: (steps, outline) => write(file, steps, outline) };
}

interface OpenFile {
  readonly conversion: Conversion;
  readonly writer: PdfWriter;
  readonly signature: Awaited<ReturnType<typeof openSignature>> | undefined;
  readonly letterhead: Awaited<ReturnType<PdfSources['letterhead']>>;
  readonly appended: Awaited<ReturnType<PdfSources['pagesOf']>>;
}

async function* write(
  { conversion, writer, signature, letterhead, appended }: OpenFile,
  steps: Iterable<OutputStep>,
  outline: () => readonly OutlineEntry[],
): AsyncGenerator<Uint8Array> {
  for (const step of steps) {
    if (step?.kind === 'addition') writer.drawOver(step.pageIndex, step.draw);
    else if (step) {
      const { size, draw, boxes, rotation, template = letterhead(step.letterheadIndex ?? writer.pageCount) } = step;
      writer.addPage(size, draw, { template, boxes, rotation });
    }
    conversion.enforceStrict();
    const chunks = writer.takeBytes();
    signature?.cover(chunks);
    yield* chunks;
    await conversion.checkpoint();
  }
  for (const template of appended) writer.appendPage(template);
  await conversion.inTurns(writer.finish(outline()));
  conversion.enforceStrict();
  yield* signature ? [await conversion.waitFor(signature.seal(writer.takeBytes()))] : writer.takeBytes();
}
