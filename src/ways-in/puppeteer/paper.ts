// The paper and margins of `page.pdf()`, rounded as they are on their way through Puppeteer and Chromium.
import * as is from '../../convert/options/checks.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { ScampiError } from '../../core/diagnostics.js';

/** In inches. */
export const FORMATS = {
  letter: [8.5, 11],
  legal: [8.5, 14],
  tabloid: [11, 17],
  ledger: [17, 11],
  a0: [33.1102, 46.811],
  a1: [23.3858, 33.1102],
  a2: [16.5354, 23.3858],
  a3: [11.6929, 16.5354],
  a4: [8.2677, 11.6929],
  a5: [5.8268, 8.2677],
  a6: [4.1339, 5.8268],
} as const;

/** Playwright's are rounded more, which makes its A4 a point longer. */
export const PLAYWRIGHT_FORMATS: Partial<Record<Format, readonly [number, number]>> = {
  a0: [33.1, 46.8],
  a1: [23.4, 33.1],
  a2: [16.54, 23.4],
  a3: [11.7, 16.54],
  a4: [8.27, 11.7],
  a5: [5.83, 8.27],
  a6: [4.13, 5.83],
};

/** Puppeteer's centimetre is a little too long. */
const PIXELS_IN: Readonly<Record<string, number>> = { px: 1, in: 96, cm: 37.8, mm: 3.78 };
/** Chromium prints in whole dots, at 300 to the inch. */
const DOTS_PER_POINT = 300 / 72;
const PIXELS_PER_DOT = 96 / 300;
/** Keeps a whole number whole through the errors of floating point. */
const SLACK = 1e-4;

export type Format = keyof typeof FORMATS;

export function format(value: unknown, name: string): Format {
  return is.oneOf(...(Object.keys(FORMATS) as Format[]))(is.text(value, name).toLowerCase(), name);
}

/** A number is pixels. Gives inches. */
export function length(value: unknown, name: string): number {
  const [, amount, unit = 'px'] = /^(.*?)(px|in|cm|mm)?$/s.exec(String(value).toLowerCase()) as RegExpExecArray;
  const inches = (Number(amount) * PIXELS_IN[unit]) / 96;
  if (Number.isFinite(inches) && inches >= 0) return inches;
  return is.reject(name, "a number of pixels, or a length in px, in, cm or mm such as '2cm'", value);
}

/** In inches. */
export interface PaperSettings {
  readonly format?: Format;
  readonly width?: number;
  readonly height?: number;
  readonly landscape?: boolean;
  readonly margin?: { readonly [Side in 'top' | 'right' | 'bottom' | 'left']?: number };
  readonly preferCSSPageSize?: boolean;
}

/** The sheet is rounded up to whole points, and its margins down. */
export function paperOf(settings: PaperSettings): ConvertOptions['paper'] {
  const { format, width, height, landscape, margin = {} } = settings;
  const upright = format ? FORMATS[format] : [width || FORMATS.letter[0], height || FORMATS.letter[1]];
  const [sheetWidth, sheetHeight] = landscape ? upright.toReversed() : upright;
  const [across, left, right] = lengthsAlongAxis(sheetWidth, margin.left, margin.right);
  const [down, top, bottom] = lengthsAlongAxis(sheetHeight, margin.top, margin.bottom);
  return { size: [across, down], margin: { top, right, bottom, left }, fit: !settings.preferCSSPageSize };
}

/** The sheet and its two margins, as CSS lengths. */
function lengthsAlongAxis(sheetInches: number, startInches = 0, endInches = 0): string[] {
  const sheet = Math.round(Math.ceil(sheetInches * 72 - SLACK) * DOTS_PER_POINT - SLACK) * PIXELS_PER_DOT;
  const [start, end] = [startInches, endInches].map(
    (inches) => Math.floor(Math.floor(inches * 72 + SLACK) * DOTS_PER_POINT + SLACK) * PIXELS_PER_DOT,
  );
  if (start + end >= sheet) throw new ScampiError('invalid-option', 'The margins leave no room on the paper.');
  // The page area starts on a whole pixel, and keeps its size.
  const shift = Math.round(start) - start;
  return [sheet, start + shift, Math.max(0, end - shift)].map((pixels) => `${pixels.toFixed(3)}px`);
}
