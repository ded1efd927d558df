// The floats that found no room, and start on a later page. The flow passes them meanwhile. A sheet of labels may be
// thousands of floats, so no page may look at all that wait.
// https://drafts.csswg.org/css-break-3/#parallel-flows
import type { BlockBox, Box, Paragraph } from '../../boxes/box.js';
import { PersistentQueue } from '../../core/persistent-queue.js';
import { isFloated, isLifted } from '../../css/predicates.js';
import { breakBetween } from '../breaking/breaks.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import type { Room } from '../model/space.js';
import type { Side } from './exclusions.js';

/** A float, and those that follow it among its siblings with no forced break between. */
export interface FloatRun {
  readonly box: Box;
  readonly rest: FloatRun | undefined;
  readonly length: number;
  readonly leftCount: number;
}

export interface WaitingRun {
  readonly run: FloatRun;
  /** Their containing block, in the formatting context. */
  readonly x: number;
  readonly width: number;
  readonly percentageHeight: number | undefined;
}

export function runOf(box: Box, rest?: FloatRun): FloatRun {
  const leftCount = (rest?.leftCount ?? 0) + Number(box.style.float === 'left');
  return { box, rest, length: (rest?.length ?? 0) + 1, leftCount };
}

const RUNS = {
  page: new MemoSlot<Box | Paragraph, FloatRun>(),
  column: new MemoSlot<Box | Paragraph, FloatRun>(),
};

/** The run that starts with the float at `index`. */
export function runAt({ children }: BlockBox, index: number, kind: Room['kind'], context: FlowContext): FloatRun {
  const runs = context.memo(RUNS[kind]);
  if (!runs.has(children[index])) {
    const goesOn = (child: Box | Paragraph | undefined, before: Box | Paragraph): boolean =>
      child !== undefined && isFloat(child) && typeof breakBetween(before, child, kind) !== 'object';
    let last = index;
    while (!runs.has(children[last]) && goesOn(children[last + 1], children[last])) last++;
    for (let run: FloatRun | undefined; last >= index; last--) {
      run = runs.get(children[last]) ?? runOf(children[last] as Box, run);
      runs.set(children[last], run);
    }
  }
  return runs.get(children[index]) as FloatRun;
}

function isFloat(child: Box | Paragraph): boolean {
  return child.kind !== 'paragraph' && isFloated(child.style) && !isLifted(child.style);
}

export class WaitingFloats {
  static readonly NONE = new WaitingFloats(PersistentQueue.EMPTY, 0, 0);
  readonly length: number;
  readonly #leftCount: number;
  readonly #runs: PersistentQueue<WaitingRun>;

  private constructor(runs: PersistentQueue<WaitingRun>, length: number, leftCount: number) {
    this.#runs = runs;
    this.length = length;
    this.#leftCount = leftCount;
  }

  get first(): WaitingRun | undefined {
    return this.#runs.first;
  }

  with(more: WaitingRun): WaitingFloats {
    const { length, leftCount } = more.run;
    return new WaitingFloats(this.#runs.withLast([more]), this.length + length, this.#leftCount + leftCount);
  }

  withoutFirstFloat(): WaitingFloats {
    const first = this.#runs.first as WaitingRun;
    const { box, rest } = first.run;
    const runs = this.#runs.withoutFirst().withFirst(rest ? [{ ...first, run: rest }] : []);
    return new WaitingFloats(runs, this.length - 1, this.#leftCount - Number(box.style.float === 'left'));
  }

  sides(): Side[] {
    return sidesOf({ length: this.length, leftCount: this.#leftCount });
  }
}

export function sidesOf({ length, leftCount }: Pick<FloatRun, 'length' | 'leftCount'>): Side[] {
  if (leftCount === 0) return ['right'];
  return leftCount === length ? ['left'] : ['left', 'right'];
}
