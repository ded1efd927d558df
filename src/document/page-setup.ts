// A page's size, margins and boxes, from the options that name them.
// The options follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../convert/options/checks.js';
import { didYouMean } from '../core/did-you-mean.js';
import type { Edges, Size } from '../core/geometry.js';
import { foldedPaper } from '../core/paper-series.js';
import { type ChecksFor, extent, length, misuse, optionsOf, points, type Sides, sides } from './values.js';

/** A name such as `'A4'` or `'Letter'`, or a width and a height in points. */
export type PageSize = string | readonly [width: number, height: number];
export type PageLayout = 'portrait' | 'landscape';

export interface MarginOptions {
  readonly margin?: Sides<number>;
  readonly topMargin?: number;
  readonly rightMargin?: number;
  readonly bottomMargin?: number;
  readonly leftMargin?: number;
}

/** The size, layout and margins hold for later pages too. */
export interface NewPageOptions extends MarginOptions {
  readonly size?: PageSize;
  readonly layout?: PageLayout;
  readonly margins?: Partial<Edges>;
  /** How far the crop, bleed, trim and art boxes stand in from the page's edges. */
  readonly crop?: Partial<Edges>;
  readonly bleed?: Partial<Edges>;
  readonly trims?: Partial<Edges>;
  readonly artIndents?: Partial<Edges>;
  /** A PDF, one of whose pages goes under this one and gives it its size. */
  readonly template?: string | Uint8Array;
  /** Counts from 1. */
  readonly templatePage?: number;
}

export interface PageSetup extends Size {
  /** The sheet before `layout` turns it. */
  readonly sheet: Size;
  readonly layout: PageLayout;
  readonly margins: Edges;
}

/** Size 0 of each paper series, such as A0, in millimetres. */
const SERIES: Readonly<Record<string, readonly [number, number]>> = {
  A: [841, 1189],
  B: [1000, 1414],
  C: [917, 1297],
  RA: [860, 1220],
  SRA: [900, 1280],
};
const OTHER_SIZES: Readonly<Record<string, readonly [number, number]>> = {
  LETTER: [612, 792],
  LEGAL: [612, 1008],
  TABLOID: [792, 1224],
  FOLIO: [612, 936],
  EXECUTIVE: [521.86, 756],
  '2A0': [3370.39, 4767.87],
  '4A0': [4767.87, 6740.79],
};

function namedSize(name: string): readonly number[] | undefined {
  const [, series, folds] = /^(A|B|C|S?RA)(\d|10)$/.exec(name) ?? [];
  if (!series) return OTHER_SIZES[name];
  return foldedPaper(SERIES[series], Number(folds)).map((millimetres) => Math.round((millimetres * 7200) / 25.4) / 100);
}

export function pageSize(value: unknown, name: string): Size {
  const size = typeof value === 'string' ? namedSize(value.toUpperCase()) : value;
  if (Array.isArray(size) && size.length === 2) {
    return { width: extent(size[0], `${name}[0]`), height: extent(size[1], `${name}[1]`) };
  }
  const advice = typeof value === 'string' ? didYouMean(value, Object.keys(OTHER_SIZES)) : '';
  return is.reject(name, "a name such as 'A4' or 'Letter', or [width, height] in points", value, advice);
}

export const pageLayout = is.oneOf('portrait', 'landscape');

export const MARGIN_CHECKS = {
  margin: sides(length),
  topMargin: length,
  rightMargin: length,
  bottomMargin: length,
  leftMargin: length,
} satisfies ChecksFor<MarginOptions>;

const edges = optionsOf({ top: length, right: length, bottom: length, left: length });

export const newPageOptions = optionsOf(
  {
    ...MARGIN_CHECKS,
    size: pageSize,
    layout: pageLayout,
    margins: edges,
    crop: edges,
    bleed: edges,
    trims: edges,
    artIndents: edges,
    template: is.pathOrBytes,
    templatePage: is.count,
  } satisfies ChecksFor<NewPageOptions>,
  { pageSize: 'size', pageLayout: 'layout' },
);

export type PageChanges = ReturnType<typeof newPageOptions>;

const LETTER: Size = { width: 612, height: 792 };

export const DEFAULT_SETUP: PageSetup = {
  ...LETTER,
  sheet: LETTER,
  layout: 'portrait',
  margins: { top: 36, right: 36, bottom: 36, left: 36 },
};

export function changedSetup(before: PageSetup, changes: PageChanges): PageSetup {
  const { size: sheet = before.sheet, layout = before.layout, margin } = changes;
  const all = margin && { top: margin[0], right: margin[1], bottom: margin[2], left: margin[3] };
  const given = { ...before.margins, ...all, ...changes.margins };
  const margins = {
    top: changes.topMargin ?? given.top,
    right: changes.rightMargin ?? given.right,
    bottom: changes.bottomMargin ?? given.bottom,
    left: changes.leftMargin ?? given.left,
  };
  const [width, height] = layout === 'portrait' ? [sheet.width, sheet.height] : [sheet.height, sheet.width];
  if (margins.left + margins.right >= width || margins.top + margins.bottom >= height) {
    throw misuse(`The margins leave no room on a page of ${points(width)} by ${points(height)}. Set a smaller margin.`);
  }
  return { width, height, sheet, layout, margins };
}
