// Makes a composed page ready to paint: adds its fixed boxes, its backdrop and what stands in its margins.
import type { Box } from '../boxes/box.js';
import type { BoxTree } from '../boxes/box-tree.js';
import {
  addAbsolutes,
  childItem,
  type FieldReader,
  type Frame,
  groupFrame,
  makeFrame,
  type Placeholder,
  placeholderAt,
} from '../flow/index.js';
import { backdropOf, printBoxes } from './backdrop.js';
import { placePositioned } from './body/positioned-boxes.js';
import type { ComposedPage, Composer, ComposeSetup } from './compose.js';
import { identityOf } from './numbering.js';
import type { Overlay, Page } from './page.js';
import { pageArea } from './page-geometry.js';

/** Returns undefined if the overlay needs a total and is given none. */
export type OverlayMaker = (total: number | undefined) => Overlay | undefined;

/** https://drafts.csswg.org/css-page-3/#page-orientation-prop */
const ROTATIONS = { upright: 0, 'rotate-right': 90, 'rotate-left': 270 } as const;

export class PageFinisher {
  readonly #tree: BoxTree;
  readonly #setup: ComposeSetup;
  readonly #composer: Composer;
  /** A fixed box that shows the page total waits for it in the overlay. The others join the body. */
  readonly #fixedInBody: readonly Box[];
  readonly #fixedInOverlay: readonly Box[];
  readonly #staticPositions = new Map<Box, Placeholder>();

  constructor(tree: BoxTree, setup: ComposeSetup, composer: Composer) {
    this.#tree = tree;
    this.#setup = setup;
    this.#composer = composer;
    this.#fixedInBody = tree.fixed.filter((box) => !tree.paging.showsTotal.has(box));
    this.#fixedInOverlay = tree.fixed.filter((box) => tree.paging.showsTotal.has(box));
  }

  /** A fixed box keeps, on all later pages, the static position that it has where the flow meets it. */
  notePositions({ body }: ComposedPage): void {
    for (const at of body.fixed) if (!this.#staticPositions.has(at.box)) this.#staticPositions.set(at.box, at);
  }

  page(composed: ComposedPage, overlay: Overlay | undefined): Page {
    const { geometry, scale, shift, folio } = composed;
    const body = this.#addFixed(
      composed.body.frame,
      folio.isBetweenSections ? [] : this.#fixedInBody,
      this.#composer.fieldReader(composed, undefined),
    );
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
      backdrop: backdropOf(style, geometry),
      boxes: printBoxes(geometry),
      overlay: overlay && (overlay.margins.items.length > 0 || overlay.fixed) ? overlay : undefined,
    };
  }

  /** The function that it returns may wait long for the total, so it keeps none of the page's frames. */
  overlayMaker({ folio, marks, isLast, geometry, scale, body: { frame } }: ComposedPage): OverlayMaker {
    const state = { folio, marks, isLast };
    const { width, height } = frame;
    const boxes = folio.isBetweenSections ? [] : this.#fixedInOverlay;
    return (total) => {
      let needsTotal = false;
      const fieldText = this.#composer.fieldReader(state, total, () => {
        needsTotal = true;
      });
      const margins = this.#composer.margins(state, fieldText).frame(geometry);
      const body = this.#addFixed(groupFrame(width, height, []), boxes, fieldText);
      const fixed = boxes.length > 0 ? { area: pageArea(geometry), scale: scale * geometry.zoom, body } : undefined;
      return needsTotal ? undefined : { kind: 'overlay', pageIndex: folio.index, margins, fixed };
    };
  }

  /** A box whose static position is not known yet starts from the corner of the page area. */
  #addFixed(area: Frame, boxes: readonly Box[], fieldText: FieldReader): Frame {
    const whole = { x: 0, y: 0, width: area.width, height: area.height };
    const placeholders = boxes.map(
      (box) => this.#staticPositions.get(box) ?? placeholderAt(box, whole, Number(box.style.direction === 'rtl')),
    );
    const context = this.#setup.context.afresh(fieldText);
    const placed = addAbsolutes(area, placeholders, context, undefined);
    return placePositioned(placed, context);
  }
}
