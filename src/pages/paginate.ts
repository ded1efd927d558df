import type { BoxTree } from '../boxes/box-tree.js';
import type { Size } from '../core/geometry.js';
import type { Limits } from '../core/limits.js';
import { measureAhead } from '../flow/index.js';
import { type ComposedPage, Composer, type ComposeSetup } from './compose.js';
import { type OverlayMaker, PageFinisher } from './finish-page.js';
import { reportScaling } from './fit/report-scaling.js';
import type { Scaling } from './fit/shrink-to-fit.js';
import { foresee } from './foresight.js';
import type { Overlay, Page } from './page.js';
import { layoutSize } from './page-geometry.js';
import { composePages } from './sequence.js';

export interface PagingSetup extends ComposeSetup {
  readonly limits: Limits;
  /** The size that the document's viewport units were computed for, if that is still to be checked. */
  readonly viewport?: Size;
}

/** The first page turned out to have another size than viewport units assumed. */
export interface Refit {
  readonly viewport: Size;
  readonly firstScaling: Scaling | undefined;
}

/**
 * Gives the pages one by one, each laid out only when it is asked for. An overlay that shows a page total follows
 * the last page of its section. `undefined` marks work that has no result yet. If the styles must be computed
 * again, it returns a `Refit` and gives no page.
 */
export function* paginate(tree: BoxTree, setup: PagingSetup): Generator<Page | Overlay | undefined, Refit | undefined> {
  yield* measureAhead(tree.longTables ?? [], setup.context);
  const composer = new Composer(tree, setup, yield* foresee(tree, setup, setup.limits));
  const finisher = new PageFinisher(tree, setup, composer);
  let waiting: OverlayMaker[] = [];
  let scale = 1;
  for (const composed of composePages(tree, composer, setup.limits)) {
    if (!composed) {
      yield;
      continue;
    }
    const refit = composed.folio.index === 0 && setup.viewport && refitFor(composed, setup.viewport);
    if (refit) return refit;
    finisher.notePositions(composed);
    const total = composed.isLast ? composed.folio.position : undefined;
    const makeOverlay = finisher.overlayMaker(composed);
    const overlay = total === undefined && composed.showsTotal ? undefined : makeOverlay(total);
    if (!overlay) waiting.push(makeOverlay);
    reportScaling(composed, scale, setup.context.warn);
    scale = composed.scale;
    yield finisher.page(composed, overlay);
    if (total === undefined) continue;
    for (const make of waiting) yield make(total);
    waiting = [];
  }
  return undefined;
}

/** The viewport is the first page's area, as large as it is laid out: https://www.w3.org/TR/css-page-3/#page-model */
function refitFor({ geometry, scaling }: ComposedPage, assumed: Size): Refit | undefined {
  const area = layoutSize(geometry);
  const [width, height] = [
    area.width / scaling.scale,
    (geometry.isRoll ? assumed.height : area.height) / scaling.scale,
  ];
  if (width === assumed.width && height === assumed.height) return undefined;
  return { viewport: { width, height }, firstScaling: scaling.scale < 1 ? scaling : undefined };
}
