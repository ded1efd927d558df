// Drawing that can be taken back. Pages only record what is drawn, so this holds across page breaks.
import { type Block, rethrow, whenDone } from './blocks.js';
import type { BoundingBox, BoxGeometry } from './bounds.js';
import type { DocumentState } from './state.js';
import { misuse } from './values.js';

class Rollback extends Error {}

export interface Savepoint {
  keep(): void;
  rollBack(): void;
}

export function savepoint(state: DocumentState): Savepoint {
  const { undoLog: outer, setup, pageIndex, bounds, pen, savedPens, text, breakCount, y } = state;
  const log = outer ?? [];
  const start = log.length;
  const geometries = new Map<BoundingBox, BoxGeometry>([[state.marginBox, state.marginBox.geometry]]);
  for (let box: BoundingBox | undefined = bounds; box; box = box.parent) geometries.set(box, box.geometry);
  state.undoLog = log;
  return {
    keep() {
      state.undoLog = outer;
    },
    rollBack() {
      for (const undo of log.splice(start).reverse()) undo();
      for (const [box, geometry] of geometries) box.geometry = geometry;
      Object.assign(state, { undoLog: outer, setup, pageIndex, bounds, pen, savedPens, text, breakCount, y });
    },
  };
}

/** Returns whether the drawing is kept. It is taken back if the block rolls back, throws, or fails `test`. */
export function transaction(state: DocumentState, block: Block, test = (): boolean => true): unknown {
  const before = savepoint(state);
  const done = (): boolean => {
    const stays = test();
    if (stays) before.keep();
    else before.rollBack();
    return stays;
  };
  return whenDone(block, done, (error) => {
    before.rollBack();
    if (error instanceof Rollback) return false;
    throw error;
  });
}

export function rollback(state: DocumentState): never {
  throw state.undoLog ? new Rollback() : misuse('rollback can only be called in the block of a transaction.');
}

/** Tries the block here, then in the next column or page. If it fits in neither, it flows on from here. */
export function group(state: DocumentState, block: Block): unknown {
  const { breakCount, pageIndex, isAtTop, bounds } = state;
  const attempt = (moves: boolean): unknown => {
    let expected = { breakCount, pageIndex };
    const run = (): unknown => {
      if (moves) state.findRoom();
      expected = { breakCount: state.breakCount, pageIndex: state.pageIndex };
      return block();
    };
    return transaction(
      state,
      run,
      () => state.breakCount === expected.breakCount && state.pageIndex === expected.pageIndex,
    );
  };
  const otherwise = (first: Block, second: Block): unknown => whenDone(first, (fitted) => fitted || second(), rethrow);
  const flow = (): unknown => whenDone(block, () => false, rethrow);
  const moveOrFlow = isAtTop && !bounds.stretchy ? flow : (): unknown => otherwise(() => attempt(true), flow);
  return otherwise(() => attempt(false), moveOrFlow);
}
