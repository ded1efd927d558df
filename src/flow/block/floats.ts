// CSS 2 §9.5: placing floats, and carrying on those that a page cuts.
import type { Box } from '../../boxes/box.js';
import { layoutBox } from '../dispatch/layout-box.js';
import type { ChildItem } from '../frames/frame.js';
import { type Area, EPSILON, type Laid, type Resume, roomBelow, type Space, spaceIn } from '../model/space.js';
import { placeChild } from '../positioned/containing-block.js';
import { horizontal, marginsOf } from '../sizing/edges.js';
import { type Band, Exclusions, type Side } from './exclusions.js';

/** A box that goes on at the top of the next page, beside the flow. */
export interface BrokenFloat {
  readonly box: Box;
  readonly space: Space;
  readonly resume: Resume;
  /** Of its border box, in the formatting context. */
  readonly x: number;
  readonly side: Side;
  readonly edge: number;
}

export interface Floats {
  readonly exclusions: Exclusions;
  readonly broken: readonly BrokenFloat[];
}

export const NO_FLOATS: Floats = { exclusions: Exclusions.NONE, broken: [] };

/** A content box in its block formatting context. The context's floats are the one thing that layout changes. */
export interface FlowSite {
  readonly area: Area;
  readonly root: { floats: Floats };
  readonly x: number;
  readonly y: number;
}

/** What the floats leave of the site's width, in the site's coordinates. */
export function bandAt(site: FlowSite, top: number, height: number): Band {
  const { x, y, area, root } = site;
  const { left, right } = root.floats.exclusions.narrow({ left: x, right: x + area.width }, y + top, height);
  return left === x && right === x + area.width ? { left: 0, right: area.width } : { left: left - x, right: right - x };
}

export function isNarrowed(band: Band, site: FlowSite): boolean {
  return band.left > EPSILON || band.right < site.area.width - EPSILON;
}

export function nextOpening(site: FlowSite, top: number, height: number): number {
  return site.root.floats.exclusions.nextOpening(site.y + top, height) - site.y;
}

export function clearanceLine(site: FlowSite, clear: Side | 'both' | 'none'): number {
  return site.root.floats.exclusions.bottomOf(clear) - site.y;
}

export function floatSpace({ context, width, percentageHeight }: Area): Space {
  return spaceIn(context, width, percentageHeight, { width: 'fit-content' });
}

/** Places a float no higher than `from`. Gives nothing if it has to wait for the next page. */
export function placeFloat(box: Box, site: FlowSite, from: number, atTop: boolean): ChildItem | undefined {
  const { area, root } = site;
  const margin = marginsOf(box.style, area.width);
  const space = floatSpace(area);
  const layoutAt = (top: number): Laid | undefined =>
    layoutBox(box, { ...space, room: roomBelow(area.room, top + margin.top, !atTop || top > from + EPSILON) });

  const highest = Math.max(from, root.floats.exclusions.lastTop - site.y, clearanceLine(site, box.style.clear));
  let laid = layoutAt(highest);
  if (!laid) return undefined;
  const width = laid.frame.width + horizontal(margin);
  let top = highest;
  let band = bandAt(site, top, 0);
  while (isNarrowed(band, site) && width > band.right - band.left + EPSILON) {
    top = nextOpening(site, top, 0);
    band = bandAt(site, top, 0);
  }
  if (top !== highest && area.room) laid = layoutAt(top);
  if (!laid) return undefined;

  const side = box.style.float as Side;
  const left = side === 'left' ? band.left : band.right - width;
  const edge = site.x + (side === 'left' ? left + width : left);
  const x = left + margin.left;
  exclude(
    site,
    { box, space, x: site.x + x, side, edge },
    laid,
    top,
    top + margin.top + laid.frame.height + margin.bottom,
  );
  return placeChild(laid.frame, x, top + margin.top, 'float', area);
}

/** Keeps the flow out of a box's way, and remembers the box if it goes on. */
export function exclude(
  site: FlowSite,
  float: Omit<BrokenFloat, 'resume'>,
  { resume }: Laid,
  top: number,
  bottom: number,
): void {
  const { exclusions, broken } = site.root.floats;
  // Nothing, however flat, may pass below a float that goes on.
  const end = resume ? Math.max(bottom, site.area.room?.left ?? 0) + 1 : bottom;
  site.root.floats = {
    exclusions: exclusions.with({ side: float.side, edge: float.edge, top: site.y + top, bottom: site.y + end }),
    broken: resume ? [...broken, { ...float, resume }] : broken,
  };
}

/** Goes on with a float at the top of its formatting context. */
export function continueFloat(float: BrokenFloat, site: FlowSite): ChildItem {
  const room = site.area.room && { ...site.area.room, atTop: true };
  const laid = layoutBox(float.box, { ...float.space, room }, float.resume) as Laid;
  exclude(site, float, laid, 0, laid.frame.height + marginsOf(float.box.style, float.space.containingWidth).bottom);
  return placeChild(laid.frame, float.x, 0, 'float', site.area);
}
