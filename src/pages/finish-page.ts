// Makes a composed page ready to paint: adds its fixed boxes, its backdrop and what stands in its margins.
import type { BoxTree } from '../boxes/box-tree.js';
import { childItem, groupFrame, makeFrame } from '../flow/index.js';
import { backdropOf, printBoxes } from './backdrop.js';
import { FixedBoxes } from './body/fixed-boxes.js';
import type { ComposedPage, Composer, ComposeSetup } from './compose.js';
import { identityOf } from './numbering.js';
import type { Overlay, Page } from './page.js';
import { type PageGeometry, pageArea } from './page-geometry.js';

/** Returns undefined if the overlay needs a total and is given none. */
export type OverlayMaker = (total: number | undefined) => Overlay | undefined;

/** https://drafts.csswg.org/css-page-3/#page-orientation-prop */
const ROTATIONS = { upright: 0, 'rotate-right': 90, 'rotate-left': 270 } as const;

export class PageFinisher {
  readonly #tree: BoxTree;
  readonly #setup: ComposeSetup;
  readonly #composer: Composer;
  /** A fixed box that shows the page total waits for it in the overlay. The others join the body. */
  readonly #fixedInBody: FixedBoxes;
  readonly #fixedInOverlay: FixedBoxes;

  constructor(tree: BoxTree, setup: ComposeSetup, composer: Composer) {
    this.#tree = tree;
    this.#setup = setup;
    this.#composer = composer;
    const fixedBoxes = (showsTotal: boolean): FixedBoxes =>
      new FixedBoxes(
        tree.fixed.filter((box) => tree.paging.showsTotal.has(box) === showsTotal),
        tree,
        setup.context,
      );
    this.#fixedInBody = fixedBoxes(false);
    this.#fixedInOverlay = fixedBoxes(true);
  }

  notePositions({ body }: ComposedPage): void {
    for (const at of body.fixed) {
      this.#fixedInBody.notePosition(at);
      this.#fixedInOverlay.notePosition(at);
    }
  }

  page(composed: ComposedPage, overlay: Overlay | undefined): Page {
    const { geometry, scale, shift, folio } = composed;
    let body = composed.body.frame;
    if (!folio.isBetweenSections && !this.#fixedInBody.isEmpty) {
      const fieldText = this.#composer.fieldReader(composed, undefined);
      body = this.#fixedInBody.addTo(body, placeOf(geometry, scale, shift), fieldText);
    }
    const { style } = this.#setup.pageStyles(identityOf(folio, false));
    return {
      kind: 'page',
      rotation: ROTATIONS[style.pageOrientation],
      ending: composed.body.ending,
      width: geometry.width + 2 * geometry.surround,
      height: geometry.height + 2 * geometry.surround,
      area: pageArea(geometry),
      scale: scale * geometry.zoom,
      canvasStyle: this.#tree.canvasStyle,
      body: shift === 0 ? body : makeFrame({ ...body, items: [childItem(body, shift, 0, 'block')] }),
      clipsBody: geometry.bleed === 0,
      boxClips: undefined,
      backdrop: backdropOf(style, geometry),
      boxes: printBoxes(geometry),
      overlay: overlay && (overlay.margins.items.length > 0 || overlay.fixed) ? overlay : undefined,
    };
  }

  /** The function that it returns may wait long for the total, so it keeps none of the page's frames. */
  overlayMaker({ folio, marks, isLast, geometry, scale, body: { frame } }: ComposedPage): OverlayMaker {
    const state = { folio, marks, isLast };
    const { width, height } = frame;
    const hasFixed = !folio.isBetweenSections && !this.#fixedInOverlay.isEmpty;
    return (total) => {
      let needsTotal = false;
      const fieldText = this.#composer.fieldReader(state, total, () => {
        needsTotal = true;
      });
      const margins = this.#composer.margins(state, fieldText).frame(geometry);
      const body =
        hasFixed && this.#fixedInOverlay.addTo(groupFrame(width, height, []), placeOf(geometry, scale, 0), fieldText);
      const fixed = body ? { area: pageArea(geometry), scale: scale * geometry.zoom, body } : undefined;
      return needsTotal ? undefined : { kind: 'overlay', pageIndex: folio.index, margins, fixed };
    };
  }
}

function placeOf(geometry: PageGeometry, scale: number, shift: number): number[] {
  const { x, y } = pageArea(geometry);
  return [geometry.width, geometry.height, geometry.bleed, x, y, scale * geometry.zoom, shift];
}
