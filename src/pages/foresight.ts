// Page numbers in the flow itself, as in a table of contents, need the document paginated beforehand.
// https://drafts.csswg.org/css-content-3/#cross-references
import type { BoxTree } from '../boxes/box-tree.js';
import type { Limits } from '../core/limits.js';
import { Composer, type ComposeSetup, type Foresight } from './compose.js';
import { composePages } from './sequence.js';

/** Filling in a page number may move what it points to. If a few passes do not settle that, more will not. */
const MOST_PASSES = 3;

/** Yields after each page, so that its caller can let other work run. Returns undefined if the flow has no such numbers. */
export function* foresee(
  tree: BoxTree,
  setup: ComposeSetup,
  limits: Limits,
): Generator<undefined, Foresight | undefined> {
  const { fields } = tree.paging;
  if (!fields.some((field) => field.kind === 'pages' || (field.kind === 'target' && field.counter === 'page')))
    return undefined;
  let known: Foresight = { totals: [], anchorPages: new Map() };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const totals: number[] = [];
    const anchorPages = new Map<string, number>();
    const context = setup.context.afresh();
    for (const { folio, found } of composePages(tree, new Composer(tree, { ...setup, context }, known), limits)) {
      totals[folio.section] = folio.position;
      for (const anchor of found.anchors) if (!anchorPages.has(anchor)) anchorPages.set(anchor, folio.number);
      yield;
    }
    const isSettled = JSON.stringify([totals, ...anchorPages]) === JSON.stringify([known.totals, ...known.anchorPages]);
    known = { totals, anchorPages };
    if (isSettled) break;
  }
  for (const field of fields) {
    if (field.kind !== 'target' || field.counter !== 'page' || known.anchorPages.has(field.anchor)) continue;
    setup.context.warn(
      'invalid-css',
      `target-counter() finds no element with the id "${field.anchor}", and shows "?".`,
    );
  }
  return known;
}
