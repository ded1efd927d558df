// Stands between a drawing and its canvas, and changes some of the calls.
import type { Canvas, Draw, Stamp } from '../canvas.js';

/** Makes one drawing of another. */
export type Effect = (draw: Draw) => Draw;

/**
 * `changes` returns the canvas methods to replace. They are also replaced inside groups and stamps, but not inside
 * masks.
 */
export function relay(changes: (canvas: Canvas, effect: Effect) => Partial<Canvas>): Effect {
  const stamps = new WeakMap<Stamp, Stamp>();
  const relayedStamp = (stamp: Stamp): Stamp => {
    const relayed = stamps.get(stamp) ?? { bounds: stamp.bounds, draw: effect((canvas) => stamp.draw(canvas)) };
    stamps.set(stamp, relayed);
    return relayed;
  };
  const forwardTo = (canvas: Canvas): Required<Canvas> => ({
    save: () => canvas.save(),
    restore: () => canvas.restore(),
    transform: (...call) => canvas.transform(...call),
    clip: (...call) => canvas.clip(...call),
    clipText: (...call) => canvas.clipText?.(...call),
    visibleArea: () => canvas.visibleArea(),
    fillRect: (...call) => canvas.fillRect(...call),
    fill: (...call) => canvas.fill(...call),
    stroke: (...call) => canvas.stroke(...call),
    drawText: (...call) => canvas.drawText(...call),
    drawImage: (...call) => canvas.drawImage(...call),
    drawStamp: (stamp) => canvas.drawStamp(relayedStamp(stamp)),
    tile: (stamp, ...rest) => canvas.tile(relayedStamp(stamp), ...rest),
    group: (opacity, draw, compositing) => canvas.group(opacity, effect(draw), compositing),
    ornament: (draw) => canvas.ornament(effect(draw)),
    tag: (content, draw) => (canvas.tag ? canvas.tag(content, effect(draw)) : effect(draw)(canvas)),
    link: (...call) => canvas.link(...call),
    textAnnotation: (...call) => canvas.textAnnotation?.(...call),
    field: (...call) => canvas.field?.(...call),
    anchor: (...call) => canvas.anchor(...call),
  });
  const effect: Effect = (draw) => (canvas) => draw({ ...forwardTo(canvas), ...changes(canvas, effect) });
  return effect;
}

function skip(): void {}

const unmarked = relay((canvas, effect) => ({
  tag: (_, draw) => effect(draw)(canvas),
  link: skip,
  textAnnotation: skip,
  field: skip,
  anchor: skip,
}));

/** How a drawing looks, without what it means: its text is not searched, and it has no links, anchors or tags. */
export const asOrnament: Effect = (draw) => (canvas) => canvas.ornament(unmarked(draw));

/** What a drawing means, without how it looks: invisible text, links, anchors and tags. */
export const invisible: Effect = relay((canvas, effect) => ({
  clipText: skip,
  fillRect: skip,
  fill: skip,
  stroke: skip,
  drawText: (text) => canvas.drawText(text, undefined),
  // A picture keeps its place in the structure, and so its alternative text.
  drawImage: (_, area) => canvas.drawStamp({ bounds: area, draw: skip }),
  tile: skip,
  group: (_, draw) => effect(draw)(canvas),
  ornament: skip,
}));
