// CSS 2 §9.5: placing floats, and carrying on those that a page cuts.
// https://drafts.csswg.org/css2/#floats

import type { Box } from '../../boxes/box.js';
import { layoutBox } from '../dispatch/layout-box.js';
import type { ChildItem, Item } from '../frames/frame.js';
import type { Resume } from '../model/resume.js';
import { type Area, EPSILON, type KeptSpace, type Laid, roomBelow, type Space, spaceIn } from '../model/space.js';
import { placeChild } from '../positioned/containing-block.js';
import { horizontal, marginsOf } from '../sizing/edges.js';
import { type Band, Exclusions, type Side } from './exclusions.js';
import { type FloatRun, sidesOf, WaitingFloats } from './waiting-floats.js';

/** A float that goes on at the top of the next page. */
export interface BrokenFloat {
  readonly box: Box;
  readonly space: KeptSpace;
  readonly resume: Resume;
  /** Of its border box, in the formatting context. */
  readonly x: number;
  readonly side: Side;
  readonly edge: number;
}

export interface Floats {
  readonly exclusions: Exclusions;
  readonly broken: readonly BrokenFloat[];
  readonly waiting: WaitingFloats;
}

export const NO_FLOATS: Floats = { exclusions: Exclusions.NONE, broken: [], waiting: WaitingFloats.NONE };

/** A content box, its place in its block formatting context, and the floats that this has so far. */
export interface FlowSite {
  readonly area: Area;
  readonly floats: Floats;
  readonly x: number;
  readonly y: number;
}

/** A float in its place, and the floats of its formatting context with it. */
export interface PlacedFloat {
  readonly item: ChildItem;
  readonly floats: Floats;
}

export function withFloats(site: FlowSite, floats: Floats): FlowSite {
  return floats === site.floats ? site : { area: site.area, floats, x: site.x, y: site.y };
}

/** What the floats leave of the site's width, in the site's coordinates. */
export function bandAt(site: FlowSite, top: number, height: number): Band {
  const { x, y, area, floats } = site;
  const { left, right } = floats.exclusions.narrow({ left: x, right: x + area.width }, y + top, height);
  return left === x && right === x + area.width ? { left: 0, right: area.width } : { left: left - x, right: right - x };
}

export function isNarrowed(band: Band, site: FlowSite): boolean {
  return band.left > EPSILON || band.right < site.area.width - EPSILON;
}

export function nextOpening(site: FlowSite, top: number, height: number): number {
  return site.floats.exclusions.nextOpening(site.y + top, height) - site.y;
}

export function clearanceLine(site: FlowSite, clear: Side | 'both' | 'none'): number {
  return site.floats.exclusions.bottomOf(clear) - site.y;
}

export function floatSpace({ context, width, percentageHeight }: Area): Space {
  return spaceIn(context, width, percentageHeight, { width: 'fit-content' });
}

/** Places a float no higher than `from`. Returns undefined if it has to wait for the next page. */
export function placeFloat(box: Box, site: FlowSite, from: number, atTop: boolean): PlacedFloat | undefined {
  if (site.floats.waiting.length > 0) return undefined;
  const { area } = site;
  const margin = marginsOf(box.style, area.width);
  const space = floatSpace(area);
  const layoutAt = (top: number): Laid | undefined =>
    layoutBox(box, { ...space, room: roomBelow(area.room, top + margin.top, !atTop || top > from + EPSILON) });

  const highest = Math.max(from, site.floats.exclusions.lastTop - site.y, clearanceLine(site, box.style.clear));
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
  const floats = exclude(
    site,
    { box, space, x: site.x + x, side, edge },
    laid,
    top,
    top + margin.top + laid.frame.height + margin.bottom,
  );
  return { item: placeChild(laid.frame, x, top + margin.top, 'float', area), floats };
}

/** The site's floats with one more, which is remembered if it goes on over the page. */
function exclude(
  site: FlowSite,
  float: Omit<BrokenFloat, 'resume'>,
  { resume }: Laid,
  top: number,
  bottom: number,
): Floats {
  const { exclusions, broken, waiting } = site.floats;
  // A float that goes on reaches past the foot of the page, so that not even a box with no height fits below it.
  const end = resume && !resume.isOverflow ? Math.max(bottom, site.area.room?.left ?? 0) + 1 : bottom;
  return {
    exclusions: exclusions.with({ side: float.side, edge: float.edge, top: site.y + top, bottom: site.y + end }),
    broken: resume ? [...broken, { ...float, resume }] : broken,
    waiting,
  };
}

/** The site's floats, with some that wait for the next page. */
export function withWaiting(run: FloatRun, site: FlowSite): Floats {
  const { area, floats, x } = site;
  const waiting = floats.waiting.with({ run, x, width: area.width, percentageHeight: area.percentageHeight });
  return { exclusions: closedAtFoot(sidesOf(run), site), broken: floats.broken, waiting };
}

/** Blocks these sides at the foot of the page, so that a box which clears a waiting float goes to the next page too. */
function closedAtFoot(sides: readonly Side[], { area: { width, room }, floats, x, y }: FlowSite): Exclusions {
  const foot = y + Math.max(0, room?.left ?? 0);
  return sides.reduce(
    (exclusions, side) => exclusions.with({ side, edge: side === 'left' ? x : x + width, top: foot, bottom: foot + 1 }),
    floats.exclusions,
  );
}

/** Starts the floats that have waited at the top of their formatting context, until one must wait again. */
export function startFloats(waited: WaitingFloats, root: FlowSite, items: Item[]): Floats {
  let { floats } = root;
  for (let waiting = waited; waiting.first; waiting = waiting.withoutFirstFloat()) {
    const { run, x, width, percentageHeight } = waiting.first;
    const site = { ...root, floats, x, area: { ...root.area, width, percentageHeight } };
    const placed = placeFloat(run.box, site, 0, true);
    if (!placed) return { exclusions: closedAtFoot(waiting.sides(), site), broken: floats.broken, waiting };
    items.push({ ...placed.item, x: x + placed.item.x });
    floats = placed.floats;
  }
  return floats;
}

/** Goes on with a float at the top of its formatting context. */
export function continueFloat(float: BrokenFloat, site: FlowSite): PlacedFloat {
  const { context, room } = site.area;
  const space = { ...float.space, context, room: room && { ...room, atTop: true } };
  const laid = layoutBox(float.box, space, float.resume) as Laid;
  const bottom = laid.frame.height + marginsOf(float.box.style, space.containingWidth).bottom;
  return {
    item: placeChild(laid.frame, float.x, 0, 'float', site.area),
    floats: exclude(site, float, laid, 0, bottom),
  };
}
