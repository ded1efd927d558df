// CSS Fragmentation §3 and §4: what the author says about where to break.
// https://drafts.csswg.org/css-break-3/#breaking-controls

import type { Box, FlexBox, GridBox, Paragraph, TableRow, TableSection } from '../../boxes/box.js';
import type { Origin } from '../../core/diagnostics.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsLayout, containsSize } from '../../css/containment.js';
import { isLifted } from '../../css/predicates.js';
import type { BreakValue } from '../../css/values/types.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import type { Stop } from '../model/resume.js';
import type { ForcedBreak, Room } from '../model/space.js';

interface Styled {
  readonly style: ComputedStyle;
  readonly kind?: string;
  readonly origin?: Origin;
}

const STRENGTH: Record<BreakValue, number> = {
  auto: 0,
  'avoid-column': 1,
  'avoid-page': 1,
  avoid: 2,
  column: 3,
  page: 4,
  left: 5,
  right: 5,
};

function avoids(value: BreakValue, kind: Room['kind']): boolean {
  return value === 'avoid' || value === (kind === 'page' ? 'avoid-page' : 'avoid-column');
}

/** The child at one end of a box, whose break there counts as the box's own. */
function childAt(end: 'first' | 'last', parent: Styled): Styled | undefined {
  const box = parent as Box | TableSection | TableRow;
  if (containsLayout(box.style) || containsSize(box.style)) return undefined;
  const at = end === 'first' ? 0 : -1;
  if (box.kind === 'table') return (end === 'first' ? box.head : box.foot) ?? box.bodies.at(at);
  if (box.kind === 'table-part') return 'rows' in box ? box.rows.at(at) : box.cells.at(at);
  if (box.kind === 'flex' || box.kind === 'grid') return itemAt(end, box);
  if (box.kind !== 'block' || box.text !== undefined) return undefined;
  const { children } = box;
  const child = end === 'first' ? children.find(standsInFlow) : children.findLast(standsInFlow);
  return child?.kind === 'paragraph' || child?.style.float !== 'none' ? undefined : child;
}

/** The highest or the lowest item, going by `order`. Where all stand side by side, the first speaks for them. */
function itemAt(end: 'first' | 'last', box: FlexBox | GridBox): Box | undefined {
  const isReversed = box.kind === 'flex' && box.style.flexDirection === 'column-reverse';
  const wantsLast = !isOneRow(box) && (end === 'last') !== isReversed;
  let found: Box | undefined;
  for (const item of box.children) {
    if (isLifted(item.style)) continue;
    if (!found || item.style.order >= found.style.order === wantsLast) found = item;
  }
  return found;
}

function isOneRow(box: Styled): box is FlexBox {
  return box.kind === 'flex' && box.style.flexWrap === 'nowrap' && box.style.flexDirection.startsWith('row');
}

export function standsInFlow(child: Box | Paragraph): boolean {
  return child.kind === 'paragraph' || !isLifted(child.style);
}

/** A box that resets the page total starts a section, and so a page. */
function breakBefore({ breakBefore, counterReset }: ComputedStyle): BreakValue {
  const startsSection = counterReset.length > 0 && counterReset.some(({ name }) => name === 'pages');
  return startsSection && STRENGTH[breakBefore] < STRENGTH.page ? 'page' : breakBefore;
}

/** A box and the descendants that start or end where it does, from the outside in. */
function boxesAt(end: 'first' | 'last', box: Styled): Styled[] {
  const child = childAt(end, box);
  return box.kind === 'paragraph' ? [] : [box, ...(child ? boxesAt(end, child) : [])];
}

/** The styles of a box and of the descendants that start where it does, from the outside in. */
export function startingStyles(box: Styled): ComputedStyle[] {
  return boxesAt('first', box).map(({ style }) => style);
}

/** Whether a page break must follow the box, whatever comes next. */
export function forcesBreakAfter(box: Styled): boolean {
  return STRENGTH[breakAt('last', box, 'page')] >= STRENGTH.page;
}

/** The strongest break that a box, or a descendant at that end of it, asks for there. */
function breakAt(end: 'first' | 'last', box: Styled, kind: Room['kind']): BreakValue {
  if (box.kind === 'paragraph') return 'auto';
  const own = end === 'first' ? breakBefore(box.style) : box.style.breakAfter;
  let strongest = kind === 'column' || (own !== 'column' && own !== 'avoid-column') ? own : 'auto';
  if (isOneRow(box)) {
    for (const item of box.children) if (standsInFlow(item)) strongest = stronger(strongest, breakAt(end, item, kind));
    return strongest;
  }
  const child = childAt(end, box);
  return child ? stronger(strongest, breakAt(end, child, kind)) : strongest;
}

function stronger(first: BreakValue, second: BreakValue): BreakValue {
  return STRENGTH[second] > STRENGTH[first] ? second : first;
}

/** CSS Paged Media §8.1: the page name that a box starts or ends with. */
export function pageNameAt(end: 'first' | 'last', box: Styled): string {
  const child = childAt(end, box);
  return child ? pageNameAt(end, child) : box.style.page;
}

export function breakBetween(before: Styled, after: Styled, kind: Room['kind']): ForcedBreak | 'avoid' | 'auto' {
  const earlier = breakAt('last', before, kind);
  const later = breakAt('first', after, kind);
  const value = stronger(later, earlier);
  if (STRENGTH[value] < STRENGTH.page && pageNameAt('first', after) !== pageNameAt('last', before)) {
    return { value: 'page', before: after, stop: { reason: 'page-name', origin: after.origin } };
  }
  if (STRENGTH[value] >= STRENGTH.column) return { value, before: after, stop: causeOf(value, before, after) };
  return avoids(earlier, kind) || avoids(later, kind) ? 'avoid' : 'auto';
}

/** Finds the box whose style forces a break of this value between two neighbours. */
function causeOf(value: BreakValue, before: Styled, after: Styled): Stop {
  const starter = boxesAt('first', after).find(({ style }) => breakBefore(style) === value);
  if (starter)
    return { reason: starter.style.breakBefore === value ? 'break-before' : 'section', origin: starter.origin };
  const ender = boxesAt('last', before).find(({ style }) => style.breakAfter === value);
  return { reason: 'break-after', origin: (ender ?? before).origin };
}

/** Says why a box that found no room here starts on the next page. */
export function movedWhole(box: Styled, kind: Room['kind']): Stop {
  const avoider = boxesAt('first', box).find(({ style }) => avoidsBreakInside(style, kind));
  return avoider ? { reason: 'avoid-inside', origin: avoider.origin } : { reason: 'no-room', origin: box.origin };
}

export function avoidsBreakInside(style: ComputedStyle, kind: Room['kind']): boolean {
  return avoids(style.breakInside, kind);
}

const FORCED_INSIDE = new MemoSlot<Box, boolean>();

/** Whether the box might break even where it fits. */
export function mayForceBreak(box: Box, context: FlowContext): boolean {
  if (box.kind === 'replaced' || (box.kind === 'block' && box.text !== undefined)) return false;
  // Text alone is not worth remembering: a statement has such a box for each cell.
  if (box.kind === 'block' && box.children.length === 1 && box.children[0].kind === 'paragraph') return false;
  const memo = context.memo(FORCED_INSIDE);
  const known = memo.get(box);
  if (known !== undefined) return known;
  const forces = ({ style }: Styled): boolean =>
    Math.max(STRENGTH[breakBefore(style)], STRENGTH[style.breakAfter]) >= STRENGTH.column ||
    style.page !== box.style.page;
  const holds = (child: Box | Paragraph): boolean =>
    child.kind !== 'paragraph' && (forces(child) || mayForceBreak(child, context));
  const found =
    box.kind === 'table'
      ? box.bodies.some((body) => forces(body) || body.rows.some((row) => forces(row) || row.cells.some(holds)))
      : box.children.some(holds);
  memo.set(box, found);
  return found;
}
