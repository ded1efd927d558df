import type { Box } from '../boxes/box.js';
import type { BoxTree } from '../boxes/box-tree.js';
import { checkLimit, type Limits } from '../core/limits.js';
import { childItem, makeFrame, type Placeholder } from '../flow/frame.js';
import { backdropOf, printBoxes } from './backdrop.js';
import { type ComposedPage, Composer, type ComposeSetup } from './compose.js';
import { foresee } from './foresight.js';
import { leastPages } from './least-pages.js';
import { firstFolio, identityOf } from './numbering.js';
import { reportOverflow, spillsOver } from './overflow.js';
import type { Overlay, Page } from './page.js';
import { addFixed } from './page-body.js';
import { pageArea, pageGeometry } from './page-geometry.js';
import { composePages } from './sequence.js';

export interface PagingSetup extends ComposeSetup {
  readonly limits: Limits;
}

/** Gives nothing if the overlay needs a total and is given none. */
type OverlayMaker = (total: number | undefined) => Overlay | undefined;

/**
 * Gives the pages one by one, each laid out only when it is asked for. An overlay that shows a page total follows
 * the last page of its section. `undefined` marks work that has no result yet.
 */
export function* paginate(tree: BoxTree, setup: PagingSetup): Generator<Page | Overlay | undefined> {
  refuseEndless(tree, setup);
  const composer = new Composer(tree, setup, yield* foresee(tree, setup, setup.limits));
  const fixedPositions = new Map<Box, Placeholder>();
  let waiting: OverlayMaker[] = [];
  let scale = 1;
  for (const composed of composePages(tree, composer, setup.limits)) {
    for (const at of composed.body.fixed) if (!fixedPositions.has(at.box)) fixedPositions.set(at.box, at);
    const total = composed.isLast ? composed.folio.position : undefined;
    const makeOverlay = overlayMaker(composed, tree, composer, setup, fixedPositions);
    const overlay = makeOverlay(total);
    if (!overlay) waiting.push(makeOverlay);
    reportOverflow(composed, scale, setup.context.warn);
    scale = composed.scale;
    yield finishPage(composed, tree, composer, setup, fixedPositions, overlay);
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

function finishPage(
  composed: ComposedPage,
  tree: BoxTree,
  composer: Composer,
  { context, pageStyles }: PagingSetup,
  fixedPositions: ReadonlyMap<Box, Placeholder>,
  overlay: Overlay | undefined,
): Page {
  const { geometry, scale, shift, folio } = composed;
  const fixed = tree.fixed.filter((box) => !tree.paging.showsTotal.has(box));
  const { frame } = composed.body;
  const body = addFixed(frame, fixed, fixedPositions, context.withFields(composer.fieldReader(composed, undefined)));
  return {
    kind: 'page',
    width: geometry.width + 2 * geometry.surround,
    height: geometry.height + 2 * geometry.surround,
    area: pageArea(geometry),
    scale,
    canvasStyle: tree.canvasStyle,
    body: shift === 0 ? body : makeFrame({ ...body, items: [childItem(body, shift, 0, 'block')] }),
    clipsBody: geometry.bleed === 0 && !spillsOver(body),
    backdrop: backdropOf(pageStyles(identityOf(folio, false)).style, geometry),
    boxes: printBoxes(geometry),
    overlay: overlay && (overlay.margins.items.length > 0 || overlay.fixed) ? overlay : undefined,
  };
}

/** What it gives holds on to none of the page's frames. */
function overlayMaker(
  composed: ComposedPage,
  tree: BoxTree,
  composer: Composer,
  { context }: PagingSetup,
  fixedPositions: ReadonlyMap<Box, Placeholder>,
): OverlayMaker {
  const { folio, marks, isLast, geometry, scale } = composed;
  const state = { folio, marks, isLast };
  const { width, height } = composed.body.frame;
  const boxes = tree.fixed.filter((box) => tree.paging.showsTotal.has(box));
  return (total) => {
    let needsTotal = false;
    const fieldText = composer.fieldReader(state, total, () => {
      needsTotal = true;
    });
    const margins = composer.margins(state, fieldText).frame(geometry);
    const body = addFixed(
      makeFrame({ box: undefined, width, height, items: [] }),
      boxes,
      fixedPositions,
      context.withFields(fieldText),
    );
    const fixed = boxes.length > 0 ? { area: pageArea(geometry), scale, body } : undefined;
    return needsTotal ? undefined : { kind: 'overlay', pageIndex: folio.index, margins, fixed };
  };
}
