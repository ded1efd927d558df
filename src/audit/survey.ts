// The audit's one walk over a tree of frames. It only gathers: other files judge what it finds.
import type { PaintedBox } from '../boxes/box.js';
import type { Origin } from '../core/diagnostics.js';
import { type Matrix, type Rect, transformRect } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { type BackgroundItem, type Frame, isPageSized, type TextItem } from '../flow/index.js';
import { traitsOf } from '../paint/traits.js';
import type { Ledger } from './ledger.js';
import { hidesOnPurpose, isParkedBehind, isParkedOffPage } from './on-purpose.js';
import { colorOf, INK_HEIGHT, type PicturePiece, type TextPiece } from './pieces.js';
import { sidePassed } from './sides.js';
import {
  isOblique,
  outermostSurround,
  type Spill,
  type Surround,
  surroundInside,
  surroundOf,
  visiblePart,
} from './surround.js';

/** A tree of frames, and where it is painted. */
export interface Surface {
  readonly frame: Frame;
  /** From its coordinates to the sheet. */
  readonly matrix: Matrix;
  /** Where its content belongs: the page area for a body, or else the paper. */
  readonly area: Rect;
  readonly paper: Rect;
}

/** An opaque background or picture. */
export interface Cover {
  /** What paints it. */
  readonly subject: Frame | BackgroundItem;
  readonly box: PaintedBox;
  readonly rect: Rect;
  readonly around: Surround;
  /** The range of `texts` that is inside the box, and so is painted over it. */
  readonly firstText: number;
  readonly endText: number;
}

/** What is closer to an edge than this counts as inside it. */
export const SLACK = 0.5;
/** Text can hardly be read through anything that is this opaque. */
const OPAQUE = 0.9;

export class Survey {
  /** The text and the pictures that touch a clip or the edge of the area. */
  readonly strayTexts: TextPiece[] = [];
  readonly strayPictures: PicturePiece[] = [];
  readonly spills: Spill[] = [];
  /** The boxes that wait beside the page. */
  readonly parked: Spill[] = [];
  /** The spills that are, or hold, a positioned box that stands wholly in the margin. */
  readonly placedInMargin: { readonly frame: Frame; readonly rect: Rect; readonly spill: Spill }[] = [];
  /** All text, and all that may hide some. These two stay empty unless notes are wanted. */
  readonly texts: TextPiece[] = [];
  readonly covers: Cover[] = [];
  /** The groups that many pages share. The walk does not enter them. */
  readonly sharedGroups: { readonly frame: Frame; readonly x: number; readonly y: number }[] = [];
  readonly surface: Surface;
  readonly #wantsNotes: boolean;
  readonly #ledgerOf: ((origin: Origin) => Ledger | undefined) | undefined;
  #ledger: Ledger | undefined;

  /** `ledger` is a function where the frames come from several documents. */
  constructor(surface: Surface, ledger: Ledger | ((origin: Origin) => Ledger | undefined), wantsNotes: boolean) {
    this.surface = surface;
    this.#wantsNotes = wantsNotes;
    if (typeof ledger === 'function') this.#ledgerOf = ledger;
    else this.#ledger = ledger;
    const { frame, matrix, area } = surface;
    this.#visitItems(frame, 0, 0, outermostSurround(matrix, area), undefined, undefined);
  }

  /** Whether a box is about as tall as the page, as a sheet is. */
  isSheet({ height }: Rect): boolean {
    return isPageSized(height, this.surface.area.height);
  }

  /** `line` is the frame of the nearest box that is not inline. */
  #visitBox(
    frame: Frame,
    box: PaintedBox,
    x: number,
    y: number,
    outer: Surround,
    line: Frame | undefined,
    outerOrigin: Origin | undefined,
  ): void {
    const ledger = this.#ledger;
    if (this.#ledgerOf && box.origin) this.#ledger = this.#ledgerOf(box.origin);
    const traits = traitsOf(box.style);
    const origin = box.origin ?? outerOrigin;
    let own = traits.isPlain ? outer : surroundOf(frame, box, x, y, outer);
    if (own) {
      const { left, top, right, bottom } = own.safe;
      const isSafe =
        x > left - SLACK && y > top - SLACK && x + frame.width < right + SLACK && y + frame.height < bottom + SLACK;
      if (!isSafe && !own.isParked) own = this.#noteStrayBox(frame, box, x, y, own, outer, line, origin);
      const firstText = this.texts.length;
      const inside = traits.clipsOverflow ? surroundInside(frame, box, x, y, own, line?.box) : own;
      if (frame.sliced !== 0 && isHiddenOnPurpose(inside, box)) this.#ledger?.noteHidden(box);
      if (box.kind === 'replaced') this.#ledger?.notePicture(box);
      else if (!(box.kind === 'table-part' && this.#passesAsPlainRow(frame, x, y, inside)))
        this.#visitItems(frame, x, y, inside, box.kind === 'inline' ? line : frame, origin, own);
      if (this.#wantsNotes && traits.visible && (box.kind === 'replaced' || (traits.hasBackground && own.isRaised))) {
        this.#noteCover(frame, box, x, y, own, firstText);
      }
    } else this.#ledger?.noteHidden(box);
    this.#ledger = ledger;
  }

  /** A short cut for most rows of a long table: one line in each cell, far from any edge. Only the ledger needs them. */
  #passesAsPlainRow(row: Frame, x: number, y: number, { safe }: Surround): boolean {
    const isClear =
      x + row.reachLeft > safe.left - SLACK &&
      x + row.reachRight < safe.right + SLACK &&
      y > safe.top + row.height &&
      y + row.reachBottom < safe.bottom;
    if (this.#wantsNotes || !isClear) return false;
    for (const item of row.items) {
      if (item.kind !== 'child') continue;
      const { box, items } = item.frame;
      const traits = box && traitsOf(box.style);
      if (!traits?.isPlain || traits.clipsOverflow || items.length > 1) return false;
      if (items.length === 0) continue;
      if (items[0].kind !== 'text' || item.frame.sliced !== 0) return false;
      this.#ledger?.noteText(item.frame, items[0]);
    }
    return true;
  }

  /** A legend stands outside the clip of its fieldset, and gets `outside`. */
  #visitItems(
    frame: Frame,
    frameX: number,
    frameY: number,
    around: Surround,
    line: Frame | undefined,
    origin: Origin | undefined,
    outside: Surround = around,
  ): void {
    const left = frameX + frame.originX;
    const top = frameY + frame.originY;
    const firstText = this.texts.length;
    let hasBackgrounds = false;
    for (const item of frame.items) {
      if (item.kind === 'text') this.#visitText(item, left + item.x, top + item.y, around, line, origin);
      else if (item.kind === 'child') {
        const { box } = item.frame;
        let outer = outside !== around && box === frame.box?.legend ? outside : around;
        if (this.#wantsNotes && item.phase !== 'block' && !outer.isRaised) outer = { ...outer, isRaised: true };
        if (box) this.#visitBox(item.frame, box, left + item.x, top + item.y, outer, line, origin);
        else if (item.phase === 'shared')
          this.sharedGroups.push({ frame: item.frame, x: left + item.x, y: top + item.y });
        else this.#visitItems(item.frame, left + item.x, top + item.y, outer, line, origin);
      } else if (item.kind === 'background') hasBackgrounds = true;
    }
    if (hasBackgrounds && this.#wantsNotes && around.isRaised) this.#noteRowCovers(frame, left, top, around, firstText);
  }

  #visitText(
    item: TextItem,
    x: number,
    y: number,
    around: Surround,
    line: Frame | undefined,
    origin: Origin | undefined,
  ): void {
    if (line) this.#ledger?.noteText(line, item);
    const { left, top, right, bottom } = around.safe;
    const isSafe =
      x > left - SLACK &&
      x + item.width < right + SLACK &&
      y < bottom + SLACK &&
      y - item.font.size * INK_HEIGHT > top - SLACK;
    if ((isSafe && !this.#wantsNotes) || item.style.visibility !== 'visible') return;
    const piece = { item, x, y, origin, block: line?.box, around };
    if (this.#wantsNotes) this.texts.push(piece);
    if (!isSafe && !around.isParked && item.font.size >= 1 && colorOf(item.style).alpha > 0)
      this.strayTexts.push(piece);
  }

  /** Finds out why a box reaches past a clip or the area, and returns `own` with that. */
  #noteStrayBox(
    frame: Frame,
    box: PaintedBox,
    x: number,
    y: number,
    own: Surround,
    outer: Surround,
    parent: Frame | undefined,
    origin: Origin | undefined,
  ): Surround {
    const { area, paper } = this.surface;
    const rect = transformRect(own.matrix, { x, y, width: frame.width, height: frame.height });
    let around = own;
    // Menus and slides are moved away. A box that has swung out of sight is a mistake.
    const mayBeParked = Math.abs(own.matrix[1]) < 1e-6;
    for (let { window } = outer; window && mayBeParked; window = window.outer) {
      if (isParkedBehind(box, rect, parent, window)) return { ...own, isParked: true };
    }
    if (sidePassed(rect, area, SLACK)) {
      const spill = { frame, rect, matrix: outer.matrix };
      if (mayBeParked && isParkedOffPage(box, rect, area, paper)) {
        this.parked.push(spill);
        return { ...own, isParked: true };
      }
      if (!own.spill) this.spills.push(spill);
      around = { ...own, spill: own.spill ?? spill };
      if (own.positioned === box) {
        this.placedInMargin.push({ frame, rect: visiblePart(rect, outer.window), spill: own.spill ?? spill });
      }
    }
    if (box.kind === 'replaced' && traitsOf(box.style).visible) this.strayPictures.push({ box, rect, origin, around });
    return around;
  }

  #noteCover(frame: Frame, box: PaintedBox, x: number, y: number, around: Surround, firstText: number): void {
    const isOpaquePicture = box.kind === 'replaced' && box.picture.isOpaque && /fill|cover/.test(box.style.objectFit);
    if (!isOpaquePicture && (frame.decoration === 'none' || !hasOpaqueBackground(box.style))) return;
    this.#addCover(frame, box, { x, y, width: frame.width, height: frame.height }, around, firstText);
  }

  #noteRowCovers({ box, items }: Frame, left: number, top: number, around: Surround, firstText: number): void {
    for (const item of items) {
      if (!box || item.kind !== 'background' || !hasOpaqueBackground(item.style)) continue;
      const rect = { x: left + item.x, y: top + item.y, width: item.width, height: item.height };
      this.#addCover(item, box, rect, around, firstText);
    }
  }

  #addCover(subject: Cover['subject'], box: PaintedBox, local: Rect, around: Surround, firstText: number): void {
    // What a slanted or shaped box hides is not its rectangle.
    if (around.opacity < OPAQUE || around.letsThrough || isOblique(around.matrix) || around.window?.kind === 'shape')
      return;
    const rect = visiblePart(transformRect(around.matrix, local), around.window);
    this.covers.push({ subject, box, rect, around, firstText, endText: this.texts.length });
  }
}

/** Whether nothing is lost if the later slices of this box leave something out. */
function isHiddenOnPurpose({ isParked, window }: Surround, box: PaintedBox): boolean {
  return isParked || (window?.box === box && hidesOnPurpose(window, 'bottom'));
}

function hasOpaqueBackground(style: ComputedStyle): boolean {
  if (traitsOf(style).clipsBackgroundToText || style.backgroundClip.includes('border-area')) return false;
  if (style.backgroundColor.alpha >= OPAQUE) return true;
  return (
    style.backgroundSize.every((size) => typeof size === 'string' || (size.x === 'auto' && size.y === 'auto')) &&
    style.backgroundImage.some(
      (image) =>
        image !== 'none' && 'stops' in image && image.stops.every(({ color }) => !color || color.alpha >= OPAQUE),
    )
  );
}
