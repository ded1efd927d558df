// The calls that run a block in other bounds, or with the cursor elsewhere.
// These follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../convert/options/checks.js';
import { type Block, checkBlock, runThenRestore } from './blocks.js';
import { BoundingBox } from './bounds.js';
import type { DocumentState } from './state.js';
import * as values from './values.js';

export interface BoundingBoxOptions {
  readonly width: number;
  /** Without it the box stretches as the cursor goes down. */
  readonly height?: number;
}

export interface ColumnBoxOptions extends BoundingBoxOptions {
  /** 3 by default. */
  readonly columns?: number;
  /** The gap between columns: by default, the font size. */
  readonly spacer?: number;
  /** On later pages the columns start at the top of the bounds around them. */
  readonly reflowMargins?: boolean;
  /** Leaves the cursor where the last column ends, and not below the longest. */
  readonly holdPosition?: boolean;
}

const SIZE_CHECKS = { width: values.extent, height: is.optional(values.length) };
const boxOptions = is.shape(SIZE_CHECKS);
const columnOptions = is.shape({
  ...SIZE_CHECKS,
  columns: is.withDefault(is.count, 3),
  spacer: is.optional(values.length),
  reflowMargins: is.withDefault(is.boolean, false),
  holdPosition: is.withDefault(is.boolean, false),
});
const spanOptions = values.optionsOf({ position: values.position });

/**
 * Runs the block in the box, and puts the cursor below the box. With `holds`, the cursor stays where the block left it,
 * or goes back if the block did not move it.
 */
function within<Result>(state: DocumentState, box: BoundingBox, holds: boolean, block: Block<Result>): Result {
  checkBlock(block);
  const { bounds: outer, y, breakCount } = state;
  state.bounds = box;
  state.y = box.absoluteTop;
  return runThenRestore(block, () => {
    const isUnmoved = state.y === box.absoluteTop && state.breakCount === breakCount;
    const end = holds ? (isUnmoved ? y : state.y) : box.absoluteBottom;
    state.bounds = outer;
    state.y = end;
  });
}

export function boundingBox<Result>(
  state: DocumentState,
  at: values.Point,
  options: BoundingBoxOptions,
  block: Block<Result>,
): Result {
  const [x, top] = state.absolute(at);
  const box = new BoundingBox(state, state.bounds, { x, top, ...boxOptions(options, '') });
  return within(state, box, box.stretchy, block);
}

export function columnBox<Result>(
  state: DocumentState,
  at: values.Point,
  options: ColumnBoxOptions,
  block: Block<Result>,
): Result {
  const [x, top] = state.absolute(at);
  const { width, height, columns, spacer = state.text.size, reflowMargins, holdPosition } = columnOptions(options, '');
  const box = new BoundingBox(
    state,
    state.bounds,
    { x, top, width, height },
    { count: columns, spacer, reflowMargins },
  );
  if (box.width <= 0) throw values.cannotFit('The gaps leave the columns no width. Use fewer, or a smaller spacer.');
  return within(state, box, holdPosition, block);
}

export function canvas<Result>(state: DocumentState, block: Block<Result>): Result {
  const { width, height } = state.setup;
  return within(state, new BoundingBox(state, undefined, { x: 0, top: height, width, height }), true, block);
}

export function span<Result>(state: DocumentState, width: number, options: unknown, block: Block<Result>): Result {
  const { marginBox, y } = state;
  const { position = 'left' } = spanOptions(options, '');
  const x = marginBox.absoluteLeft + values.offsetFor(position, marginBox.width - values.extent(width, 'width'));
  const box = new BoundingBox(state, marginBox, { x, top: marginBox.absoluteTop, width, height: undefined });
  return within(state, box, true, () => {
    state.y = y;
    return block();
  });
}

export function float<Result>(state: DocumentState, block: Block<Result>): Result {
  const { y, bounds, pages, pageIndex } = state;
  const [page, { column, top, height }] = [pages[pageIndex], bounds.geometry];
  return runThenRestore(block, () => {
    const index = pages[state.pageIndex] === page ? -1 : pages.indexOf(page);
    if (bounds !== state.marginBox) bounds.change({ column, top, height });
    if (index >= 0) state.enter(index);
    state.y = y;
  });
}

export function pad<Result>(state: DocumentState, top: number, bottom: number, block: Block<Result>): Result {
  values.number(bottom, 'amount');
  state.y -= values.number(top, 'amount');
  return runThenRestore(block, () => {
    state.y -= bottom;
  });
}
