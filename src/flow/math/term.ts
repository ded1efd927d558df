// The parts of a formula. Each is measured from the left end of its baseline.
import type { Box } from '../../boxes/box.js';
import type { Matrix } from '../../core/geometry.js';
import { largestOf } from '../../core/numbers.js';
import { deriveStyle } from '../../css/compute-style.js';
import { measureBox } from '../dispatch/layout-box.js';
import { childItem, type Frame, type Item, makeFrame } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import { spaceIn } from '../model/space.js';
import { horizontal, marginsOf } from '../sizing/edges.js';

export interface Term {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  readonly items: readonly Item[];
}

/** A term, and where the left end of its baseline goes. */
export type PlacedTerm = readonly [term: Term, x: number, y: number];

/** The height of a minus sign above the baseline, in ems. Fraction bars, brackets and tables centre on it. */
export const AXIS = 0.25;
/** A formula never wraps, so its parts get as much width as they like. */
const ANY_WIDTH = 1e6;

export function frameOf(box: Box, context: FlowContext): Frame {
  return measureBox(box, spaceIn(context, 0, undefined, { availableWidth: ANY_WIDTH, width: 'fit-content' }));
}

export function termOf(box: Box, frame: Frame): Term {
  const margin = marginsOf(box.style, 0);
  const baseline =
    box.kind === 'table' ? frame.height / 2 + AXIS * box.style.fontSize : (frame.firstBaseline ?? frame.height);
  return {
    width: frame.width + horizontal(margin),
    ascent: baseline + margin.top,
    descent: frame.height - baseline + margin.bottom,
    items: [childItem(frame, margin.left, -baseline, 'atomic')],
  };
}

/** The frame, drawn through a matrix that counts from its top left corner. */
export function transformed(box: Box, frame: Frame, matrix: Matrix): Frame {
  const style = deriveStyle(box.style, { transforms: [{ kind: 'matrix', matrix }], transformOrigin: { x: 0, y: 0 } });
  return makeFrame({ ...frame, box: { ...box, style } });
}

export function joined(placed: readonly PlacedTerm[], width: number): Term {
  return {
    width,
    ascent: largestOf(placed, ([{ ascent }, , y]) => ascent - y),
    descent: largestOf(placed, ([{ descent }, , y]) => descent + y),
    items: placed.flatMap(([{ items }, x, y]) => items.map((item) => ({ ...item, x: item.x + x, y: item.y + y }))),
  };
}

export function inRow(terms: readonly Term[]): Term {
  let width = 0;
  const placed = terms.map((term): PlacedTerm => {
    width += term.width;
    return [term, width - term.width, 0];
  });
  return joined(placed, width);
}

/** One above another, each centred, with its baseline at the given `y`. */
export function stacked(...rows: readonly (readonly [term: Term, y: number])[]): Term {
  const width = largestOf(rows, ([term]) => term.width);
  return joined(
    rows.map(([term, y]) => [term, (width - term.width) / 2, y]),
    width,
  );
}
