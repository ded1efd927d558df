// Page numbers in the flow itself, as in a table of contents, need the document paginated beforehand.
// https://drafts.csswg.org/css-content-3/#cross-references
import type { BoxTree } from '../boxes/box-tree.js';
import type { Limits } from '../core/limits.js';
import { Composer, type ComposeSetup, type Foresight } from './compose.js';
import type { Folio } from './numbering.js';
import { looksAhead, reportMissingTargets } from './read-fields.js';
import { composePages } from './sequence.js';

/** Filling in a page number may move what it points to. If a few passes do not settle that, more will not. */
const MOST_PASSES = 3;

/** Yields after each page, so that its caller can let other work run. Returns undefined if the flow has no such numbers. */
export function* foresee(
  tree: BoxTree,
  setup: ComposeSetup,
  limits: Limits,
): Generator<undefined, Foresight | undefined> {
  const known = tree.paging.fields.some((field) => looksAhead(field, tree.paging))
    ? yield* settle(tree, setup, limits)
    : undefined;
  reportMissingTargets(tree.paging, (anchor) => known?.anchorPages.has(anchor) ?? false, setup.context.warn);
  return known;
}

function* settle(tree: BoxTree, setup: ComposeSetup, limits: Limits): Generator<undefined, Foresight> {
  let known: Foresight = { totals: [], anchorPages: new Map() };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const totals: number[] = [];
    const anchorPages = new Map<string, Pick<Folio, 'number' | 'section'>>();
    const context = setup.context.afresh();
    for (const page of composePages(tree, new Composer(tree, { ...setup, context }, known), limits)) {
      yield;
      if (!page) continue;
      const { number, section, position } = page.folio;
      totals[section] = position;
      for (const anchor of page.found.anchors)
        if (!anchorPages.has(anchor)) anchorPages.set(anchor, { number, section });
    }
    const isSettled = JSON.stringify([totals, ...anchorPages]) === JSON.stringify([known.totals, ...known.anchorPages]);
    known = { totals, anchorPages };
    if (isSettled) break;
  }
  return known;
}
