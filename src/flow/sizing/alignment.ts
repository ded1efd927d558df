// CSS Box Alignment: from keywords to offsets. Offsets are physical: from the left or the top.
// https://drafts.csswg.org/css-align-3/#alignment-values
import type { Alignment } from '../../css/values/types.js';

/** How an axis runs. */
export interface AxisOrder {
  /** Its start is on the right. */
  readonly reversed: boolean;
  /** The same for the box being aligned, if that may differ. */
  readonly selfReversed?: boolean;
  /** A flex container's start is on the right or at the bottom. */
  readonly flexReversed?: boolean;
  /** `left` and `right` mean nothing on it. */
  readonly vertical?: boolean;
}

/** The share of the free space that goes before the box: 0, a half, or 1. */
export function alignmentFactor({ keyword }: Alignment, order: AxisOrder): number {
  const start = Number(order.reversed);
  const flexStart = Number(order.flexReversed ?? order.reversed);
  const selfStart = Number(order.selfReversed ?? order.reversed);
  switch (keyword) {
    case 'center':
    case 'space-around':
    case 'space-evenly':
      return 0.5;
    case 'start':
    case 'baseline':
      return start;
    case 'end':
    case 'last baseline':
      return 1 - start;
    case 'self-start':
      return selfStart;
    case 'self-end':
      return 1 - selfStart;
    case 'flex-end':
      return 1 - flexStart;
    case 'left':
      return 0;
    case 'right':
      return order.vertical ? 0 : 1;
    default:
      return flexStart;
  }
}

/** How far in a box goes. `safe` keeps one that overflows at the start. */
export function alignmentOffset(alignment: Alignment, free: number, order: AxisOrder): number {
  return free * (free < 0 && alignment.safe ? Number(order.reversed) : alignmentFactor(alignment, order));
}

/** §5: the space before the first of `count` boxes, and the extra space between each two. */
export function distribute(
  alignment: Alignment,
  free: number,
  count: number,
  order: AxisOrder,
): { offset: number; between: number } {
  const { keyword } = alignment;
  if (keyword === 'space-between' && free > 0 && count > 1) return { offset: 0, between: free / (count - 1) };
  if (keyword !== 'space-around' && keyword !== 'space-evenly')
    return { offset: alignmentOffset(alignment, free, order), between: 0 };
  if (free <= 0 || count === 0) return { offset: free * Number(order.reversed), between: 0 };
  const between = free / (keyword === 'space-around' ? count : count + 1);
  return { offset: keyword === 'space-around' ? between / 2 : between, between };
}

/** An item's own alignment, or else the one that its container gives all items. */
export function selfAlignment(self: Alignment, items: Alignment): Alignment {
  return self.keyword === 'auto' ? items : self;
}
