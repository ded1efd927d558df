// A positioned box is laid out in its containing block, and so leaves the frames of the boxes in between. Their
// `overflow` no longer clips it, but it still belongs to their stacking contexts, with all their effects.
// https://drafts.fxtf.org/css-masking-1/#clipping-paths
import type { PaintedBox } from '../boxes/box.js';
import type { Origin } from '../core/diagnostics.js';
import type { Draw } from '../graphics/canvas.js';
import type { PlacedFrame } from './box-shape.js';
import { clipRect } from './clips.js';
import { play } from './display-list.js';
import type { PaintEnvironment } from './environment.js';
import { composited, filteredAndClipped } from './layer-effects.js';
import type { Layer, Scope } from './scope.js';
import type { StackingContext } from './stacking-context.js';
import { traitsOf } from './traits.js';

export interface Escapable {
  readonly box: PaintedBox;
  readonly placed: PlacedFrame;
  readonly context: StackingContext | undefined;
}

/** The first frame on the page of each box that acts on escaped ones, by its element. */
export type EscapableBoxes = Map<Origin, Escapable>;

export function noteEscapable(boxes: EscapableBoxes, escapable: Escapable): void {
  const { origin, style } = escapable.box;
  // `::before` and `::after` have the origin of their element, and hold no positioned boxes.
  if (origin && typeof style.content === 'string' && !boxes.has(origin)) boxes.set(origin, escapable);
}

/** Those that lie between a positioned box and its containing block, from the inside out. */
export function escapedFrom(box: PaintedBox, container: PaintedBox | undefined, boxes: EscapableBoxes): Escapable[] {
  const escaped: Escapable[] = [];
  for (let at = box.origin; at && at !== container?.origin; at = at.parent) {
    const found = boxes.get(at);
    if (found && found.box.treeOrder < box.treeOrder) escaped.push(found);
  }
  return escaped;
}

/**
 * The scope in which the box joins the innermost of their stacking contexts. Returns undefined if that would put it
 * under other clips than its own.
 */
export function rejoined(escaped: readonly Escapable[], scope: Scope): Scope | undefined {
  let around = scope;
  for (const { box, context } of escaped.toReversed()) {
    const isNested = context?.outer.layers === around.layers && context.outer.clip === around.clip;
    if (!isNested || traitsOf(box.style).hasClipRect) return undefined;
    around = context.scope;
  }
  return { ...scope, layers: around.layers, clip: undefined, space: undefined };
}

/** For a box that cannot rejoin them: applies their effects to its layer. Their opacity is in its style already. */
export function recaptured(layer: Layer, escaped: readonly Escapable[], environment: PaintEnvironment): Layer {
  let { list, blends } = layer;
  for (const { box, placed } of escaped) {
    const { style } = box;
    const inner = list;
    const content: Draw = (canvas) => play(inner, canvas);
    const draw = composited(filteredAndClipped(content, style, placed, environment), 1, style.mixBlendMode, false);
    const shape = traitsOf(style).hasClipRect ? clipRect(placed.frame, style, placed.x, placed.y) : undefined;
    list = [{ clip: shape && { shape, outer: undefined }, draw, subject: inner }];
    blends ||= style.mixBlendMode !== 'normal';
  }
  return { ...layer, list, blends };
}
