import type { Size } from '../core/geometry.js';
import { pageStyles } from '../css/cascade/page-styles.js';
import { styleDocument } from '../css/cascade/style-document.js';
import { INITIAL_STYLE } from '../css/compute-style.js';
import type { ComputedStyle, FontStyle } from '../css/computed-style.js';
import { loadSheets } from '../css/sheets/load-sheets.js';
import type { StyledDocument } from '../css/styled-document.js';
import type { HtmlDocument } from '../html/element.js';
import type { Conversion } from './conversion.js';

export interface Styling {
  readonly styled: StyledDocument;
  readonly pageStyles: ReturnType<typeof pageStyles>;
  /** The styles of the elements and of the pages' margin boxes. */
  readonly styles: readonly ComputedStyle[];
}

/** Loads the sheets, cascades, and loads the faces that the styles name. */
export async function applyStyles(document: HtmlDocument, viewport: Size, conversion: Conversion): Promise<Styling> {
  const { settings, fonts, loader, warn } = conversion;
  const sheets = await conversion.waitFor(loadSheets(document, { extraCss: settings.css, viewport, loader, warn }));

  let usesFontUnits = false;
  const fontUnits = (style: FontStyle): { ex: number; ch: number } => {
    usesFontUnits = true;
    return fonts.fontUnits(style);
  };
  const cascade = (): Styling => {
    const options = { viewport, fontUnits, warn };
    const styled = styleDocument(document, sheets, options);
    const pages = pageStyles(sheets, styled.stylesOf(document.root)?.style ?? INITIAL_STYLE, options);
    return { styled, pageStyles: pages, styles: [...styled.styles, ...marginBoxStyles(styled, pages)] };
  };

  const styling = cascade();
  const loadedFaces = await conversion.waitFor(fonts.loadFaces(sheets.fontFaces, styling.styles, loader));
  // `ex` and `ch` were measured on the fonts that stood in for those just loaded.
  return loadedFaces && usesFontUnits ? cascade() : styling;
}

/** Layout cannot wait for a font, so the margin boxes of each kind of page are asked for theirs beforehand. */
function marginBoxStyles(styled: StyledDocument, stylesOfPage: Styling['pageStyles']): Set<ComputedStyle> {
  const names = new Set(['']);
  for (const style of styled.styles) names.add(style.page);
  const styles = new Set<ComputedStyle>();
  for (const name of names) {
    for (const number of [1, 2, 3]) {
      for (const last of [false, true]) {
        const side = number === 2 ? 'left' : 'right';
        const { marginBoxes } = stylesOfPage({ name, number, first: number === 1, last, blank: false, side });
        for (const style of marginBoxes.values()) styles.add(style);
      }
    }
  }
  return styles;
}
