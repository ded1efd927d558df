// The options `header`, `footer` and `watermark`. Each is a small document of its own.
import furnitureSheet from '../../../stylesheets/furniture.css?raw';
import type { Size } from '../../core/geometry.js';
import { attribute, type Element, type HtmlDocument, textContent } from '../../html/element.js';
import { parseHtml } from '../../html/parse.js';
import type { Furniture } from '../../pages/margins/page-margins.js';
import type { PdfMetadata } from '../../pdf/metadata.js';
import type { Conversion } from './conversion.js';
import { type PreparedDocument, prepareBoxes } from './prepare-document.js';
import { readPart } from './read-document.js';
import { applyStyles } from './styling.js';

type Editable = { -readonly [Key in keyof Element]: Element[Key] };

/** Prepares those of the three options that are given. */
export async function loadFurniture(
  main: PreparedDocument,
  viewport: Size,
  metadata: PdfMetadata,
  conversion: Conversion,
): Promise<Map<keyof Furniture, PreparedDocument>> {
  const { settings } = conversion;
  const furniture = new Map<keyof Furniture, PreparedDocument>();
  for (const option of ['header', 'footer'] as const) {
    const html = settings[option];
    if (!html?.length) continue;
    const band = await readPart(html, `<${option}>`, conversion);
    furniture.set(option, await loadBand(band, main.document, viewport, metadata, conversion));
  }
  const { watermark } = settings;
  if (watermark?.trim()) furniture.set('watermark', await loadWatermark(watermark, viewport, conversion));
  return furniture;
}

async function loadBand(
  band: HtmlDocument,
  main: HtmlDocument,
  viewport: Size,
  metadata: PdfMetadata,
  conversion: Conversion,
): Promise<PreparedDocument> {
  const document = { ...band, mode: main.mode };
  for (const element of document.elements as readonly Editable[]) {
    // Its `html` and `body` take the main document's attributes, so that language, direction and classes apply.
    const twin =
      element.tag === 'html' || element.tag === 'body'
        ? main.elements.find(({ tag }) => tag === element.tag)
        : undefined;
    if (twin)
      element.attributes = [
        ...element.attributes,
        ...twin.attributes.filter(({ name }) => attribute(element, name) === undefined),
      ];
    else fillIn(element, metadata);
  }
  const withSheets = { ...main, elements: [...main.elements, ...document.elements] };
  const source = { document: withSheets, extraCss: [...conversion.settings.css, furnitureSheet] };
  return prepareBoxes(await applyStyles(document, viewport, conversion, source), conversion);
}

/**
 * Fills in an empty element of class `title` or `date`. Page numbers are emptied, since furniture.css generates them.
 */
function fillIn(element: Editable, { title = '', creationDate, lang }: PdfMetadata): void {
  const classes = attribute(element, 'class')?.split(/\s+/) ?? [];
  if (classes.includes('pageNumber') || classes.includes('totalPages')) element.children = [];
  else if (element.children.some((child) => typeof child !== 'string') || textContent(element).trim()) return;
  else if (classes.includes('title')) element.children = [title];
  else if (classes.includes('date')) element.children = [formatDate(creationDate ?? new Date(), lang)];
}

function formatDate(date: Date, lang: string | undefined): string {
  try {
    return date.toLocaleDateString(lang || 'en', { dateStyle: 'medium', timeZone: 'UTC' });
  } catch {
    // The language tag is not well formed.
    return date.toISOString().slice(0, 10);
  }
}

async function loadWatermark(text: string, viewport: Size, conversion: Conversion): Promise<PreparedDocument> {
  const { warn, settings } = conversion;
  const document = parseHtml('<!doctype html><html class="scampi-watermark"><body dir="auto">', {
    dialect: 'html',
    limits: settings.limits,
    warn,
  });
  (document.elements.at(-1) as Editable).children = [text];
  return prepareBoxes(
    await applyStyles(document, viewport, conversion, { document, extraCss: [furnitureSheet] }),
    conversion,
  );
}
