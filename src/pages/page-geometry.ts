// CSS Paged Media §7: the size and margins of a page, from the options, `@page`, and the defaults.
import type { Edges, Size } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { resolveDefinite } from '../css/values/length.js';

/** What the caller asks for, in pixels. It wins over `@page`. */
export interface PageOptions {
  readonly size?: ComputedStyle['size'];
  readonly landscape?: boolean;
  readonly margin?: Edges;
}

export interface PageGeometry extends Size {
  readonly margin: Edges;
  /** The page is as long as its content, up to `height`. */
  readonly isRoll: boolean;
}

const PX_PER_MM = 96 / 25.4;
const A4: Size = { width: 210 * PX_PER_MM, height: 297 * PX_PER_MM };
const DEFAULT_MARGIN = 10 * PX_PER_MM;
/** PDF readers refuse a page longer than 200 inches. */
const LONGEST_PAGE = 200 * 96;

export function pageGeometry(options: PageOptions, style: ComputedStyle | undefined): PageGeometry {
  const size = options.size ?? style?.size ?? 'auto';
  const given = typeof size === 'object' ? size : A4;
  const isRoll = given.height === 'auto';
  let [width, height] = [given.width, given.height === 'auto' ? LONGEST_PAGE : given.height];
  const landscape = options.landscape ?? (size === 'landscape' ? true : undefined);
  if (!isRoll && landscape !== undefined && landscape !== width > height) [width, height] = [height, width];
  const margin = options.margin ?? {
    top: resolveDefinite(style?.marginTop ?? 'auto', isRoll ? width : height) ?? DEFAULT_MARGIN,
    right: resolveDefinite(style?.marginRight ?? 'auto', width) ?? DEFAULT_MARGIN,
    bottom: resolveDefinite(style?.marginBottom ?? 'auto', isRoll ? width : height) ?? DEFAULT_MARGIN,
    left: resolveDefinite(style?.marginLeft ?? 'auto', width) ?? DEFAULT_MARGIN,
  };
  return { width, height, margin, isRoll };
}

/** The size of the page area. The browser rounds it up to whole pixels. */
export function areaSize({ width, height, margin }: PageGeometry): Size {
  const whole = (length: number): number => Math.max(1, Math.ceil(length - 0.01));
  return { width: whole(width - margin.left - margin.right), height: whole(height - margin.top - margin.bottom) };
}

/** The page area that media queries see: the options give it, whatever `@page` says. */
export function viewportOf(options: PageOptions): Size {
  const geometry = pageGeometry(options, undefined);
  return areaSize(geometry.isRoll ? { ...geometry, height: A4.height } : geometry);
}
