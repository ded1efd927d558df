// CSS Flexbox §9.4 to §9.6: the cross size of a line, and the place of each item on it.
// https://drafts.csswg.org/css-flexbox-1/#cross-sizing

import { largest, sum } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { ArrangedItem } from '../arrangement/arrangement.js';
import {
  autoMargins,
  baselineOf,
  frameAtHeight,
  offsetInSlot,
  stretchedHeight,
  stretchedWidth,
} from '../arrangement/items.js';
import { measureBox } from '../dispatch/layout-box.js';
import type { Frame } from '../frames/frame.js';
import type { Space } from '../model/space.js';
import { type AxisOrder, distribute } from '../sizing/alignment.js';
import { horizontal, vertical } from '../sizing/edges.js';
import { type FlexItem, isRow } from './flex-item.js';

export interface FlexAxes {
  readonly row: boolean;
  readonly main: AxisOrder;
  readonly cross: AxisOrder;
}

/** An item at its main size. */
export interface SizedItem {
  readonly item: FlexItem;
  readonly space: Space;
  readonly frame: Frame;
}

/** Where a line lies on the cross axis, and how long it is on the main one. */
export interface LineSlot {
  readonly offset: number;
  readonly crossSize: number;
  readonly mainSize: number;
  readonly gap: number;
}

type BaselineKind = 'baseline' | 'last baseline';

export function flexAxes(style: ComputedStyle): FlexAxes {
  const row = isRow(style);
  const rtl = style.direction === 'rtl';
  const axis = (isHorizontal: boolean, flipped: boolean): AxisOrder => {
    const reversed = isHorizontal && rtl;
    return { reversed, flexReversed: reversed !== flipped, vertical: !isHorizontal };
  };
  return {
    row,
    main: axis(row, style.flexDirection.endsWith('reverse')),
    cross: axis(!row, style.flexWrap === 'wrap-reverse'),
  };
}

export function sizeItem(item: FlexItem, mainSize: number, row: boolean, containerIsDefinite: boolean): SizedItem {
  if (row) {
    const space = { ...item.space, width: mainSize };
    return { item, space, frame: measureBox(item.box, space) };
  }
  const space = { ...item.space, height: mainSize, heightIsDefinite: containerIsDefinite || item.hasDefiniteBasis };
  return { item, space, frame: frameAtHeight(item.box, space, item.measured) };
}

function outerCrossSize({ item, frame }: SizedItem, row: boolean): number {
  return row ? frame.height + vertical(item.margin) : frame.width + horizontal(item.margin);
}

export function baselineKind({ align, box }: FlexItem, row: boolean): BaselineKind | undefined {
  const { keyword } = align;
  const takesPart =
    row && (keyword === 'baseline' || keyword === 'last baseline') && !autoMargins(box.style, false).includes(true);
  return takesPart ? keyword : undefined;
}

/** How far the items that share a baseline reach above and below it. */
function baselineExtent(
  line: readonly SizedItem[],
  kind: BaselineKind,
  row: boolean,
): { above: number; below: number } {
  let [above, below] = [-Infinity, -Infinity];
  for (const sized of line) {
    if (baselineKind(sized.item, row) !== kind) continue;
    const baseline = baselineOf(sized.frame, sized.item.margin.top, kind);
    above = Math.max(above, baseline);
    below = Math.max(below, outerCrossSize(sized, row) - baseline);
  }
  return { above, below };
}

export function lineCrossSize(line: readonly SizedItem[], row: boolean): number {
  const groups = [baselineExtent(line, 'baseline', row), baselineExtent(line, 'last baseline', row)];
  return largest([
    ...line.map((sized) => outerCrossSize(sized, row)),
    ...groups.map(({ above, below }) => above + below),
  ]);
}

function stretchItem(sized: SizedItem, crossSize: number, row: boolean): SizedItem {
  const { item, frame } = sized;
  const { box, margin, insets } = item;
  if (!item.stretches) return sized;
  if (row) {
    const space = { ...sized.space, height: stretchedHeight(box, sized.space, insets, crossSize - vertical(margin)) };
    return { item, space, frame: frameAtHeight(box, space, frame) };
  }
  const width = stretchedWidth(box, sized.space, insets, crossSize - horizontal(margin));
  const space = { ...sized.space, width };
  return width === frame.width ? sized : { item, space, frame: measureBox(box, space) };
}

/** §9.5: where each item's margin box starts, from the left or the top. */
function mainOffsets(
  line: readonly SizedItem[],
  style: ComputedStyle,
  { row, main }: FlexAxes,
  { mainSize, gap }: LineSlot,
): number[] {
  const outer = line.map(({ item, frame }) => (row ? frame.width : frame.height) + item.mainMargins);
  const autos = line.map(({ item }) => autoMargins(item.box.style, row));
  const free = mainSize - sum(outer) - gap * (line.length - 1);
  const autoCount = free > 0 ? autos.flat().filter(Boolean).length : 0;
  const share = autoCount > 0 ? free / autoCount : 0;
  const { offset, between } = distribute(style.justifyContent, autoCount > 0 ? 0 : free, line.length, main);
  const offsets = line.map(() => 0);
  let position = offset;
  for (let step = 0; step < line.length; step++) {
    const index = main.flexReversed ? line.length - 1 - step : step;
    offsets[index] = position + (autos[index][0] ? share : 0);
    position = offsets[index] + outer[index] + (autos[index][1] ? share : 0) + gap + between;
  }
  return offsets;
}

export function arrangeLine(
  unstretched: readonly SizedItem[],
  style: ComputedStyle,
  axes: FlexAxes,
  slot: LineSlot,
): ArrangedItem[] {
  const { row, cross } = axes;
  const line = unstretched.map((sized) => stretchItem(sized, slot.crossSize, row));
  const offsets = mainOffsets(line, style, axes, slot);
  const extents = {
    baseline: baselineExtent(line, 'baseline', row),
    'last baseline': baselineExtent(line, 'last baseline', row),
  };
  const crossOffset = (sized: SizedItem): number => {
    const { item, frame } = sized;
    const kind = baselineKind(item, row);
    if (kind) {
      const { above, below } = extents[kind];
      const atEnd = (kind === 'last baseline') !== cross.flexReversed;
      return (atEnd ? slot.crossSize - below : above) - baselineOf(frame, item.margin.top, kind);
    }
    const order = { selfReversed: !row && item.box.style.direction === 'rtl', ...cross };
    return offsetInSlot(
      slot.crossSize - outerCrossSize(sized, row),
      autoMargins(item.box.style, !row),
      item.align,
      order,
    );
  };
  return line.map((sized, index) => {
    const { item, space, frame } = sized;
    const { box, margin } = item;
    const across = slot.offset + crossOffset(sized);
    const [left, top] = row ? [offsets[index], across] : [across, offsets[index]];
    const [slotTop, slotBottom] = row
      ? [slot.offset, slot.offset + slot.crossSize]
      : [top, top + frame.height + vertical(margin)];
    return {
      box,
      space,
      frame,
      x: left + margin.left,
      y: top + margin.top,
      slotTop,
      slotBottom,
      marginBottom: margin.bottom,
      fillsSlot: row && item.stretches,
    };
  });
}
