// One step from a page to the next. A step changes nothing, so it can be taken again at another scale.

import type { BoxTree } from '../boxes/box-tree.js';
import type { Steps } from '../core/steps.js';
import type { ForcedBreak } from '../flow/index.js';
import { type BodyStart, DOCUMENT_START } from './body/page-body.js';
import type { ComposedPage, Composer } from './compose.js';
import type { Scaling } from './fit/shrink-to-fit.js';
import { hasInk } from './fit/survey.js';
import { NO_MARKS, type PageMarks } from './margins/running-marks.js';
import { type Folio, firstFolio, nextFolio } from './numbering.js';

/** The place between two pages. */
export interface Cursor {
  /** Of the page that comes next. */
  readonly folio: Folio;
  /** Of the last page that was kept. Undefined at the start of the document. */
  readonly previous: Folio | undefined;
  readonly body: BodyStart;
  readonly forcedBreak: ForcedBreak | undefined;
  readonly marks: PageMarks;
}

export interface Step {
  readonly page: ComposedPage;
  /** The page is empty, and no break asked for it. */
  readonly isStray: boolean;
  readonly next: Cursor | undefined;
}

export function firstCursor({ root }: BoxTree): Cursor {
  return {
    folio: firstFolio(root),
    previous: undefined,
    body: DOCUMENT_START,
    forcedBreak: undefined,
    marks: NO_MARKS,
  };
}

export function* takeStep(composer: Composer, at: Cursor, scaling: Scaling): Steps<Step> {
  const { folio, marks } = at;
  const page = yield* composer.compose({ folio, body: folio.blank ? undefined : at.body, marks, scaling });
  const isStray = at.previous !== undefined && isUnasked(page, at.forcedBreak);
  const previous = (isStray && at.previous) || page.folio;
  const { next: body, forcedBreak } = folio.blank ? { next: at.body, forcedBreak: at.forcedBreak } : page.body;
  const next = body && {
    folio: nextFolio(previous, forcedBreak, composer.tree.paging),
    previous,
    body,
    forcedBreak,
    marks: page.marks,
  };
  return { page, isStray, next };
}

/** An empty page that is the last one, or that only a spilled margin or spacer opened. */
function isUnasked({ folio, body }: ComposedPage, openedBy: ForcedBreak | undefined): boolean {
  if (folio.blank) return false;
  return (!body.next || (!openedBy && body.forcedBreak !== undefined)) && !hasInk(body.frame);
}
