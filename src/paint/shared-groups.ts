// A group of fixed boxes that many pages share is drawn as one stamp, so the file holds it once.
import type { PaintedBox } from '../boxes/box.js';
import type { ChildItem, Frame } from '../flow/index.js';
import type { Canvas, Stamp } from '../graphics/canvas.js';
import { escapedFrom } from './escaped-boxes.js';
import type { FrameSurroundings, Layer, Placed, Scope } from './scope.js';

type Rank = Pick<Layer, 'zIndex' | 'treeOrder'>;
type PaintFrame = (frame: Frame, x: number, y: number, canvas: Canvas, surroundings: FrameSurroundings) => void;

const stamps = new WeakMap<Frame, Stamp>();

/**
 * The group as one layer. Returns undefined if something else on this page is painted among its boxes, or acts on one of
 * them. Groups come last in their frame, so all of that is in the scope by now.
 */
export function layerOfGroup({ frame, x, y }: Placed, scope: Scope, paintFrame: PaintFrame): Layer | undefined {
  const firstBox = boxAt(frame, 0);
  const [first, last] = [rankOf(firstBox), rankOf(boxAt(frame, -1))];
  const isAmong = (rank: Rank): boolean => isBefore(first, rank) && isBefore(rank, last);
  if (first.zIndex < 0 !== last.zIndex < 0 || scope.layers.some(isAmong)) return undefined;
  if (scope.escapable.size > 0) {
    if (first.zIndex !== last.zIndex || escapedFrom(firstBox, undefined, scope.escapable).length > 0) return undefined;
    for (const { box } of scope.escapable.values())
      if (isAmong({ ...first, treeOrder: box.treeOrder })) return undefined;
  }
  const { environment, viewport, boxClips } = scope;
  const draw = drawnOnce(frame, x, y, { environment, viewport, boxClips }, paintFrame);
  return { ...first, blends: false, list: [{ clip: scope.clip, draw }] };
}

/** It is a function of its own so that the stamp keeps nothing else of its first page alive. */
function drawnOnce(
  frame: Frame,
  x: number,
  y: number,
  surroundings: FrameSurroundings,
  paintFrame: PaintFrame,
): Stamp['draw'] {
  const draw: Stamp['draw'] = (canvas) => paintFrame(frame, x, y, canvas, surroundings);
  return (canvas) => {
    const stamp = stamps.get(frame) ?? { bounds: canvas.visibleArea(), draw };
    stamps.set(frame, stamp);
    canvas.drawStamp(stamp);
  };
}

/** Its first box for 0, and its last for -1. */
function boxAt(group: Frame, end: 0 | -1): PaintedBox {
  return group.box ?? boxAt((group.items.at(end) as ChildItem).frame, end);
}

function rankOf({ style, treeOrder }: PaintedBox): Rank {
  return { zIndex: style.zIndex === 'auto' ? 0 : style.zIndex, treeOrder };
}

function isBefore(a: Rank, b: Rank): boolean {
  return (a.zIndex - b.zIndex || a.treeOrder - b.treeOrder) < 0;
}
