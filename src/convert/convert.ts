import type { Canvas } from '../graphics/canvas.js';
import type { Overlay, Page } from '../pages/page.js';
import { paintOverlay, paintPage } from '../paint/paint-page.js';
import type { Host } from './host.js';
import type { ConvertOptions } from './options/options.js';
import { settingsFrom } from './options/settings.js';
import { Conversion } from './pipeline/conversion.js';
import { withLateFonts } from './pipeline/late-fonts.js';
import { type Layout, layOut } from './pipeline/lay-out.js';
import { OutlineCollector } from './pipeline/outline.js';
import { PageSelection } from './pipeline/page-selection.js';
import { type OutputStep, openOutput } from './pipeline/pdf-output.js';

/** The whole road from HTML to PDF. A page is laid out only when the bytes before it have been taken. */
export async function* convert(
  html: string | Uint8Array,
  options: ConvertOptions | undefined,
  host: Host,
): AsyncGenerator<Uint8Array> {
  const conversion = new Conversion(settingsFrom(options), host);
  try {
    yield* withLateFonts(conversion, () => writePdf(html, conversion));
  } catch (error) {
    throw conversion.explain(error);
  } finally {
    conversion.close();
  }
}

async function* writePdf(html: string | Uint8Array, conversion: Conversion): AsyncGenerator<Uint8Array> {
  const { prepared, metadata, pictures, effects, parts } = await layOut(html, conversion);
  const { settings } = conversion;
  const output = await openOutput(conversion, { metadata });
  const outline = new OutlineCollector(prepared.tree.bookmarks ?? []);
  const tag = settings.tagged ? (await import('./tagging/structure.js')).documentTag(prepared.styled) : undefined;
  const debugging = settings.debugBoxes ? await import('../inspect/outline-boxes.js') : undefined;
  const environment = { pictures, effects, tag, omitsBackgrounds: !settings.printBackground };
  const drawPart: DrawPart = (part, canvas) => {
    if (part.kind === 'page') paintPage(part, canvas, environment);
    else paintOverlay(part, canvas, environment);
    debugging?.outlineBoxes(part, canvas);
  };
  yield* output.write(stepsOf(parts, drawPart, outline, conversion), () => outline.entries());
}

type DrawPart = (part: Page | Overlay, canvas: Canvas) => void;

function* stepsOf(
  parts: Layout['parts'],
  drawPart: DrawPart,
  outline: OutlineCollector,
  { settings, fonts }: Conversion,
): Generator<OutputStep> {
  const selection = new PageSelection(settings.pageRanges);
  for (const part of parts) {
    const pageIndex = part && selection.place(part);
    if (part?.kind === 'page') outline.addPage(part, pageIndex);
    if (!part || pageIndex === undefined) {
      yield undefined;
      continue;
    }
    const draw = (canvas: Canvas): void => drawPart(part, canvas);
    if (part.kind === 'page') {
      const { boxes, rotation } = part;
      yield { kind: 'page', size: part, boxes, rotation, letterheadIndex: selection.pageCount - 1, draw };
    } else yield { kind: 'addition', pageIndex, draw };
  }
  selection.finish();
  fonts.reportMissingGlyphs();
}
