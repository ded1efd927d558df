// An SVG file used as an image: https://www.w3.org/TR/SVG2/conform.html#secure-static-mode
import { ScampiError, type Warn } from '../core/diagnostics.js';
import { styleDocument } from '../css/cascade/style-document.js';
import { loadSheets } from '../css/sheets/load-sheets.js';
import type { StyledDocument } from '../css/styled-document.js';
import { DEFAULT_OBJECT_SIZE } from '../graphics/object-size.js';
import type { Picture } from '../graphics/picture.js';
import { type HtmlDocument, textContent } from '../html/element.js';
import { parseHtml } from '../html/parse.js';
import type { Resource, ResourceLoader } from '../resources/resource.js';
import { boxEffect } from './box-effects.js';
import { inPlace, type SvgEnvironment, type SvgSource } from './context.js';
import { svgPicture } from './svg-picture.js';
import { svgMarkup } from './xml.js';

export interface SvgLoadOptions extends Pick<SvgEnvironment, 'fonts' | 'limits' | 'warn'> {
  readonly loader: ResourceLoader;
  /** The images that a document's elements and styles name. */
  pictureUrls(styled: StyledDocument): ReadonlyMap<string, unknown>;
  environmentOf(source: SvgSource): Promise<SvgEnvironment>;
  loadPicture(url: string): Promise<Picture | undefined>;
}

/** What the image's media queries see. */
const VIEWPORT = DEFAULT_OBJECT_SIZE;

/** The picture of an SVG file. As in a browser, it loads nothing but `data:` URLs. */
export async function loadSvg(resource: Resource, options: SvgLoadOptions): Promise<Picture> {
  const { limits } = options;
  const subject = `The image ${resource.name}`;
  const warn: Warn = (code, message, details) =>
    options.warn(code, message, { ...details, origin: { locate: () => ({ file: resource.name }) } });
  const markup = svgMarkup(resource.bytes, limits, subject) ?? '';
  const document = parseHtml(`<!doctype html><body>${markup}`, { dialect: 'html', limits, warn, file: resource.name });
  const root = document.elements.find((element) => element.tag === 'svg');
  if (!root) throw new ScampiError('invalid-image', `${subject} has no <svg> element.`);
  const styled = await styleImage(document, { ...options, warn });
  const pictures = await loadImages(styled, { ...options, warn });
  const environment = await options.environmentOf({ styled, pictures, warn });
  const picture = svgPicture(inPlace(root, environment), environment, { subject, isImage: true });
  return { ...picture, maskNamed: (id) => boxEffect('mask', id, environment) };
}

function isEmbedded(url: string, warn: Warn): boolean {
  if (/^data:/i.test(url)) return true;
  warn('resource-refused', `An SVG image may not load ${url}.`, { hint: 'Embed it as a data: URL.' });
  return false;
}

async function styleImage(document: HtmlDocument, { fonts, warn, loader }: SvgLoadOptions): Promise<StyledDocument> {
  const embedded: ResourceLoader = {
    load: async (url, kind, origin) => (isEmbedded(url, warn) ? loader.load(url, kind, origin) : undefined),
  };
  const sheets = await loadSheets(document, { extraCss: [], viewport: VIEWPORT, loader: embedded, warn });
  const styled = styleDocument(document, sheets, {
    viewport: VIEWPORT,
    fontUnits: (style) => fonts.fontUnits(style),
    warn,
  });
  const text = document.elements
    .map((element) => (element.tag === 'text' || element.tag === 'foreignObject' ? textContent(element) : ''))
    .join('');
  if (text !== '') {
    await fonts.loadFaces(sheets.fontFaces, styled.styles, embedded);
    await fonts.prepare(() => text, styled.styles);
  }
  return styled;
}

async function loadImages(styled: StyledDocument, options: SvgLoadOptions): Promise<Map<string, Picture>> {
  const pictures = new Map<string, Picture>();
  for (const url of options.pictureUrls(styled).keys()) {
    const picture = isEmbedded(url, options.warn) ? await options.loadPicture(url) : undefined;
    if (picture) pictures.set(url, picture);
  }
  return pictures;
}
