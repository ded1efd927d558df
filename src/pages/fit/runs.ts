// A run is the pages up to the next page name or section. They share one scale, so it is found before the first leaves.
import type { Composer } from '../compose.js';
import { type Cursor, type Step, takeStep } from '../steps.js';
import { FULL_SIZE, type Scaling } from './shrink-to-fit.js';

/** This many pages wait in memory. Those after them are laid out ahead only if their boxes look too wide. */
const MOST_HELD = 8;
/** Something wide on a page past the `pages` limit may scale its run down until that fits. We look this much further. */
export const PAGES_PAST_LIMIT = 1000;

/**
 * Gives the steps of all runs, each at the scale that its run's widest page needs. `undefined` marks work that has no
 * result yet. `firstScaling` is that of the first run, if it is known.
 */
export function* scaledSteps(
  composer: Composer,
  start: Cursor,
  firstScaling: Scaling | undefined,
  mostPages: number,
): Generator<Step | undefined> {
  for (let at: Cursor | undefined = start; at; ) {
    const known = at === start ? firstScaling : undefined;
    const { scaling, held }: Survey = known ? { scaling: known, held: [] } : yield* survey(composer, at, mostPages);
    let step: Step;
    do {
      step = held.shift() ?? (yield* takeStep(composer, at, scaling));
      yield step;
      at = step.next;
    } while (at && !startsRun(at));
  }
}

function startsRun({ folio, previous }: Cursor): boolean {
  return folio.name !== previous?.name || folio.section !== previous.section;
}

interface Survey {
  readonly scaling: Scaling;
  /** The run's first steps, if it keeps its full size and they need not be taken again. */
  readonly held: Step[];
}

/** As Chromium does, it lays the pages out at full size, and the widest of them decides. */
function* survey(composer: Composer, start: Cursor, mostPages: number): Generator<undefined, Survey> {
  let scaling = FULL_SIZE;
  const held: Step[] = [];
  for (let [at, count] = [start, 1]; count <= mostPages + PAGES_PAST_LIMIT; count++) {
    const step = yield* takeStep(composer, at, FULL_SIZE);
    const { page, next } = step;
    if (page.wanted && page.wanted.scale < scaling.scale) scaling = page.wanted;
    if (count <= MOST_HELD) held.push(step);
    if (!next || startsRun(next)) break;
    if (count === MOST_HELD && !(yield* composer.mayNeedLessThan(scaling.scale, page))) break;
    at = next;
    yield;
  }
  return { scaling, held: scaling === FULL_SIZE ? held : [] };
}
