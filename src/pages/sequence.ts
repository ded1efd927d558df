// Composes the pages in turn, adding the blank ones that a break asks for and dropping those that nothing asks for.
import type { BoxTree } from '../boxes/box-tree.js';
import { checkLimit, type Limits } from '../core/limits.js';
import type { ComposedPage, Composer } from './compose.js';
import { scaledSteps } from './fit/runs.js';
import { hasContent } from './fit/survey.js';
import { firstCursor } from './steps.js';

/** After this many pages in a row with no text or picture, we check early whether they would pass the `pages` limit. */
const SUSPECT_RUN = 100;

/** A page is given once the next is composed, since that may turn out to be empty. `undefined` marks other work. */
export function* composePages(tree: BoxTree, composer: Composer, limits: Limits): Generator<ComposedPage | undefined> {
  let held: ComposedPage | undefined;
  let count = 0;
  let emptyRun = 0;
  for (const step of scaledSteps(composer, firstCursor(tree), composer.knownScaling, limits.pages)) {
    if (!step) {
      yield;
      continue;
    }
    const { page } = step;
    if (!step.isStray) checkLimit(limits, 'pages', ++count, 'The document');
    if (emptyRun < SUSPECT_RUN) {
      emptyRun = hasContent(page.body.frame) ? 0 : emptyRun + 1;
      const isEndless = emptyRun === SUSPECT_RUN && composer.outlasts(page, limits.pages);
      if (isEndless) checkLimit(limits, 'pages', Infinity, 'The document');
    }
    if (held && step.isStray) held = absorb(held, page);
    else {
      if (held) yield { ...held, isLast: page.folio.section !== held.folio.section };
      held = page;
    }
  }
  if (held) yield { ...held, isLast: true };
}

/** What was set on a page that is dropped counts for the page before. */
function absorb(page: ComposedPage, { found, body }: ComposedPage): ComposedPage {
  return {
    ...page,
    marks: { strings: page.marks.strings.with(found.strings), running: page.marks.running.with(found.running) },
    found: { ...page.found, anchors: [...page.found.anchors, ...found.anchors] },
    body: { ...page.body, fixed: [...page.body.fixed, ...body.fixed], ending: body.ending },
  };
}
