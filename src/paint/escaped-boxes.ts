// A positioned box is laid out in its containing block, and so leaves the frames of the boxes in between. Their
// `overflow` no longer clips it, but their clip paths, masks and blend modes still apply.
// https://drafts.fxtf.org/css-masking-1/#clipping-paths
import type { PaintedBox } from '../boxes/box.js';
import type { Origin } from '../core/diagnostics.js';
import type { Draw } from '../graphics/canvas.js';
import type { PlacedFrame } from './box-shape.js';
import { clipRect } from './clips.js';
import { type DisplayList, play } from './display-list.js';
import type { PaintEnvironment } from './environment.js';
import { composited, filteredAndClipped } from './layer-effects.js';
import { traitsOf } from './traits.js';

type PlacedBox = PlacedFrame & { readonly box: PaintedBox };

/** The first frame on the page of each box that has such an effect, by the element that the box comes from. */
export type FramesOfEffects = Map<Origin | undefined, PlacedBox[]>;

export function noteEffects(frames: FramesOfEffects, { frame, x, y }: PlacedFrame, box: PaintedBox): void {
  if (!box.origin) return;
  const known = frames.get(box.origin) ?? [];
  if (known.every((other) => other.box !== box)) frames.set(box.origin, [...known, { frame, x, y, box }]);
}

/** The boxes with effects that lie between a positioned box and its containing block, from the inside out. */
export function escapedFrom(box: PaintedBox, container: PaintedBox | undefined, frames: FramesOfEffects): PlacedBox[] {
  const escaped: PlacedBox[] = [];
  // `::before` and `::after` have the origin of their element, whose own box is the first in the tree.
  for (let at = box.origin; at && at !== container?.origin; at = at.parent) {
    const own = frames.get(at)?.find((other) => other.box.treeOrder < box.treeOrder && isOfElement(other.box));
    if (own) escaped.push(own);
  }
  return escaped;
}

function isOfElement({ style }: PaintedBox): boolean {
  return typeof style.content === 'string';
}

/** Applies the effects to a layer. The opacity of those boxes is in the positioned box's style already. */
export function recaptured(
  layer: { readonly list: DisplayList; readonly blends: boolean },
  escaped: readonly PlacedBox[],
  environment: PaintEnvironment,
): typeof layer {
  let { list, blends } = layer;
  for (const placed of escaped) {
    const { style } = placed.box;
    const inner = list;
    const content: Draw = (canvas) => play(inner, canvas);
    const draw = composited(filteredAndClipped(content, style, placed, environment), 1, style.mixBlendMode, false);
    const shape = traitsOf(style).hasClipRect ? clipRect(placed.frame, style, placed.x, placed.y) : undefined;
    list = [{ clip: shape && { shape, outer: undefined }, draw, subject: inner }];
    blends ||= style.mixBlendMode !== 'normal';
  }
  return { list, blends };
}
