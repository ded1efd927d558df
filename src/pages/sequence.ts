// Composes the pages in turn, adding the blank ones that a break asks for and dropping those that nothing asks for.
import type { BoxTree } from '../boxes/box-tree.js';
import { checkLimit, type Limits } from '../core/limits.js';
import type { ForcedBreak } from '../flow/index.js';
import { DOCUMENT_START } from './body/page-body.js';
import type { ComposedPage, Composer, PageStart } from './compose.js';
import { hasContent, hasInk } from './fit/survey.js';
import { NO_MARKS } from './margins/running-marks.js';
import { firstFolio, nextFolio, startsSection } from './numbering.js';

/** After this many pages in a row with no text or picture, we check early whether they would pass the `pages` limit. */
const SUSPECT_RUN = 100;

/** A page is given once the next is composed, since that may turn out to be empty. */
export function* composePages(tree: BoxTree, composer: Composer, limits: Limits): Generator<ComposedPage> {
  let held = composer.compose({ folio: firstFolio(tree.root), body: DOCUMENT_START, marks: NO_MARKS, scale: 1 });
  let { next, forcedBreak } = held.body;
  let emptyRun = 0;
  for (let count = 2; next; count++) {
    checkLimit(limits, 'pages', count, 'The document');
    const folio = nextFolio(held.folio, forcedBreak);
    // A new kind of page, or a new section, starts at full size again.
    const scale = folio.name !== held.folio.name || startsSection(forcedBreak) ? 1 : held.scale;
    const start: PageStart = { folio, body: folio.blank ? undefined : next, marks: held.marks, scale };
    const page = composer.compose(start);
    const isUnwanted = isStray(page, forcedBreak);
    if (!folio.blank) ({ next, forcedBreak } = page.body);
    if (emptyRun < SUSPECT_RUN) {
      emptyRun = hasContent(page.body.frame) ? 0 : emptyRun + 1;
      const isEndless = emptyRun === SUSPECT_RUN && composer.outlasts(page, limits.pages);
      if (isEndless) checkLimit(limits, 'pages', Infinity, 'The document');
    }
    if (isUnwanted) held = absorb(held, page);
    else {
      yield { ...held, isLast: folio.section !== held.folio.section };
      held = page;
    }
  }
  yield { ...held, isLast: true };
}

/** An empty page that no break asked for: the last one, or one that only a spilled margin or spacer opened. */
function isStray({ folio, body }: ComposedPage, openedBy: ForcedBreak | undefined): boolean {
  if (folio.blank) return false;
  return (!body.next || (!openedBy && body.forcedBreak !== undefined)) && !hasInk(body.frame);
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
