// The ways in which authors hide things on purpose. docs/warnings.md lists them.
import type { PaintedBox } from '../boxes/box.js';
import type { Origin } from '../core/diagnostics.js';
import { clamp, type Rect } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { clipsOverflow, isAbsolutelyPositioned, isPositioned, scrolls } from '../css/predicates.js';
import { resolveDefinite } from '../css/values/length.js';
import { type Frame, horizontal, vertical } from '../flow/index.js';
import { attribute } from '../html/element.js';
import { excess, isAcross, type Side, sideBeyond, sidePassed, sizeTowards } from './sides.js';
import type { Window } from './surround.js';
import { elementOf } from './words.js';

/** A box is collapsed if it is too small for a capital letter of its font. That size counts as no less and no more than this. */
const TINY = { least: 4, most: 10 };
/** Offsets such as `-999px` and `-9999em`. Real content does stray this far to the right and down, so more counts there. */
const FAR = { left: 900, top: 900, right: 4000, bottom: 4000 };
/** A drawer may stand a little further out than it is wide, so that its shadow is hidden too. */
const DRAWER_GAP = 0.3;
const MOST_CLAMPED_LINES = 4;

const MENU =
  /\b(nav|navbar|menu|sidebar|sidenav|drawer|off-?canvas|dialog|modal|toast|tooltip|skip|sr-only|visually-?hidden|off-?screen)\b/i;
const CAROUSEL = /carousel|slide|swiper|slick|marquee|ticker/i;
const RUNNING = /header|footer/i;
const OPPOSITE = { left: 'right', right: 'left', top: 'bottom', bottom: 'top' } as const;
const MARGIN = { left: 'marginLeft', right: 'marginRight', top: 'marginTop', bottom: 'marginBottom' } as const;

/** Whether the element's tag, class, id or role says what it is. */
function isCalled(origin: Origin | undefined, names: RegExp): boolean {
  const element = elementOf(origin);
  if (!element) return false;
  return names.test([element.tag, ...['class', 'id', 'role'].map((name) => attribute(element, name))].join(' '));
}

/** An ellipsis or a clamp says that the author expects text to be cut. */
export function truncates(style: ComputedStyle): boolean {
  return style.lineClamp !== 'none' || (style.textOverflow === 'ellipsis' && clipsOverflow(style));
}

/** Whether the box is there to hide what it cuts off at this side. */
export function hidesOnPurpose(window: Window, side: Side): boolean {
  const { kind, box } = window;
  if (kind === 'shape') return true;
  const { style } = box;
  if (isCollapsed(window) || style.lineClamp !== 'none') return true;
  if (!isAcross(side)) return !scrolls(style.overflowY) && showsFirstLines(box);
  return !scrolls(style.overflowX) && (style.textOverflow === 'ellipsis' || isCalled(box.origin, CAROUSEL));
}

function isCollapsed({ frame, box: { style }, container }: Window): boolean {
  const { width, height, border, padding, sliced } = frame;
  const tiny = clamp(style.fontSize * 0.65, TINY.least, TINY.most);
  if (width - horizontal(border) - horizontal(padding) <= tiny) return true;
  // A padding in percent gives a box its proportions, and positioned content fills it.
  const hasProportions = typeof style.paddingTop === 'object' || typeof style.paddingBottom === 'object';
  const isSqueezed =
    container?.kind === 'flex' &&
    container.style.flexDirection.startsWith('column') &&
    style.height === 'auto' &&
    style.maxHeight === 'none' &&
    style.flexBasis === 'auto';
  return sliced === 0 && !isSqueezed && height - vertical(border) - (hasProportions ? 0 : vertical(padding)) <= tiny;
}

/** The clamp of older sheets: one run of text, in a box that is at most a few whole lines high. */
function showsFirstLines(box: PaintedBox): boolean {
  if (box.kind !== 'block' || box.children.length !== 1) return false;
  const [child] = box.children;
  if (child.kind !== 'paragraph' || child.fragments.some(({ kind }) => kind === 'break')) return false;
  const { maxHeight, lineHeight, fontSize, textOverflow } = box.style;
  if (textOverflow === 'ellipsis') return true;
  if (typeof maxHeight !== 'number' || lineHeight === 'normal') return false;
  const lines = maxHeight / (typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize);
  return lines < MOST_CLAMPED_LINES + 0.1 && Math.abs(lines - Math.round(lines)) < 0.1;
}

/** A heading that a background image replaces is indented out of its box. */
export function isIndentedAway({ textIndent }: ComputedStyle, ink: Rect, window: Rect): boolean {
  const isLarge = typeof textIndent === 'number' ? Math.abs(textIndent) >= 100 : Math.abs(textIndent.percent) >= 100;
  const side = sideBeyond(ink, window);
  return isLarge && side !== undefined && isAcross(side);
}

export function isFarAway(rect: Rect, window: Rect): boolean {
  const side = sideBeyond(rect, window);
  return (side === 'left' || side === 'top') && excess(side, rect, window) >= FAR[side];
}

/** Whether the box's own style takes it towards that side. */
function isMoved({ style }: PaintedBox, side: Side): boolean {
  if (style.transforms.length > 0 || isAbsolutelyPositioned(style)) return true;
  if (isPositioned(style) && (style[side] !== 'auto' || style[OPPOSITE[side]] !== 'auto')) return true;
  return (resolveDefinite(style[MARGIN[side]], 100) ?? 0) < 0;
}

/** Whether the offset is a whole box, as in `left: -100%` or `top: 100%`, or is meant to be out of all reach. */
function hasHidingOffset(style: ComputedStyle, side: Side, window: Rect): boolean {
  if (!isPositioned(style)) return false;
  const [near, far] = [style[side], style[OPPOSITE[side]]];
  if (typeof far === 'object' && far.percent >= 100) return true;
  if (typeof near === 'object') return near.percent <= -100;
  return typeof near === 'number' && (near <= -FAR.left || Math.abs(near + sizeTowards(side, window)) < 2);
}

/** Whether a box that lies beyond a side of `window` waits there, as a closed menu or a link for keyboards does. */
function waitsBeyond(box: PaintedBox, rect: Rect, side: Side, window: Rect): boolean {
  if (!isMoved(box, side)) return false;
  const { style, origin, semantics } = box;
  const distance = excess(side, rect, window);
  if (distance >= FAR[side] || isCalled(origin, MENU) || (semantics?.link && 'anchor' in semantics.link)) return true;
  if (!isAcross(side) && isCalled(origin, RUNNING)) return false;
  if (hasHidingOffset(style, side, window)) return true;
  const size = sizeTowards(side, rect);
  const hasOwnSize = (isAcross(side) ? style.width : style.height) !== 'auto';
  return distance - size <= (hasOwnSize ? size * DRAWER_GAP : 1);
}

/** Whether a box was put beside the page. One that mostly fits in the margin was put there to be seen. */
export function isParkedOffPage(box: PaintedBox, rect: Rect, area: Rect, paper: Rect): boolean {
  const side = sideBeyond(rect, area);
  if (side === undefined) return false;
  const onPaper = 1 - excess(side, rect, paper) / sizeTowards(side, rect);
  const isForMargin = onPaper > (isCalled(box.origin, MENU) ? 0.99 : 0.5);
  return !isForMargin && waitsBeyond(box, rect, side, area);
}

/** Whether a box was put beside the part that a clip shows, as a slide of a carousel or a caption for hovering is. */
export function isParkedBehind(box: PaintedBox, rect: Rect, parent: Frame | undefined, window: Window): boolean {
  const passed = sidePassed(rect, window.rect, 1);
  const { style } = window.box;
  if (passed === undefined || scrolls(isAcross(passed) ? style.overflowX : style.overflowY)) return false;
  if (isAcross(passed) && parent && isRowOfCards(parent)) return true;
  const side = sideBeyond(rect, window.rect);
  if (side === undefined) return false;
  // What is placed just below the foot of a sheet is the rest of the sheet.
  const isRest = side === 'bottom' && box.style.transforms.length === 0 && typeof box.style.top === 'number';
  if (!isRest && waitsBeyond(box, rect, side, window.rect)) return true;
  if (box.kind === 'inline' || box.style.display.startsWith('table-')) return false;
  if (isCalled(box.origin, CAROUSEL)) return true;
  const track = parent?.box;
  if (isAcross(side) && track && track !== window.box && track.style.transforms.length > 0) return true;
  return isAcross(side) && Math.abs(rect.width / window.rect.width - 1) < 0.2;
}

/** Whether the frame starts with three boxes of one width side by side, that are taller than a row of a table would be. */
function isRowOfCards({ box, items }: Frame): boolean {
  const cards = items.slice(0, 3).flatMap((item) => (item.kind === 'child' && item.phase !== 'block' ? [item] : []));
  if (!box || cards.length < 3 || box.kind === 'table-part') return false;
  const [first] = cards;
  return cards.every(
    ({ y, frame }) => y === first.y && frame.width === first.frame.width && frame.height > 2.5 * box.style.fontSize,
  );
}
