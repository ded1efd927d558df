// Replays each page's recorded drawings into a PDF.
import { type OutputStep, openOutput } from '../convert/pipeline/pdf-output.js';
import { type Edges, PX_PER_PT, type Rect, type Size } from '../core/geometry.js';
import type { Canvas } from '../graphics/canvas.js';
import type { Encryption } from '../pdf/encryption.js';
import { outlineEntries } from './outline.js';
import type { Repeats } from './repeats.js';
import type { DocumentState, Drawing } from './state.js';
import { misuse } from './values.js';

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
