// The options `header`, `footer` and `watermark`. Each is a small document of its own.
import furnitureSheet from '../../../stylesheets/furniture.css?raw';
import type { Size } from '../../core/geometry.js';
import type { Picture } from '../../graphics/picture.js';
import { attribute, type Element, type HtmlDocument, textContent } from '../../html/element.js';
import { parseHtml } from '../../html/parse.js';
import type { Furniture } from '../../pages/margins/page-margins.js';
import type { PdfMetadata } from '../../pdf/metadata.js';
import type { Conversion } from './conversion.js';
import { type PreparedDocument, prepareBoxes } from './prepare-document.js';
import { readPart } from './read-document.js';
import { applyStyles } from './styling.js';

type Editable = { -readonly [Key in keyof Element]: Element[Key] };

/** Also gives the pictures of the document and of all three together. */
export async function loadFurniture(
  main: PreparedDocument,
  viewport: Size,
  metadata: PdfMetadata,
  conversion: Conversion,
): Promise<{ furniture: Furniture; pictures: ReadonlyMap<string, Picture> }> {
  const { header, footer, watermark } = conversion.settings;
  const band = async (html: typeof header, name: string): Promise<PreparedDocument | undefined> =>
    html?.length
      ? loadBand(await readPart(html, name, conversion), main.document, viewport, metadata, conversion)
      : undefined;
  const parts = [
    await band(header, '<header>'),
    await band(footer, '<footer>'),
    watermark?.trim() ? await loadWatermark(watermark, viewport, conversion) : undefined,
  ];
  const [top, bottom, mark] = parts.map((part) => part?.tree.root);
  return {
    furniture: { header: top, footer: bottom, watermark: mark },
    pictures: new Map([main, ...parts].flatMap((part) => [...(part?.pictures ?? [])])),
  };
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
    // It inherits what the document's own content does: its language, its direction, rules for the body's classes.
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

/** Page numbers are left to the sheet. A title or a date that the element has of its own stays. */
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
