// What goes into a layout, and what comes out.

import type { Box } from '../../boxes/box.js';
import type { Origin } from '../../core/diagnostics.js';
import type { Edges } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { BreakValue } from '../../css/values/types.js';
import type { Frame, Item } from '../frames/frame.js';
import type { FlowContext } from './context.js';
import type { Resume, Stop } from './resume.js';

/** Lengths that differ by less than this are equal: sums of fractions must not push a line over an edge. */
export const EPSILON = 1 / 64;

/** What is left of the page or column. Layout that has no room is not paginated. */
export interface Room {
  /** From the top of what is being laid out to the foot of the page. */
  readonly left: number;
  /** The height of an empty page. */
  readonly whole: number;
  /** Nothing stands above it on this page, so moving on would not help: something must be placed. */
  readonly atTop: boolean;
  readonly kind: 'page' | 'column';
  /** It ends above the foot of the page, so what cannot be broken overflows it, and is not cut. */
  readonly mayOverflow?: boolean;
  /** How much of the page its footnotes and page floats take. */
  readonly reserved?: number;
  /**
   * Set where the first break that was found breaks a rule. With `earlier` the room is cut short, to see whether a
   * break before its end is allowed. With `last-resort`, `orphans` and `widows` no longer count.
   */
  readonly retry?: 'earlier' | 'last-resort';
}

/** What a parent offers to a box. The parent places the frame, so margins take no part in the result. */
export interface Space {
  readonly context: FlowContext;
  /** The containing block, which percentages refer to. Its height is unknown while it depends on content. */
  readonly containingWidth: number;
  readonly containingHeight: number | undefined;
  /** The width on offer to the margin box. */
  readonly availableWidth: number;
  /** A number is imposed on the border box. Otherwise the style decides, and this says what `auto` means. */
  readonly width: number | 'stretch' | 'fit-content';
  /**
   * A number is imposed on the border box, over all its pages. With `auto` the style decides; `content` ignores the
   * style's height and its bounds.
   */
  readonly height: number | 'auto' | 'content';
  /** Whether the percentages of the box's children may refer to an imposed height. */
  readonly heightIsDefinite: boolean;
  /** An imposed height yields to content that page breaks have spread out. */
  readonly heightIsMinimum: boolean;
  /** Replaces the style's border widths, as for a cell whose borders are collapsed. */
  readonly border?: Edges;
  /** What the box's frame is to draw, if not all. */
  readonly decoration?: Frame['decoration'];
  readonly room: Room | undefined;
}

/** What a resume keeps of a space. The page on which the box goes on brings its own context and room. */
export type KeptSpace = Omit<Space, 'context' | 'room'>;

/** A break that the author asked for. */
export interface ForcedBreak {
  readonly value: BreakValue;
  /** What follows it, which may name the next page or start a section on it. */
  readonly before: { readonly style: ComputedStyle; readonly origin?: Origin };
  readonly stop: Stop;
}

export interface Laid {
  readonly frame: Frame;
  /** Undefined once the box is complete. */
  readonly resume?: Resume;
  readonly forcedBreak?: ForcedBreak;
}

/** Returns undefined if the box had better start on the next page. That needs a room that is not `atTop`. */
export type Layout<B extends Box> = (box: B, space: Space, from?: Resume) => Laid | undefined;

/** The content box that a container lays its children out in. */
export interface Area {
  readonly context: FlowContext;
  readonly width: number;
  /** Over all its pages. Undefined while it depends on the content. */
  readonly height: number | undefined;
  /** What the children's percentages refer to: `height`, if that is definite. */
  readonly percentageHeight: number | undefined;
  readonly minHeight: number;
  readonly maxHeight: number;
  readonly room: Room | undefined;
}

/** The children's part of a frame, in coordinates from the corner of the content box. */
export interface Content {
  readonly items: readonly Item[];
  /** What the children take on this page. The container's own height and bounds are applied afterwards. */
  readonly height: number;
  readonly firstBaseline: number | undefined;
  readonly lastBaseline: number | undefined;
  readonly resume?: Resume;
  readonly forcedBreak?: ForcedBreak;
}

export const NO_CONTENT: Content = { items: [], height: 0, firstBaseline: undefined, lastBaseline: undefined };

/** A layout mode. Borders, padding, sizes and positioned children are dealt with around it. */
export type ContentLayout<B extends Box> = (box: B, area: Area, from?: Resume) => Content | undefined;

export interface IntrinsicWidths {
  readonly min: number;
  readonly max: number;
}

/** A space in a containing block, with no pagination unless `changes` bring a room. */
export function spaceIn(
  context: FlowContext,
  containingWidth: number,
  containingHeight: number | undefined,
  changes: Partial<Pick<Space, 'availableWidth' | 'width' | 'height' | 'heightIsDefinite' | 'border' | 'room'>> = {},
): Space {
  return {
    context,
    containingWidth,
    containingHeight,
    availableWidth: changes.availableWidth ?? containingWidth,
    width: changes.width ?? 'stretch',
    height: changes.height ?? 'auto',
    heightIsDefinite: changes.heightIsDefinite ?? true,
    heightIsMinimum: false,
    border: changes.border,
    decoration: undefined,
    room: changes.room,
  };
}

/** An area of this width, with no bound on its height and no page to end it. */
export function openArea(context: FlowContext, width: number, height?: number): Area {
  return { context, width, height, percentageHeight: height, minHeight: 0, maxHeight: Infinity, room: undefined };
}

/** The room `distance` further down. It stays `atTop` only if nothing was placed on the way. */
export function roomBelow(room: Room | undefined, distance: number, placedSomething: boolean): Room | undefined {
  if (!room) return undefined;
  const { left, whole, atTop, kind, mayOverflow, reserved, retry } = room;
  return { left: left - distance, whole, atTop: atTop && !placedSomething, kind, mayOverflow, reserved, retry };
}

/** A room that ends just above `y`, so that what reaches down to there looks for an earlier break. */
export function roomAbove(room: Room, y: number): Room {
  return { ...room, left: y - 1, atTop: false, retry: 'earlier' };
}

export function fits(height: number, room: Room | undefined): boolean {
  return room === undefined || height <= room.left + EPSILON;
}
