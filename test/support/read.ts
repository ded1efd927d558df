import { expect } from 'vitest';
import { type ConvertOptions, htmlToPdf, type Warning, type WarningCode } from '../../src/index.js';
import { type ReadPage, readPdf } from './read-pdf.js';

export { openPdf, type ReadPage, readPdf } from './read-pdf.js';

export interface ReadOptions extends ConvertOptions {
  /** The codes of the warnings that must come, in any order and number. Any other warning fails the test. */
  warnings?: WarningCode[];
}

/** Converts without system fonts, and gives the PDF with its warnings, whatever they are. */
export async function convert(html: string | Uint8Array, options: ConvertOptions = {}) {
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  return { pdf: await htmlToPdf(html, { systemFonts: false, ...options, onWarning }), warnings };
}

/**
 * Converts with the product's defaults (A4, 10mm margins) and reads the pages back with pdf.js.
 *
 *     const pages = await read('<p>Tea');
 *     expect(pages[0].lines[0].text).toBe('Tea');
 */
export async function read(html: string | Uint8Array, { warnings: expected = [], ...options }: ReadOptions = {}) {
  const { pdf, warnings } = await convert(html, options);
  expect(warnings.filter(({ code }) => !expected.includes(code))).toEqual([]);
  expect(warnings.map(({ code }) => code)).toEqual(expect.arrayContaining(expected));
  return readPdf(pdf);
}

/**
 * For geometry: as `read`, in standards mode, on pages of 400 by 300px with no page or body margin, and with 16px
 * Arimo on 20px lines. A first line's baseline is at y = 15. The HTML's own rules win over all of these.
 *
 *     const [page] = await readBare('<div style="margin: 10px; height: 5px; background: red"></div>');
 *     expect(page.rect('#ff0000')).toMatchObject({ x: 10, y: 10, width: 380, height: 5 });
 */
export function readBare(html: string, options?: ReadOptions): Promise<ReadPage[]> {
  const css = '@page { size: 400px 300px; margin: 0 } body { margin: 0; font: 16px/20px Arial }';
  return read(`<!doctype html><style>${css}</style>${html}`, options);
}
