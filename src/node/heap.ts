// V8 ends the process when its heap is full. This tells a conversion to stop just before that.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { resourceLimits } from 'node:worker_threads';
import type { Heap } from '../convert/pipeline/memory-guard.js';

const MEGABYTE = 2 ** 20;

/** What must stay free for the steps between two looks at the heap: this share of it, and no less than these bytes. */
const RESERVE_SHARE = 0.04;
const LEAST_RESERVE = 5 * MEGABYTE;
/** The share of the heap from which V8 takes it to be near its limit. */
const CROWDED = 0.8;

/** The size of the old generation, where all that lasts must fit. V8 reports only its sum with the young one. */
function capacity(): number {
  const total = getHeapStatistics().heap_size_limit;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const flag = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1]) * MEGABYTE;
  if (flag > 0 && flag < total) return flag;
  // Only a worker thread is told its young generation. Otherwise V8 gives that about a fortieth, up to 48 MB.
  const young = (resourceLimits.maxYoungGenerationSizeMb ?? 0) * MEGABYTE || Math.min(48 * MEGABYTE, total / 40);
  return Math.max(total - young, total / 8);
}

function used(): number {
  return getHeapStatistics().used_heap_size;
}

let collector = (globalThis as { gc?: () => void }).gc;

/** Only a collection tells garbage from what is alive, and Node has no other way to ask for one. */
function collectGarbage(): void {
  if (collector === undefined) {
    setFlagsFromString('--expose-gc');
    collector = runInNewContext('gc') as () => void;
  }
  collector();
}

let isPatient = false;

/**
 * V8 also gives up on a heap that is `CROWDED` but has room, after four collections in a row that free little. Laying
 * out a large document does that, so this rule is switched off when it first could apply.
 */
function makePatient(): void {
  if (!isPatient) setFlagsFromString('--no-detect-ineffective-gcs-near-heap-limit');
  isPatient = true;
}

let size: number | undefined;

export const nodeHeap: Heap = {
  size() {
    size ??= capacity();
    return size;
  },
  used,
  isFull(bytesAhead) {
    const free = (): number => this.size() - used() - bytesAhead;
    const reserve = Math.max(RESERVE_SHARE * this.size(), LEAST_RESERVE);
    if (free() < (1 - CROWDED) * this.size()) makePatient();
    // Garbage may take half of the reserve, so that a heap that is nearly full is not collected at every look.
    if (free() > reserve / 2) return false;
    collectGarbage();
    return free() < reserve;
  },
};
