// Layout cannot wait, but flex, grid and outer tables ask for a long table whole. So that work is thrown out of the
// page's layout and done in steps. The page is then laid out again, and finds the result ready.
import type { TableBox } from '../../boxes/box.js';
import { slotsInBodies } from '../../boxes/table-fixup.js';
import { atOnce, ITEMS_PER_STEP, type Steps } from '../../core/steps.js';
import type { FlowContext } from '../model/context.js';
import type { TableGrid } from './table-grid.js';

/** Each pause lays out again what the layout cache does not hold, so their number is bounded. */
const MOST_PAUSES = 32;
/** So many slots take a few milliseconds, which is not worth a pause. */
const SLOTS_WITHOUT_PAUSE = 4096;

/** A page whose layout can be started again. */
interface PausablePage {
  readonly tables: ReadonlySet<TableBox>;
  readonly results: Map<TableBox, Map<string, unknown>>;
  pausesLeft: number;
  /** Those laid out since the last pause. */
  slots: number;
}

class Pause {
  readonly steps: Steps<void>;

  constructor(steps: Steps<void>) {
    this.steps = steps;
  }
}

const pausable = new WeakMap<FlowContext, PausablePage>();

/** Runs `layOut`, and yields while it needs one of `tables` whole. It may be run several times. */
export function* withPauses<Result>(
  context: FlowContext,
  tables: ReadonlySet<TableBox> | undefined,
  layOut: () => Result,
): Steps<Result> {
  if (!tables?.size) return layOut();
  const page: PausablePage = { tables, results: new Map(), pausesLeft: MOST_PAUSES, slots: 0 };
  for (; ; page.pausesLeft--, page.slots = 0) {
    let pause: Pause;
    pausable.set(context, page);
    try {
      return layOut();
    } catch (thrown) {
      if (!(thrown instanceof Pause)) throw thrown;
      pause = thrown;
    } finally {
      pausable.delete(context);
    }
    yield* pause.steps;
    yield;
  }
}

/** The result of work on all rows of a table. `name` tells it from other work on the table at the same width. */
export function onAllRows<Result>(grid: TableGrid, name: string, steps: Steps<Result>): Result {
  const page = pausable.get(grid.context);
  const { table } = grid.measures;
  if (!page?.tables.has(table)) return atOnce(steps);
  const key = JSON.stringify([name, grid.width, grid.rowWidth, grid.padding, grid.columnEdges]);
  const results = page.results.get(table) ?? new Map<string, unknown>();
  page.results.set(table, results);
  if (results.has(key)) return results.get(key) as Result;
  page.slots += slotsInBodies(table);
  const work = keep(steps, results, key);
  if (page.slots > SLOTS_WITHOUT_PAUSE && page.pausesLeft > 0) throw new Pause(work);
  atOnce(work);
  return results.get(key) as Result;
}

function* keep(steps: Steps<unknown>, results: Map<string, unknown>, key: string): Steps<void> {
  results.set(key, yield* steps);
}

/** Whether the row at `index` is the last of a step. */
export function endsStep({ measures }: TableGrid, index: number): boolean {
  return (index + 1) % Math.ceil(ITEMS_PER_STEP / Math.max(1, measures.table.columnCount)) === 0;
}
