// CSS Fragmentation §5: the part of a container that goes on one page.
// https://drafts.csswg.org/css-break-3/#breaking-boxes

import type { Box } from '../../boxes/box.js';
import { clipsOverflow, scrolls } from '../../css/predicates.js';
import { avoidsBreakInside } from '../breaking/breaks.js';
import { isPageSized, roomForRepeats } from '../breaking/policy.js';
import { measureBox } from '../dispatch/layout-box.js';
import { makeFrame, Sliced } from '../frames/frame.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf, type Stop } from '../model/resume.js';
import {
  type Content,
  type ContentLayout,
  EPSILON,
  fits,
  type Laid,
  type Room,
  roomBelow,
  type Space,
} from '../model/space.js';
import { vertical } from '../sizing/edges.js';
import { frameContent } from './frame-content.js';
import { areaOf, type Geometry, heightLeft } from './geometry.js';

export interface ContainerResume extends ResumeBase<'container'> {
  /** Where the children go on. Undefined if they have not begun. */
  readonly content: Resume | 'done' | undefined;
  /** How much of the content box earlier pages hold. */
  readonly consumed: number;
  /** Measured once, for a box with a background image. */
  readonly wholeHeight?: number;
}

const NO_CONTENT: Content = { items: [], height: 0, firstBaseline: undefined, lastBaseline: undefined };

/** A box about as tall as the page scrolls only because a screen is short. On paper it grows, or its text would be lost. */
function unscrolled({ style }: Box, geometry: Geometry, room: Room | undefined): Geometry {
  const { height, minHeight, maxHeight, insets } = geometry;
  if (!scrolls(style.overflowY) || room?.kind !== 'page') return geometry;
  if (!isPageSized((height ?? maxHeight) + vertical(insets), room.whole)) return geometry;
  return { ...geometry, height: undefined, minHeight: height ?? minHeight, maxHeight: Infinity };
}

export class ContainerSlicer<B extends Box> {
  readonly #box: B;
  readonly #space: Space;
  readonly #before: ContainerResume | undefined;
  readonly #layoutContent: ContentLayout<B>;
  readonly #geometry: Geometry;
  /** Each part has all its borders and padding. */
  readonly #isCloned: boolean;
  readonly #consumed: number;
  /** The most that is left of the content box's height. */
  readonly #bound: number;

  constructor(box: B, space: Space, from: Resume | undefined, layoutContent: ContentLayout<B>, geometry: Geometry) {
    this.#box = box;
    this.#space = space;
    this.#before = resumeOf('container', from);
    this.#layoutContent = layoutContent;
    this.#geometry = unscrolled(box, geometry, space.room);
    this.#isCloned = box.style.boxDecorationBreak === 'clone' && vertical(geometry.insets) < roomForRepeats(space.room);
    this.#consumed = this.#before?.consumed ?? 0;
    this.#bound = (this.#geometry.height ?? this.#geometry.maxHeight) - this.#consumed;
  }

  slice(): Laid | undefined {
    const { room } = this.#space;
    const { insets } = this.#geometry;
    const isFirst = !this.#before;
    const top = isFirst || this.#isCloned ? insets.top : 0;
    // What is clipped away must not ask for a page of its own.
    if (!room || (isFirst && clipsOverflow(this.#box.style) && fits(top + this.#bound + insets.bottom, room))) {
      const content = this.#placeContent(undefined) as Content;
      return this.#part(content, heightLeft(this.#geometry, content, this.#consumed));
    }
    if (!room.atTop && !fits(top, room)) return undefined;
    const topFillsPage = isFirst && room.atTop && top > 0 && top > room.left - 1;
    if (topFillsPage) return this.#part(NO_CONTENT, 0, this.#resume(undefined, 0));

    const inner = roomBelow(room, top + (this.#isCloned ? insets.bottom : 0), false) as Room;
    const content = this.#contentIn(inner);
    if (!content) return undefined;
    return content.resume ? this.#cutContent(content, inner) : this.#closeOrGoOn(content, inner);
  }

  /** The border and padding that must still fit below the content, should the box end here. */
  get #bottom(): number {
    return this.#isCloned ? 0 : this.#geometry.insets.bottom;
  }

  #placeContent(room: Room | undefined): Content | undefined {
    const from = this.#before?.content;
    if (from === 'done') return NO_CONTENT;
    return this.#layoutContent(this.#box, areaOf(this.#space, this.#geometry, room), from);
  }

  /** A bottom border and padding that do not fit take some content with them. */
  #contentIn(room: Room): Content | undefined {
    const content = this.#placeContent(room);
    const bottom = this.#bottom;
    if (!content || content.resume || bottom === 0) return content;
    if (fits(Math.min(content.height, this.#bound) + bottom, room)) return content;
    return this.#placeContent(roomBelow(room, bottom, false));
  }

  #movesWhole({ forcedBreak }: Content, { atTop, kind }: Room): boolean {
    return !atTop && !this.#before && !forcedBreak && avoidsBreakInside(this.#box.style, kind);
  }

  /** The children go on. The box does too, unless its own height ends here and they overflow it. */
  #cutContent(content: Content, room: Room): Laid | undefined {
    if (this.#movesWhole(content, room)) return undefined;
    const endsHere = this.#bound + this.#bottom <= heightToFill(room) + EPSILON;
    const height = endsHere ? Math.max(0, this.#bound) : heightToFill(room);
    if (endsHere && clipsOverflow(this.#box.style)) return this.#part(content, height);
    return this.#part(content, height, this.#resume(content.resume, height), !endsHere);
  }

  /** The children are placed, and only the box's own height can go on. */
  #closeOrGoOn(content: Content, room: Room): Laid | undefined {
    const height = heightLeft(this.#geometry, content, this.#consumed);
    if (fits(height + this.#bottom, room)) return this.#part(content, height);
    const hasNoneToCarry = height <= content.height + EPSILON || (room.atTop && fits(height, room));
    if (hasNoneToCarry) return room.atTop ? this.#part(content, height) : undefined;
    const filled = heightToFill(room);
    if (this.#movesWhole(content, room) || filled <= 0) return undefined;
    return this.#part(content, filled, this.#resume('done', filled));
  }

  /** `height` is what this page holds of the content box. */
  #resume(content: ContainerResume['content'], height: number): ContainerResume {
    const stop: Stop = typeof content === 'object' ? content.stop : { reason: 'split', origin: this.#box.origin };
    return { kind: 'container', stop, content, consumed: this.#consumed + height };
  }

  #part(content: Content, height: number, resume?: ContainerResume, isOpen = resume !== undefined): Laid {
    const box = this.#box;
    const before = this.#before;
    const sliced = this.#isCloned ? 0 : (before ? Sliced.top : 0) | (isOpen ? Sliced.bottom : 0);
    const laid = frameContent(box, this.#geometry, content, height, sliced, resume);
    if (sliced === 0 || box.style.backgroundImage.every((image) => image === 'none')) return laid;
    const wholeHeight = before?.wholeHeight ?? measureBox(box, this.#space).height;
    const unbroken = { y: before ? -(this.#geometry.insets.top + this.#consumed) : 0, height: wholeHeight };
    return { ...laid, frame: makeFrame({ ...laid.frame, unbroken }), resume: resume && { ...resume, wholeHeight } };
  }
}

/** At the top of a page a box takes at least a pixel, so that it ends some time. */
function heightToFill({ left, atTop }: Room): number {
  return Math.max(left, atTop ? 1 : 0);
}
