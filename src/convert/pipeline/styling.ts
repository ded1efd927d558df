import type { Size } from '../../core/geometry.js';
import { pageStyles } from '../../css/cascade/page-styles.js';
import type { ContainerSizes } from '../../css/cascade/query-containers.js';
import type { StyleOptions } from '../../css/cascade/style-document.js';
import { styleDocumentInSteps } from '../../css/cascade/style-document.js';
import { INITIAL_STYLE } from '../../css/compute-style.js';
import type { ComputedStyle, FontStyle } from '../../css/computed-style.js';
import type { Sheets } from '../../css/sheets/load-sheets.js';
import { loadSheets } from '../../css/sheets/load-sheets.js';
import type { StyledDocument } from '../../css/styled-document.js';
import type { HtmlDocument } from '../../html/element.js';
import { type PageOptions, viewportOf } from '../../pages/page-geometry.js';
import type { Conversion } from './conversion.js';

export interface Styling {
  readonly styled: StyledDocument;
  readonly pageStyles: ReturnType<typeof pageStyles>;
  /** The styles of the pages and their margin boxes. */
  readonly stylesOfPages: readonly ComputedStyle[];
  /** Those, and the styles of the elements. */
  readonly styles: readonly ComputedStyle[];
  /** What the elements' viewport units refer to. */
  readonly viewport: Size;
  /** Cascades again for other viewport units. The same rules match, so nothing more has to load. */
  inViewport(viewport: Size): Promise<Styling>;
  /** What `@container` and the container units saw. */
  readonly containerSizes: ContainerSizes | undefined;
  /** Cascades again for other containers. Other rules may match, so their faces are loaded. */
  inContainers(sizes: ContainerSizes): Promise<Styling>;
  /** The area that `@page` gives the first page of this name. */
  areaOfPage(name: string): Size;
  /** Set if the document is laid out on pages of its own. */
  readonly page: PageOptions | undefined;
}

/** Where a document's sheets come from, if not just from itself and the options. */
export interface SheetSource {
  readonly document: HtmlDocument;
  readonly extraCss: readonly string[];
  /** Set if Scampi wrote the document, so that Tailwind's reset must not reach it. */
  readonly isOurOwn?: boolean;
}

/** Loads the sheets, cascades, and loads the faces that the styles name. With a `page`, viewport units follow `@page`. */
export async function applyStyles(
  document: HtmlDocument,
  viewport: Size,
  conversion: Conversion,
  source: SheetSource = { document, extraCss: conversion.settings.css },
  page?: PageOptions,
): Promise<Styling> {
  const { fonts, loader, warn } = conversion;
  const medium = { type: conversion.settings.media, ...viewport };
  const tailwind = conversion.settings.tailwind && !source.isOurOwn ? await import('./tailwind.js') : undefined;
  const tailwindCss = await tailwind?.tailwindSheet(document, source.document, conversion);
  const sheets = await conversion.waitFor(
    loadSheets(source.document, {
      extraCss: source.extraCss,
      tailwindCss,
      viewport: medium,
      loader,
      warn,
      poll: conversion.poll,
    }),
  );

  let usesFontUnits = false;
  const fontUnits = (style: FontStyle): { ex: number; ch: number } => {
    usesFontUnits = true;
    return fonts.fontUnits(style);
  };
  const options = { viewport, fontUnits, warn, poll: conversion.poll };
  const areaOf = (name: string): Size => (page ? firstPageArea(sheets, options, page, name) : viewport);
  const cascade = async (area: Size, containerSizes: ContainerSizes | undefined): Promise<Styling> => {
    const steps = styleDocumentInSteps(document, sheets, { ...options, viewport: area, containerSizes });
    const styled = await conversion.inTurns(steps);
    const pages = pageStyles(sheets, styled.stylesOf(document.root)?.style ?? INITIAL_STYLE, options);
    const stylesOfPages = [...foreseenPageStyles(styled, pages)];
    return {
      styled,
      pageStyles: pages,
      stylesOfPages,
      styles: [...styled.styles, ...stylesOfPages],
      viewport: area,
      inViewport: (other) => cascade(other, containerSizes),
      containerSizes,
      inContainers: (sizes) => withFaces(area, sizes),
      areaOfPage: areaOf,
      page,
    };
  };

  async function withFaces(area: Size, containerSizes?: ContainerSizes): Promise<Styling> {
    const styling = await cascade(area, containerSizes);
    const loadedFaces = await conversion.waitFor(fonts.loadFaces(sheets.fontFaces, styling.styles, loader));
    // `ex` and `ch` were measured on fallback fonts, so the cascade runs again with the fonts just loaded.
    return loadedFaces && usesFontUnits ? cascade(area, containerSizes) : styling;
  }
  return withFaces(areaOf(''));
}

/** The initial containing block is the first page's page area: https://www.w3.org/TR/css-page-3/#page-model */
function firstPageArea(sheets: Sheets, options: StyleOptions, page: PageOptions, name: string): Size {
  if (sheets.rules.pageRules.length === 0) return options.viewport;
  const first = {
    name,
    number: 1,
    numberInGroup: 1,
    first: true,
    last: false,
    blank: false,
    side: 'right',
  } as const;
  return viewportOf(page, pageStyles(sheets, INITIAL_STYLE, { ...options, warn: () => {} })(first).style);
}

/**
 * Layout cannot wait for a font or an image. So the styles of every kind of page are collected first, to load what they
 * name: first and last, left and right, blank, and each named page.
 */
function foreseenPageStyles(styled: StyledDocument, stylesOfPage: Styling['pageStyles']): Set<ComputedStyle> {
  const names = new Set(['']);
  for (const style of styled.styles) names.add(style.page);
  const styles = new Set<ComputedStyle>();
  for (const name of names) {
    for (const number of [1, 2, 3, 4]) {
      for (const last of [false, true]) {
        const side = number % 2 === 0 ? 'left' : 'right';
        const { style, marginBoxes } = stylesOfPage({
          name,
          number,
          numberInGroup: number,
          first: number === 1,
          last,
          blank: number === 4,
          side,
        });
        for (const found of [style, ...marginBoxes.values()]) styles.add(found);
      }
    }
  }
  return styles;
}
