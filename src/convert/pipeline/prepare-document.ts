import type { BoxTree } from '../../boxes/box-tree.js';
import { buildBoxes } from '../../boxes/build-boxes.js';
import { isBarcode } from '../../boxes/embedded/image-source.js';
import { counterCharacters } from '../../boxes/generated/generated-characters.js';
import { pictureUrls } from '../../boxes/picture-urls.js';
import { withSymbols } from '../../boxes/symbol-fonts.js';
import type { Size } from '../../core/geometry.js';
import type { Picture } from '../../graphics/picture.js';
import { attribute, type Element, type HtmlDocument } from '../../html/element.js';
import { elementsNamed } from '../../html/tag-index.js';
import type { PageOptions } from '../../pages/page-geometry.js';
import type { Effects } from '../../paint/effects/effects.js';
import type { Conversion } from './conversion.js';
import { loadEffects } from './effects.js';
import { mayBeTooLong } from './least-pages/may-be-too-long.js';
import { loadPictures } from './pictures.js';
import { readDocument } from './read-document.js';
import { applyStyles, type Styling } from './styling.js';

/** A document made ready for layout: nothing is left to load. */
export interface PreparedDocument extends Styling {
  readonly document: HtmlDocument;
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly effects: Effects | undefined;
  readonly tree: BoxTree;
  /** Builds the boxes again, from other styles that need the same files. */
  rebuilt(styling: Styling): Promise<PreparedDocument>;
}

export async function addFonts(conversion: Conversion): Promise<void> {
  for (const { src, ...font } of conversion.settings.fonts) {
    await conversion.fonts.addFont({ ...font, bytes: conversion.bytesOf(src) });
  }
}

/** The steps from HTML to boxes. `viewport` is what media queries and viewport units see. */
export async function prepareDocument(
  html: string | Uint8Array,
  viewport: Size,
  conversion: Conversion,
  page?: PageOptions,
): Promise<PreparedDocument> {
  const document = await readDocument(html, conversion);
  await conversion.checkpoint();
  const styling = await applyStyles(document, viewport, conversion, undefined, page);
  const navs = elementsNamed(document, 'nav').filter(asksForContents);
  if (navs.length === 0) return prepareBoxes(styling, conversion);
  const draft = await prepareBoxes(styling, conversion, false, true);
  const filled = (await import('./fill-contents.js')).fillContents(draft, navs, conversion);
  return prepareBoxes(await applyStyles(filled.document, viewport, conversion, filled, page), conversion);
}

function asksForContents(element: Element): boolean {
  if (attribute(element, 'data-toc') === undefined) return false;
  return element.children.every((child) => typeof child === 'string' && child.trim() === '');
}

/** The steps from styles to boxes. */
export async function prepareBoxes(
  styling: Styling,
  conversion: Conversion,
  isFurniture = false,
  outline = conversion.settings.outline,
): Promise<PreparedDocument> {
  const prepare = (styles: Styling): Promise<PreparedDocument> =>
    loadAndBuild(styles, conversion, isFurniture, outline);
  const prepared = await prepare(styling);
  if (!styling.styled.usesContainerSizes) return prepared;
  const { settleContainers } = await import('./container-sizes.js');
  return settleContainers(prepared, prepare, conversion);
}

async function loadAndBuild(
  styling: Styling,
  conversion: Conversion,
  isFurniture: boolean,
  outline: boolean,
): Promise<PreparedDocument> {
  const { settings, fonts, warn } = conversion;
  const { limits } = settings;
  const { styled, stylesOfPages } = styling;
  const { document } = styled;
  conversion.memory.foresee(styled);
  await conversion.checkpoint();

  const barcodes = elementsNamed(document, 'img').filter(isBarcode);
  const [pictures, svg, barcodePicture] = await conversion.waitFor(
    Promise.all([
      loadPictures(pictureUrls(styled, stylesOfPages), conversion),
      elementsNamed(document, 'svg').some(({ namespace }) => namespace === 'svg') ? import('./svg.js') : undefined,
      barcodes.length > 0
        ? import('../../barcodes/load-barcodes.js').then((it) => it.loadBarcodes(barcodes))
        : undefined,
      fonts.prepare(() => textToDraw(styling), styling.styles),
    ]),
  );
  if (styling.page && !isFurniture && mayBeTooLong(styling, limits.pages)) {
    (await import('./least-pages/refuse-long.js')).refuseLong(styling, styling.page, conversion);
  }
  const forSvg = await svg?.loadSvgEffects(styling.styles, { styled, pictures, warn }, conversion);
  const effects = forSvg ? forSvg.effects : await loadEffects(styling.styles, conversion);
  const forms = settings.forms ? await import('../../boxes/embedded/fillable-fields.js') : undefined;
  async function build(styling: Styling): Promise<PreparedDocument> {
    const { styled, stylesOfPages } = styling;
    const svgPicture = (element: Element): Picture => {
      const { inlineSvgPicture, svgEnvironment } = svg as NonNullable<typeof svg>;
      return inlineSvgPicture(
        element,
        svgEnvironment({ styled, pictures, warn }, conversion, { ...forSvg, barcodePicture }),
      );
    };
    const steps = buildBoxes(styled, {
      pictures,
      svgPicture,
      fonts,
      barcodePicture,
      outline,
      pageStyles: stylesOfPages,
      isFurniture,
      signatureId: settings.sign?.element,
      fields: forms && new forms.FillableFields(styled, fonts, warn),
      limits,
      poll: conversion.poll,
      warn,
    });
    return { ...styling, document, pictures, effects, tree: await conversion.inTurns(steps), rebuilt: build };
  }
  const prepared = await build(styling);
  await conversion.checkpoint();
  return prepared;
}

const NOT_ASCII = /[^\0-\x7f]/;

/** All the text that may be drawn. It decides which faces `unicode-range` loads. */
function textToDraw({ styled, styles }: Styling): string {
  const parts: string[] = [];
  for (const element of styled.document.elements) {
    const style = styled.stylesOf(element)?.style;
    if (style === undefined || (style.display === 'none' && element.namespace === 'html')) continue;
    for (const child of element.children) if (typeof child === 'string') parts.push(withSymbols(child, style));
    // Attributes show as `alt` text, in form fields and through `attr()`.
    for (const { value } of element.attributes)
      if (!value.startsWith('data:') && NOT_ASCII.test(value)) parts.push(value);
  }
  const generated = new Set(styles.flatMap((style): unknown[] => [style.content, style.listStyleType, style.quotes]));
  parts.push(JSON.stringify([...generated]), counterCharacters(styles, styled.counterStyles));
  return parts.join(' ');
}
