// The options `header`, `footer`, `firstHeader`, `firstFooter` and `watermark`. Each is a small document of its own.

import furnitureSheet from '../../../stylesheets/furniture.css?raw';
import pageNumberSheet from '../../../stylesheets/page-numbers.css?raw';
import type { Field } from '../../boxes/box.js';
import type { Draft } from '../../core/draft.js';
import { NO_EDGES, type Size } from '../../core/geometry.js';
import { attribute, type Element, type HtmlDocument, textContent } from '../../html/element.js';
import { parseHtml } from '../../html/parse.js';
import type { Furniture } from '../../pages/margins/furniture.js';
import { type PageOptions, viewportOf } from '../../pages/page-geometry.js';
import type { PdfMetadata } from '../../pdf/metadata.js';
import { BANDS } from '../options/options.js';
import type { Conversion } from './conversion.js';
import { type PreparedDocument, prepareBoxes } from './prepare-document.js';
import { readPart } from './read-document.js';
import { applyStyles, type Styling } from './styling.js';

/** Prepares those of the options that are given and not empty. */
export async function loadFurniture(
  main: PreparedDocument,
  page: PageOptions,
  metadata: PdfMetadata,
  conversion: Conversion,
): Promise<Map<keyof Furniture, PreparedDocument>> {
  const { settings } = conversion;
  const furniture = new Map<keyof Furniture, PreparedDocument>();
  const unscaled = { ...page, scale: 1 };
  for (const option of BANDS) {
    const html = settings[option];
    if (!html?.length) continue;
    const band = await readPart(html, `<${option}>`, conversion);
    const now = conversion.once('now', () => new Date());
    for (const element of band.elements) fillIn(element, metadata, now);
    const styling = await (settings.headerLayout === 'sheet'
      ? ownStyles(band, unscaled, conversion)
      : documentStyles(band, main.document, unscaled, conversion));
    furniture.set(option, await prepareBoxes(styling, conversion, true));
  }
  const { watermark } = settings;
  if (watermark?.trim()) furniture.set('watermark', await loadWatermark(watermark, viewportOf(unscaled), conversion));
  return furniture;
}

/** The boxes of the furniture. A first page's option that is given but empty has a key with no box. */
export function furnitureBoxes(
  furniture: ReadonlyMap<keyof Furniture, PreparedDocument>,
  { settings }: Conversion,
): Furniture {
  const given = [...BANDS, 'watermark' as const].filter((option) => settings[option] !== undefined);
  return Object.fromEntries(given.map((option) => [option, furniture.get(option)?.tree.root]));
}

/** Adds the furniture's cross-references to those of the document, since that is where they point. */
export async function withReferencesOf(
  furniture: Iterable<PreparedDocument>,
  main: PreparedDocument,
): Promise<PreparedDocument> {
  const referring = [...furniture].filter(({ tree }) => tree.paging.fields.some(isReference));
  if (referring.length === 0) return main;
  // Their styles tell which counters and generated text to note at each anchor.
  const rebuilt = await main.rebuilt({
    ...main,
    stylesOfPages: [...main.stylesOfPages, ...referring.flatMap(({ styles }) => styles)],
  });
  for (const { tree } of referring) rebuilt.tree.paging.fields.push(...tree.paging.fields.filter(isReference));
  return rebuilt;
}

function isReference({ kind }: Field): boolean {
  return kind === 'target' || kind === 'target-text';
}

/** For a band that spans the sheet, which is also its viewport. */
function ownStyles(document: HtmlDocument, page: PageOptions, conversion: Conversion): Promise<Styling> {
  const viewport = viewportOf({ ...page, margin: NO_EDGES });
  return applyStyles(document, viewport, conversion, { document, extraCss: [pageNumberSheet] });
}

function documentStyles(
  band: HtmlDocument,
  main: HtmlDocument,
  page: PageOptions,
  conversion: Conversion,
): Promise<Styling> {
  const document = { ...band, mode: main.mode };
  for (const element of document.elements as readonly Draft<Element>[]) {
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
  }
  const withSheets = { ...main, elements: [...main.elements, ...document.elements] };
  const source = { document: withSheets, extraCss: [...conversion.settings.css, furnitureSheet, pageNumberSheet] };
  return applyStyles(document, viewportOf(page), conversion, source, page);
}

/**
 * Fills in an empty element of class `title` or `date`. Page numbers are emptied, since page-numbers.css generates them.
 */
function fillIn(element: Draft<Element>, { title = '', creationDate, lang }: PdfMetadata, now: Date): void {
  if (element.tag === 'html' || element.tag === 'body') return;
  const classes = attribute(element, 'class')?.split(/\s+/) ?? [];
  if (classes.includes('pageNumber') || classes.includes('totalPages')) element.children = [];
  else if (element.children.some((child) => typeof child !== 'string') || textContent(element).trim()) return;
  else if (classes.includes('title')) element.children = [title];
  else if (classes.includes('date')) element.children = [formatDate(creationDate ?? now, lang)];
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
  (document.elements.at(-1) as Draft<Element>).children = [text];
  return prepareBoxes(
    await applyStyles(document, viewport, conversion, { document, extraCss: [furnitureSheet], isOurOwn: true }),
    conversion,
  );
}
