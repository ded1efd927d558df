// CSS Paged Media §7: the size and margins of a page, from the options, `@page`, and the defaults.
// https://drafts.csswg.org/css-page-3/#page-size
import { clamp, type Edges, NO_EDGES, PX_PER_PT, type Rect, type Size } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { resolveDefinite } from '../css/values/length.js';
import { horizontal, insetsOf, vertical } from '../flow/index.js';

/** What the caller asks for, in pixels. All but `paper` wins over `@page`. */
export interface PageOptions {
  readonly size?: ComputedStyle['size'];
  readonly landscape?: boolean;
  readonly margin?: Edges;
  /** What holds where `@page` is silent. With `fit`, a page of another size is put on a sheet of this one. */
  readonly paper?: { readonly size?: ComputedStyle['size']; readonly margin?: Edges; readonly fit?: boolean };
  readonly scale?: number;
  readonly headerLayout?: 'fitted' | 'sheet';
}

/** The page box: the page as it is when cut. */
export interface PageGeometry extends Size {
  readonly margin: Edges;
  /** Its border and padding. */
  readonly insets: Edges;
  readonly bleed: number;
  /** How far the sheet reaches past the page on each side: the bleed, and room for marks. */
  readonly surround: number;
  /** The page is as long as its content, up to `height`. */
  readonly isRoll: boolean;
  /** Neither the options nor `@page` gave a size. */
  readonly isDefaultSize: boolean;
  /** The size on the sheet of one of the body's pixels, before any shrinking of wide content. */
  readonly zoom: number;
}

export const PX_PER_MM = 96 / 25.4;
const A4: Size = { width: 210 * PX_PER_MM, height: 297 * PX_PER_MM };
export const DEFAULT_MARGIN = 10 * PX_PER_MM;
export const MARK_LENGTH = 6 * PX_PER_MM;
/** PDF readers refuse a page longer than 200 inches. */
const LONGEST_PAGE = 200 * 96;
/** Or one shorter than 3 points. */
const SHORTEST_PAGE = 4;

export function pageGeometry(options: PageOptions, style: ComputedStyle | undefined): PageGeometry {
  const bleed = style ? bleedOf(style) : 0;
  const surround = bleed + (style?.marks.length ? MARK_LENGTH : 0);
  const { paper, landscape, scale: zoom = 1 } = options;
  const size = options.size ?? style?.size ?? 'auto';
  const paperSize = typeof paper?.size === 'object' ? paper.size : A4;
  const turn = typeof size === 'object' ? undefined : (isLandscape(size) ?? isLandscape(paper?.size));
  const { width, height, isRoll } = pageSize(typeof size === 'object' ? size : paperSize, landscape ?? turn, surround);
  const margin = options.margin ?? pageMargin(style, width, isRoll ? width : height, paper?.margin);
  const insets = style ? insetsOf(style, width) : NO_EDGES;
  const isDefaultSize = typeof size !== 'object' && typeof paper?.size !== 'object';
  const page = { width, height, margin, insets, bleed, surround, isRoll, isDefaultSize, zoom };
  if (!paper?.fit || typeof size !== 'object' || isRoll) return page;
  const sheet = pageSize(paperSize, width === height ? undefined : width > height, surround);
  return sheet.isRoll ? page : fittedTo(sheet, page);
}

/** Returns undefined unless the size is only an orientation. */
function isLandscape(size: ComputedStyle['size'] | undefined): boolean | undefined {
  return size === 'landscape' || size === 'portrait' ? size === 'landscape' : undefined;
}

/** §7.4, as Chromium does it: the page is centred on the sheet, and scaled down if it is larger. */
function fittedTo({ width, height }: Size, page: PageGeometry): PageGeometry {
  const factor = Math.min(1, width / page.width, height / page.height);
  const scaled = ({ top, right, bottom, left }: Edges, across: number, down: number): Edges => ({
    top: down + top * factor,
    right: across + right * factor,
    bottom: down + bottom * factor,
    left: across + left * factor,
  });
  const margin = scaled(page.margin, (width - page.width * factor) / 2, (height - page.height * factor) / 2);
  return { ...page, width, height, margin, insets: scaled(page.insets, 0, 0), zoom: page.zoom * factor };
}

/** §7.3: `auto` leaves a bleed only where there are crop marks. */
function bleedOf({ bleed, marks }: ComputedStyle): number {
  if (typeof bleed === 'number') return clamp(bleed, 0, LONGEST_PAGE / 4);
  return marks.includes('crop') ? 6 * PX_PER_PT : 0;
}

function pageSize(
  given: Exclude<ComputedStyle['size'], string>,
  wantsLandscape: boolean | undefined,
  surround: number,
): Size & Pick<PageGeometry, 'isRoll'> {
  const isRoll = given.height === 'auto';
  const side = (length: number | 'auto'): number =>
    clamp(length === 'auto' ? Infinity : length, SHORTEST_PAGE, LONGEST_PAGE - 2 * surround);
  const [width, height] = [side(given.width), side(given.height)];
  const turns = !isRoll && wantsLandscape !== undefined && wantsLandscape !== width > height;
  return turns ? { width: height, height: width, isRoll } : { width, height, isRoll };
}

/** Percentages refer to `width` at the sides, and to `height` above and below. */
function pageMargin(style: ComputedStyle | undefined, width: number, height: number, fallback?: Edges): Edges {
  return {
    top: resolveDefinite(style?.marginTop ?? 'auto', height) ?? fallback?.top ?? DEFAULT_MARGIN,
    right: resolveDefinite(style?.marginRight ?? 'auto', width) ?? fallback?.right ?? DEFAULT_MARGIN,
    bottom: resolveDefinite(style?.marginBottom ?? 'auto', height) ?? fallback?.bottom ?? DEFAULT_MARGIN,
    left: resolveDefinite(style?.marginLeft ?? 'auto', width) ?? fallback?.left ?? DEFAULT_MARGIN,
  };
}

/** Whether `pageGeometry` has to change the size that is asked for. */
export function isImpossibleSize(options: PageOptions, style: ComputedStyle): boolean {
  const size = [options.size ?? style.size, options.paper?.size].find((each) => typeof each === 'object');
  if (typeof size !== 'object') return false;
  return [size.width, size.height].some((side) => side !== 'auto' && (side < SHORTEST_PAGE || side > LONGEST_PAGE));
}

/**
 * The size of the page area in the body's pixels. The browser rounds its default paper up to whole points, and the area up to whole
 * pixels. So do we, since a pixel more or less changes where lines break.
 */
export function layoutSize({ width, height, margin, insets, isDefaultSize, zoom }: PageGeometry): Size {
  const paper = (length: number): number => (isDefaultSize ? Math.ceil(length / PX_PER_PT) * PX_PER_PT : length);
  const whole = (length: number): number => Math.max(1, Math.ceil(length / zoom - 0.01));
  return {
    width: whole(paper(width) - horizontal(margin) - horizontal(insets)),
    height: whole(paper(height) - vertical(margin) - vertical(insets)),
  };
}

/** The page area, on the sheet. */
export function pageArea(geometry: PageGeometry): Rect {
  const { margin, insets, surround, zoom } = geometry;
  const { width, height } = layoutSize(geometry);
  return {
    x: surround + margin.left + insets.left,
    y: surround + margin.top + insets.top,
    width: width * zoom,
    height: height * zoom,
  };
}

/** A roll, cut to a page area of this height. */
export function cutRoll(geometry: PageGeometry, areaHeight: number): PageGeometry {
  const height = Math.ceil(areaHeight) + vertical(geometry.margin) + vertical(geometry.insets);
  return { ...geometry, height: Math.min(geometry.height, Math.max(SHORTEST_PAGE, height)) };
}

/** The page area that viewport units see. Media queries see it with no style: whatever `@page` says. */
export function viewportOf(options: PageOptions, style?: ComputedStyle): Size {
  const geometry = pageGeometry(options, style);
  return layoutSize(geometry.isRoll ? { ...geometry, height: A4.height } : geometry);
}
