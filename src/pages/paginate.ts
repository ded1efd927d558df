import type { BoxTree } from '../boxes/box-tree.js';
import { checkLimit, type Limits } from '../core/limits.js';
import { Composer, type ComposeSetup } from './compose.js';
import { type OverlayMaker, PageFinisher } from './finish-page.js';
import { reportOverflow } from './fit/report-overflow.js';
import { foresee } from './foresight.js';
import { leastPages } from './least-pages.js';
import { firstFolio, identityOf } from './numbering.js';
import type { Overlay, Page } from './page.js';
import { pageGeometry } from './page-geometry.js';
import { composePages } from './sequence.js';

export interface PagingSetup extends ComposeSetup {
  readonly limits: Limits;
}

/**
 * Gives the pages one by one, each laid out only when it is asked for. An overlay that shows a page total follows
 * the last page of its section. `undefined` marks work that has no result yet.
 */
export function* paginate(tree: BoxTree, setup: PagingSetup): Generator<Page | Overlay | undefined> {
  refuseEndless(tree, setup);
  const composer = new Composer(tree, setup, yield* foresee(tree, setup, setup.limits));
  const finisher = new PageFinisher(tree, setup, composer);
  let waiting: OverlayMaker[] = [];
  let scale = 1;
  for (const composed of composePages(tree, composer, setup.limits)) {
    finisher.notePositions(composed);
    const total = composed.isLast ? composed.folio.position : undefined;
    const makeOverlay = finisher.overlayMaker(composed);
    const overlay = makeOverlay(total);
    if (!overlay) waiting.push(makeOverlay);
    reportOverflow(composed, scale, setup.context.warn);
    scale = composed.scale;
    yield finisher.page(composed, overlay);
    if (total === undefined) continue;
    for (const make of waiting) yield make(total);
    waiting = [];
  }
}

function refuseEndless({ root }: BoxTree, { page, pageStyles, limits }: PagingSetup): void {
  if (!root) return;
  const { height } = pageGeometry(page, pageStyles(identityOf(firstFolio(root), false)).style);
  checkLimit(limits, 'pages', leastPages(root, height), 'The document');
}
