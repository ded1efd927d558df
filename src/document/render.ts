// Replays each page's recorded drawings into a PDF.
import * as is from '../convert/options/checks.js';
import { type OutputStep, openOutput } from '../convert/pipeline/pdf-output.js';
import { type Edges, PX_PER_PT, type Rect, type Size } from '../core/geometry.js';
import type { Canvas } from '../graphics/canvas.js';
import type { Encryption } from '../pdf/encryption.js';
import { outlineEntries } from './outline.js';
import type { Repeats } from './repeats.js';
import type { DocumentState, Drawing } from './state.js';
import { misuse } from './values.js';

/** Any object that can take the PDF, a part at a time. If a method gives a promise, that is awaited. */
export interface ByteSink<Bytes = Uint8Array> {
  write(bytes: Bytes): unknown;
  end?(): unknown;
}

export const byteSink = is.satisfying<ByteSink>(
  'a stream, or an object with a write method',
  (value) => is.isRecord(value) && typeof value.write === 'function',
);

export async function writeTo<Bytes>(sink: ByteSink<Bytes>, chunks: AsyncIterable<Bytes>): Promise<void> {
  for await (const chunk of chunks) await sink.write(chunk);
  if (typeof sink.end === 'function') await sink.end();
}

/** The file's bytes, page by page. The document is left as it was, so it can be drawn on and rendered again. */
export async function* renderDocument(
  state: DocumentState,
  repeats: Repeats,
  encrypt: Encryption | undefined,
): AsyncGenerator<Uint8Array> {
  state.checkIdle();
  const { conversion } = state;
  const { settings, host } = conversion;
  if (state.pages.length === 0 && settings.append.length === 0) {
    throw misuse('The document has no page to render. Call startNewPage first.');
  }
  const bookmarks = outlineEntries(state.bookmarks, new Map(state.pages.map((page, index) => [page, index])));
  const pages = await repeats.finishedPages();
  await state.images.finishLoading();

  const { compress, printScaling } = state.settings;
  const metadata = { creationDate: host.defaultDate(), ...settings.metadata };
  const output = await openOutput(conversion, { metadata, compress, printScaling, nameAllAnchors: true }, encrypt);
  // Stands for this one rendering, so that a drawing can keep something for the length of it.
  const rendering = {};
  const steps: OutputStep[] = [];
  for (const page of pages) {
    const size = { width: page.setup.width * PX_PER_PT, height: page.setup.height * PX_PER_PT };
    const source = page.template && (await output.sources.load(page.template, 'template'));
    steps.push({
      kind: 'page',
      size,
      draw: (canvas) => play(page.drawings, canvas, size, rendering),
      template: source ? { source, pageNumber: page.templatePage ?? 1 } : undefined,
      boxes: {
        crop: inset(size, page.crop),
        bleed: inset(size, page.bleed),
        trim: inset(size, page.trims),
        art: inset(size, page.artIndents),
      },
    });
  }
  conversion.fonts.reportMissingGlyphs();
  yield* output.write(steps, () => bookmarks);
}

function play(drawings: readonly Drawing[], canvas: Canvas, { height }: Size, rendering: object): void {
  canvas.transform([PX_PER_PT, 0, 0, PX_PER_PT, 0, height]);
  for (const drawing of drawings) drawing(canvas, rendering);
}

function inset(size: Size, indents: Partial<Edges> | undefined): Rect | undefined {
  if (!indents) return undefined;
  const sides = [indents.top, indents.right, indents.bottom, indents.left];
  const [top, right, bottom, left] = sides.map((points = 0) => points * PX_PER_PT);
  return { x: left, y: top, width: size.width - left - right, height: size.height - top - bottom };
}
