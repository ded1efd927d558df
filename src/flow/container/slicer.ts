// CSS Fragmentation §5: the part of a container that goes on one page.
// https://drafts.csswg.org/css-break-3/#breaking-boxes

import type { Box } from '../../boxes/box.js';
import { largestOf } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isMasked } from '../../css/effects.js';
import { clipsOverflow } from '../../css/predicates.js';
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
  NO_CONTENT,
  type Room,
  roomAbove,
  roomBelow,
  type Space,
} from '../model/space.js';
import { vertical } from '../sizing/edges.js';
import { frameContent, type LaidContainer } from './frame-content.js';
import { areaOf, type Geometry, heightLeft } from './geometry.js';
import { aboveFootnotes, unscrolled } from './sheets.js';

export interface ContainerResume extends ResumeBase<'container'> {
  /** Where the children go on. Undefined if they have not begun. */
  readonly content: Resume | 'done' | undefined;
  /** How much of the content box earlier pages hold. */
  readonly consumed: number;
  /** The box's own height ended on an earlier page. */
  readonly hasEnded: boolean;
  /** The end of the content was moved here with the box's bottom edge. Moving it on again might never end. */
  readonly wasMoved?: boolean;
  /** Measured once, for a box with a background image. */
  readonly wholeHeight?: number;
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
    this.#geometry = unscrolled(box, from ? geometry : aboveFootnotes(geometry, space.room), space.room);
    this.#isCloned = box.style.boxDecorationBreak === 'clone' && vertical(geometry.insets) < roomForRepeats(space.room);
    this.#consumed = this.#before?.consumed ?? 0;
    const { height, minHeight, maxHeight } = this.#geometry;
    this.#bound = (height ?? Math.max(minHeight, maxHeight)) - this.#consumed;
  }

  slice(): LaidContainer | undefined {
    const { room } = this.#space;
    const { insets } = this.#geometry;
    const isFirst = !this.#before;
    const top = isFirst || this.#isCloned ? insets.top : 0;
    if (this.#before?.hasEnded) return this.#overflowPart(this.#before);
    // What is clipped away must not ask for a page of its own.
    if (!room || (isFirst && clipsOverflow(this.#box.style) && fits(top + this.#bound + insets.bottom, room))) {
      const content = this.#placeContent(undefined) as Content;
      return this.#part(content, heightLeft(this.#geometry, content, this.#consumed));
    }
    if (!room.atTop && !fits(top, room)) return undefined;
    // A height that the author gave, as to a sheet of paper, is not cut for the sake of a neighbour.
    if (
      room.retry === 'earlier' &&
      !room.atTop &&
      this.#ownHeight > 0 &&
      !fits(top + this.#ownHeight + insets.bottom, room)
    ) {
      return undefined;
    }
    const topFillsPage = isFirst && room.atTop && top > 0 && top > room.left - 1;
    if (topFillsPage) return this.#part(NO_CONTENT, 0, this.#resume(undefined, 0));

    const inner = roomBelow(room, top + (this.#isCloned ? insets.bottom : 0), false) as Room;
    const content = this.#placeContent(inner);
    if (!content) return undefined;
    const endFits = this.#bottom === 0 || fits(Math.min(content.height, this.#bound) + this.#bottom, inner);
    if (goesOn(content)) return this.#cutContent(content, inner);
    return endFits ? this.#closeOrGoOn(content, inner) : this.#makeRoomForEnd(content, inner);
  }

  /** The border and padding that must still fit below the content, should the box end here. */
  get #bottom(): number {
    return this.#isCloned ? 0 : this.#geometry.insets.bottom;
  }

  /** What is left of the height that the box has whatever it holds. */
  get #ownHeight(): number {
    return (this.#geometry.height ?? this.#geometry.minHeight) - this.#consumed;
  }

  #placeContent(room: Room | undefined): Content | undefined {
    const from = this.#before?.content;
    if (from === 'done') return NO_CONTENT;
    return this.#layoutContent(this.#box, areaOf(this.#space, this.#geometry, room), from);
  }

  /** A bottom border and padding that do not fit take the last of the content with them, if a break allows that. */
  #makeRoomForEnd(content: Content, room: Room): LaidContainer | undefined {
    const end = Math.min(content.height, endOfItems(content));
    // Where only a margin is in the way, it gives way, as any margin does at the foot of a page.
    const isMargin = fits(end + this.#bottom, room);
    const less = isMargin ? roomBelow(room, this.#bottom, false) : roomAbove(room, end);
    const shorter = isMargin || !this.#before?.wasMoved ? this.#placeContent(less) : undefined;
    if (shorter && goesOn(shorter)) return this.#cutContent(shorter, room, true);
    return this.#closeOrGoOn(shorter && isMargin ? shorter : content, room);
  }

  #movesWhole({ forcedBreak }: Content, { atTop, kind }: Room): boolean {
    return !atTop && !this.#before && !forcedBreak && avoidsBreakInside(this.#box.style, kind);
  }

  /** The children go on. The box does too, unless its own height ends here and they overflow it. */
  #cutContent(content: Content, room: Room, wasMoved = false): LaidContainer | undefined {
    if (this.#movesWhole(content, room)) return undefined;
    const endsHere = this.#bound + this.#bottom <= heightToFill(room) + EPSILON;
    if (endsHere) return this.#close(content, Math.max(0, this.#bound), room);
    return this.#part(content, heightToFill(room), this.#resume(content.resume, heightToFill(room), wasMoved));
  }

  /** The children are placed, and only the box's own height can go on. */
  #closeOrGoOn(content: Content, room: Room): LaidContainer | undefined {
    const height = heightLeft(this.#geometry, content, this.#consumed);
    if (fits(height + this.#bottom, room)) return this.#close(content, height, room);
    const hasNoneToCarry = height <= content.height + EPSILON || (room.atTop && fits(height, room));
    if (hasNoneToCarry) return room.atTop ? this.#close(content, height, room) : undefined;
    const filled = heightToFill(room);
    if (this.#movesWhole(content, room) || filled <= 0) return undefined;
    return this.#part(content, filled, this.#resume(content.resume ?? 'done', filled));
  }

  /** The box's last part. Content that overflows it may still go on. */
  #close(content: Content, height: number, room: Room): LaidContainer | undefined {
    if (!content.resume || clipsOverflow(this.#box.style)) return this.#part(content, height);
    if (this.#movesWhole(content, room)) return undefined;
    // A browser prints what follows a full sheet over the sheet's overflow. We let it wait.
    const whole = this.#consumed + height + vertical(this.#geometry.insets);
    const isFullSheet = goesOn(content) && room.kind === 'page' && isPageSized(whole, room.whole);
    return this.#part(content, height, {
      ...this.#resume(content.resume, height),
      hasEnded: true,
      isOverflow: !isFullSheet,
    });
  }

  /** A part with no height, which holds what overflows a box that has ended. */
  #overflowPart(before: ContainerResume): LaidContainer | undefined {
    const content = this.#placeContent(this.#space.room);
    if (!content) return undefined;
    const resume = content.resume && { ...before, content: content.resume, stop: content.resume.stop };
    return frameContent(this.#box, this.#geometry, content, 0, Sliced.top | Sliced.bottom, resume);
  }

  /** `height` is what this page holds of the content box. */
  #resume(content: ContainerResume['content'], height: number, wasMoved = false): ContainerResume {
    const stop: Stop = typeof content === 'object' ? content.stop : { reason: 'split', origin: this.#box.origin };
    return { kind: 'container', stop, content, consumed: this.#consumed + height, hasEnded: false, wasMoved };
  }

  #part(content: Content, height: number, resume?: ContainerResume): LaidContainer {
    const box = this.#box;
    const before = this.#before;
    const isOpen = resume !== undefined && !resume.hasEnded;
    const sliced = this.#isCloned ? 0 : (before ? Sliced.top : 0) | (isOpen ? Sliced.bottom : 0);
    const laid = frameContent(box, this.#geometry, content, height, sliced, resume);
    if (sliced === 0 || !isPlacedOnWhole(box.style)) return laid;
    const wholeHeight = before?.wholeHeight ?? measureBox(box, this.#space).height;
    const unbroken = { y: before ? -(this.#geometry.insets.top + this.#consumed) : 0, height: wholeHeight };
    return { ...laid, frame: makeFrame({ ...laid.frame, unbroken }), resume: resume && { ...resume, wholeHeight } };
  }
}

/** Whether the box has images or a clip path, which are placed as if it were not sliced. */
function isPlacedOnWhole(style: ComputedStyle): boolean {
  return style.backgroundImage.some((image) => image !== 'none') || isMasked(style) || style.clipPath !== 'none';
}

/** Whether the children need more of the box on the next page. What only overflows them does not. */
function goesOn({ resume }: Content): boolean {
  return resume !== undefined && !resume.isOverflow;
}

/** Where the last child ends, without its margin. Text counts down to its baseline. */
function endOfItems({ items }: Content): number {
  return largestOf(items, (item) => item.y + (item.kind === 'child' ? item.frame.height : 0));
}

/** At the top of a page a box takes at least a pixel, so that it ends some time. */
function heightToFill({ left, atTop }: Room): number {
  return Math.max(left, atTop ? 1 : 0);
}
