// Several documents in one PDF. Each takes the usual road to pages, and the caller says what is drawn where.
import type { Size } from '../core/geometry.js';
import type { Canvas } from '../graphics/canvas.js';
import type { HtmlDocument } from '../html/element.js';
import type { Overlay, Page } from '../pages/page.js';
import { paintOverlay, paintPage } from '../paint/paint-page.js';
import type { OutlineEntry } from '../pdf/outline.js';
import type { Host } from './host.js';
import type { ConvertOptions } from './options/options.js';
import { settingsFrom } from './options/settings.js';
import { Conversion } from './pipeline/conversion.js';
import { layOut } from './pipeline/lay-out.js';
import { OutlineCollector } from './pipeline/outline.js';
import { openOutput } from './pipeline/pdf-output.js';

/** All the pages of a document. Unlike `convert`, this holds them in memory. */
export interface LaidOutDocument {
  readonly title: string | undefined;
  readonly pages: readonly Page[];
  /** Empty without the option `outline`. Its pages count from this document's first. */
  readonly outline: readonly OutlineEntry[];
  draw(pageIndex: number, canvas: Canvas): void;
}

/** `edit` may change the text and attributes of the parsed document, but not its elements. */
export async function layOutWhole(
  html: string | Uint8Array,
  options: ConvertOptions,
  host: Host,
  edit?: (document: HtmlDocument) => void,
): Promise<LaidOutDocument> {
  const conversion = new Conversion(settingsFrom(options), host);
  conversion.editDocument = edit;
  try {
    const { prepared, metadata, pictures, parts } = await layOut(html, conversion);
    const outline = new OutlineCollector(prepared.tree.bookmarks ?? []);
    const environment = { pictures, omitsBackgrounds: !conversion.settings.printBackground };
    const pages: Page[] = [];
    const lateOverlays = new Map<number, Overlay>();
    for (const part of parts) {
      if (part?.kind === 'page') outline.addPage(part, pages.push(part) - 1);
      else if (part) lateOverlays.set(part.pageIndex, part);
      await conversion.checkpoint();
    }
    const { fonts } = conversion;
    const draw = (pageIndex: number, canvas: Canvas): void => {
      const overlay = lateOverlays.get(pageIndex);
      paintPage(pages[pageIndex], canvas, environment);
      if (overlay) paintOverlay(overlay, canvas, environment);
      if (pageIndex === pages.length - 1) fonts.reportMissingGlyphs();
    };
    return { title: metadata.title, pages, outline: outline.entries(), draw };
  } catch (error) {
    throw conversion.explain(error);
  } finally {
    conversion.close();
  }
}

export interface Sheet {
  readonly size: Size;
  readonly draw: (canvas: Canvas) => void;
}

/** Of the `options`, only those of the file as a whole apply. */
export async function* writeSheets(
  sheets: readonly Sheet[],
  outline: readonly OutlineEntry[],
  options: ConvertOptions,
  host: Host,
): AsyncGenerator<Uint8Array> {
  const conversion = new Conversion(settingsFrom(options), host);
  try {
    const metadata = { creationDate: host.defaultDate(), ...conversion.settings.metadata };
    const output = await openOutput(conversion, { metadata });
    yield* output.write(
      sheets.map((sheet) => ({ kind: 'page', ...sheet })),
      () => outline,
    );
  } finally {
    conversion.close();
  }
}
