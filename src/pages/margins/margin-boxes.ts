// CSS Paged Media §5.3: the sizes and places of the sixteen margin boxes.
// https://drafts.csswg.org/css-page-3/#margin-dimension
import type { BlockBox } from '../../boxes/box.js';
import { clamp, type Rect } from '../../core/geometry.js';
import { largestOf } from '../../core/numbers.js';
import {
  childItem,
  contributions,
  type FlowContext,
  groupFrame,
  horizontal,
  type Item,
  insetsOf,
  marginsOf,
  measureBox,
  spaceIn,
  vertical,
  widthRange,
} from '../../flow/index.js';
import { placePositioned } from '../body/positioned-boxes.js';
import type { PageGeometry } from '../page-geometry.js';

export type MarginBoxes = ReadonlyMap<string, BlockBox>;

/** The outer length of a box along its side of the page. */
interface Length {
  readonly min: number;
  readonly max: number;
  readonly isFixed: boolean;
}

interface Slot extends Rect {
  readonly box: BlockBox;
}

const ABSENT: Length = { min: 0, max: 0, isFixed: false };

/** §5.3.2.2: shares a length between two boxes, by their content. */
function share(a: Length, b: Length, available: number): [number, number] {
  if (a.isFixed || b.isFixed) return [a.isFixed ? a.max : available - b.max, b.isFixed ? b.max : available - a.max];
  const flex = (fromA: number, fromB: number, factorA: number, factorB: number): [number, number] => {
    const total = factorA + factorB;
    const first = fromA + (available - fromA - fromB) * (total > 0 ? factorA / total : 0.5);
    return [first, available - first];
  };
  if (a.max + b.max < available) return flex(a.max, b.max, a.max, b.max);
  if (a.min + b.min < available) return flex(a.min, b.min, a.max - a.min, b.max - b.min);
  return flex(a.min, b.min, a.min, b.min);
}

/** The offsets and lengths of a side's three boxes. The middle one stays centred. */
function spread(lengths: readonly (Length | undefined)[], available: number): [offset: number, length: number][] {
  const [start = ABSENT, middle, end = ABSENT] = lengths;
  if (!middle) {
    const [first, last] =
      lengths[0] && lengths[2]
        ? share(start, end, available)
        : [start, end].map(({ isFixed, max }) => (isFixed ? max : available));
    return [
      [0, first],
      [0, 0],
      [available - last, last],
    ];
  }
  const both = {
    min: 2 * Math.max(start.min, end.min),
    max: 2 * Math.max(start.max, end.max),
    isFixed: start.isFixed && end.isFixed,
  };
  const centre = lengths[0] || lengths[2] || middle.isFixed ? share(middle, both, available)[0] : available;
  const [first, last] = [start, end].map(({ isFixed, max }) => (isFixed ? max : (available - centre) / 2));
  return [
    [0, first],
    [(available - centre) / 2, centre],
    [available - last, last],
  ];
}

function widthOf(box: BlockBox, available: number, context: FlowContext): Length {
  const insets = insetsOf(box.style, available);
  const { size, min, max } = widthRange(box, spaceIn(context, available, undefined), insets);
  if (size === undefined) return { ...contributions(box, context), isFixed: false };
  const outer = clamp(size, min, max) + horizontal(insets) + horizontal(marginsOf(box.style, available));
  return { min: outer, max: outer, isFixed: true };
}

/** The outer height that a box's content or style asks for, at an outer width. */
function heightOf(box: BlockBox, width: number, basis: number | undefined, context: FlowContext): number {
  const margin = marginsOf(box.style, width);
  return (
    measureBox(box, spaceIn(context, width, basis, { width: width - horizontal(margin) })).height + vertical(margin)
  );
}

/** The boxes along the top or the bottom, corners too, in a strip from `y`. */
function rowSlots(
  boxes: MarginBoxes,
  side: 'top' | 'bottom',
  { width, margin }: PageGeometry,
  { y, height }: Pick<Rect, 'y' | 'height'>,
  context: FlowContext,
): Slot[] {
  const available = width - horizontal(margin);
  const three = ['left', 'center', 'right'].map((name) => boxes.get(`${side}-${name}`));
  const places = spread(
    three.map((box) => box && widthOf(box, available, context)),
    available,
  );
  return [
    { box: boxes.get(`${side}-left-corner`), x: 0, width: margin.left },
    ...three.map((box, index) => ({ box, x: margin.left + places[index][0], width: places[index][1] })),
    { box: boxes.get(`${side}-right-corner`), x: width - margin.right, width: margin.right },
  ].flatMap(({ box, ...across }) => (box ? { box, y, height, ...across } : []));
}

function columnSlots(
  boxes: MarginBoxes,
  side: 'left' | 'right',
  { width, height, margin }: PageGeometry,
  context: FlowContext,
): Slot[] {
  const available = height - vertical(margin);
  const three = ['top', 'middle', 'bottom'].map((name) => boxes.get(`${side}-${name}`));
  const lengthOf = (box: BlockBox): Length => {
    const length = heightOf(box, margin[side], available, context);
    return { min: length, max: length, isFixed: box.style.height !== 'auto' };
  };
  const places = spread(
    three.map((box) => box && lengthOf(box)),
    available,
  );
  const x = side === 'left' ? 0 : width - margin.right;
  return three.flatMap((box, index) =>
    box ? { box, x, y: margin.top + places[index][0], width: margin[side], height: places[index][1] } : [],
  );
}

/** The height that the boxes along the top or the bottom need. */
export function rowHeight(
  boxes: MarginBoxes,
  side: 'top' | 'bottom',
  geometry: PageGeometry,
  context: FlowContext,
): number {
  const slots = rowSlots(boxes, side, geometry, { y: 0, height: 0 }, context);
  return largestOf(slots, ({ box, width }) => heightOf(box, width, undefined, context));
}

/** `rows` are the heights of the strips at the page's top and bottom edges. */
export function layoutMarginBoxes(
  boxes: MarginBoxes,
  geometry: PageGeometry,
  rows: { top: number; bottom: number },
  context: FlowContext,
): Item[] {
  if (boxes.size === 0) return [];
  const slots = [
    ...rowSlots(boxes, 'top', geometry, { y: 0, height: rows.top }, context),
    ...columnSlots(boxes, 'right', geometry, context),
    ...rowSlots(boxes, 'bottom', geometry, { y: geometry.height - rows.bottom, height: rows.bottom }, context),
    ...columnSlots(boxes, 'left', geometry, context),
  ];
  return slots.map((slot) => fillSlot(slot, slot.y === 0, context));
}

/** §5.3.3: a box with a height of its own stands against the page area, and automatic margins centre it. */
function fillSlot({ box, x, y, width, height }: Slot, isAbove: boolean, context: FlowContext): Item {
  const { style } = box;
  const margin = marginsOf(style, width);
  const imposed = style.height === 'auto' ? height - vertical(margin) : 'auto';
  const frame = measureBox(
    box,
    spaceIn(context, width, height, { width: width - horizontal(margin), height: imposed }),
  );
  const free = height - frame.height - vertical(margin);
  const top = margin.top + free * (style.marginTop === 'auto' && style.marginBottom === 'auto' ? 0.5 : Number(isAbove));
  const slot = groupFrame(width, height, [childItem(frame, margin.left, top, 'block')]);
  return childItem(placePositioned(slot, context), x, y, 'atomic');
}
