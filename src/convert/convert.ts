import { explainStackOverflow } from '../core/limits.js';
import { FlowContext } from '../flow/context.js';
import { documentMetadata } from '../html/metadata.js';
import { type PageOptions, viewportOf } from '../pages/page-geometry.js';
import { paginate } from '../pages/paginate.js';
import { paintOverlay, paintPage } from '../paint/paint-page.js';
import { openWriter } from '../pdf/open-writer.js';
import { addFonts, type Content, loadContent } from './content.js';
import { Conversion } from './conversion.js';
import { loadFurniture } from './furniture.js';
import type { Host } from './host.js';
import type { ConvertOptions } from './options.js';
import { PdfSources } from './other-pdfs.js';
import { OutlineCollector } from './outline.js';
import { pdfFeatures } from './pdf-options.js';
import { settingsFrom } from './settings.js';

/** The whole road from HTML to PDF. A page is laid out only when the bytes before it have been taken. */
export async function* convert(
  html: string | Uint8Array,
  options: ConvertOptions | undefined,
  host: Host,
): AsyncGenerator<Uint8Array> {
  const settings = settingsFrom(options);
  const conversion = new Conversion(settings, host);
  try {
    const page: PageOptions = { size: settings.pageSize, landscape: settings.landscape, margin: settings.margin };
    await addFonts(conversion);
    yield* writePages(await loadContent(html, viewportOf(page), conversion, page), page, conversion);
  } catch (error) {
    throw conversion.warnings.trace(explainStackOverflow(error, settings.limits));
  } finally {
    conversion.close();
  }
}

async function* writePages(content: Content, page: PageOptions, conversion: Conversion): AsyncGenerator<Uint8Array> {
  const { document, tree, pageStyles } = content;
  const { settings, host, fonts, warn } = conversion;
  const { shrinkToFit, limits } = settings;
  const { platform } = host;
  const metadata = { creationDate: host.defaultDate(), ...documentMetadata(document), ...settings.metadata };
  const features = pdfFeatures(settings, (file) => conversion.bytesOf(file));
  const writer = await openWriter({ platform, metadata }, features);
  const sources = new PdfSources(host, limits);
  const letterhead = await sources.letterhead(settings.letterhead);
  const appended = await sources.pagesOf(settings.append);
  const outline = new OutlineCollector(tree.bookmarks ?? []);
  const tag = settings.tagged ? (await import('./structure.js')).documentTag(content.styled) : undefined;
  const context = new FlowContext({ fonts, warn, mode: document.mode, limits, poll: conversion.poll });

  const { furniture, pictures } = await loadFurniture(content, viewportOf(page), metadata, conversion);

  const environment = { pictures, tag };
  for (const part of paginate(tree, { context, pageStyles, page, shrinkToFit, pictures, furniture, limits })) {
    if (part?.kind === 'overlay') writer.drawOver(part.pageIndex, (canvas) => paintOverlay(part, canvas, environment));
    else if (part) {
      outline.addPage(part, writer.pageCount);
      const setup = { template: letterhead(writer.pageCount), boxes: part.boxes };
      writer.addPage(part, (canvas) => paintPage(part, canvas, environment), setup);
    }
    conversion.enforceStrict();
    yield* writer.takeBytes();
    await conversion.checkpoint();
  }
  fonts.reportMissingGlyphs();
  for (const template of appended) writer.appendPage(template);
  writer.finish(outline.entries());
  conversion.enforceStrict();
  yield* writer.takeBytes();
}
