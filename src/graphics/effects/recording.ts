// An effect draws its input several times. Recording the input once keeps a chain of effects from multiplying the work.
import {
  determinant,
  IDENTITY,
  intersection,
  invert,
  type Matrix,
  multiply,
  type Rect,
  transformRect,
} from '../../core/geometry.js';
import type { Canvas, Draw, PlacedText, Stamp, Stroke } from '../canvas.js';
import { pathBounds } from '../paths.js';
import { boundsOfPoints, cornersOf, evenEdges, insetRect, isEmpty } from '../shapes.js';

export interface Recording {
  readonly draw: Draw;
  /** It holds all the ink within the area that was recorded. */
  readonly bounds: Rect;
  /** How many calls it makes, with those in its groups, masks and stamps. */
  readonly weight: number;
  /** How many of them have a mask. */
  readonly masks: number;
  /** The sum of the areas that its calls paint or clip, which tells the work of making pixels of it. */
  readonly paintedArea: number;
}

interface State {
  readonly matrix: Matrix;
  readonly clip: Rect;
}

/** Records a drawing, of which only `area` matters. */
export function record(draw: Draw, area: Rect, stamps = new Map<Stamp, Recording>()): Recording {
  const calls: Draw[] = [];
  const saved: State[] = [];
  let state: State = { matrix: IDENTITY, clip: area };
  let bounds: Rect | undefined;
  let weight = 0;
  let masks = 0;
  let paintedArea = 0;

  const visibleArea = (): Rect => transformRect(invert(state.matrix), state.clip);
  const add = (call: Draw, ink?: Rect): void => {
    calls.push(call);
    weight++;
    const seen = ink && intersection(transformRect(state.matrix, ink), state.clip);
    if (!seen || isEmpty(seen)) return;
    bounds = bounds ? boundsOfPoints([bounds, seen].flatMap(cornersOf)) : seen;
    paintedArea += seen.width * seen.height;
  };
  const weighed = (recording: Recording): Recording => {
    weight += recording.weight;
    masks += recording.masks;
    paintedArea += recording.paintedArea * Math.abs(determinant(state.matrix));
    return recording;
  };
  const nested = (inner: Draw): Recording => weighed(record(inner, visibleArea(), stamps));
  const recordStamp = (stamp: Stamp): Recording => {
    const recording = stamps.get(stamp) ?? record((canvas) => stamp.draw(canvas), stamp.bounds, stamps);
    stamps.set(stamp, recording);
    return weighed(recording);
  };

  const recorder: Required<Canvas> = {
    save() {
      saved.push(state);
      add((canvas) => canvas.save());
    },
    restore() {
      state = saved.pop() ?? state;
      add((canvas) => canvas.restore());
    },
    transform(matrix) {
      state = { ...state, matrix: multiply(state.matrix, matrix) };
      add((canvas) => canvas.transform(matrix));
    },
    clip(path, rule) {
      state = { ...state, clip: intersection(state.clip, transformRect(state.matrix, pathBounds(path))) };
      paintedArea += state.clip.width * state.clip.height || 0;
      add((canvas) => canvas.clip(path, rule));
    },
    clipText: (texts) => add((canvas) => canvas.clipText?.(texts)),
    visibleArea,
    fillRect: (x, y, width, height, color) =>
      add((canvas) => canvas.fillRect(x, y, width, height, color), { x, y, width, height }),
    fill: (path, paint, rule) => add((canvas) => canvas.fill(path, paint, rule), pathBounds(path)),
    stroke: (path, stroke) => add((canvas) => canvas.stroke(path, stroke), stroked(pathBounds(path), stroke)),
    drawText: (text, fill, stroke) =>
      add((canvas) => canvas.drawText(text, fill, stroke), (fill || stroke) && stroked(textBounds(text), stroke)),
    drawImage: (image, place) => add((canvas) => canvas.drawImage(image, place), place),
    drawStamp: (stamp) => add((canvas) => canvas.drawStamp(stamp), recordStamp(stamp).bounds),
    tile(stamp, stepX, stepY, place) {
      recordStamp(stamp);
      add((canvas) => canvas.tile(stamp, stepX, stepY, place), place);
    },
    group(opacity, inner, { blendMode, mask: given } = {}) {
      const content = nested(inner);
      if (given) masks++;
      const mask = given && { mode: given.mode, draw: nested(given.draw).draw };
      add((canvas) => canvas.group(opacity, content.draw, { blendMode, mask }), content.bounds);
    },
    ornament(inner) {
      const content = nested(inner);
      add((canvas) => canvas.ornament(content.draw), content.bounds);
    },
    tag(tag, inner) {
      const content = nested(inner);
      add((canvas) => (canvas.tag ? canvas.tag(tag, content.draw) : content.draw(canvas)), content.bounds);
    },
    link: (...call) => add((canvas) => canvas.link(...call)),
    field: (...call) => add((canvas) => canvas.field?.(...call)),
    textAnnotation: (...call) => add((canvas) => canvas.textAnnotation?.(...call)),
    anchor: (...call) => add((canvas) => canvas.anchor(...call)),
  };
  draw(recorder);
  const replay: Draw = (canvas) => {
    for (const call of calls) call(canvas);
  };
  return { draw: replay, bounds: bounds ?? boundsOfPoints([]), weight, masks, paintedArea };
}

/** A whole width on each side leaves room for square caps and for most mitres. */
function stroked(bounds: Rect, stroke: Stroke | undefined): Rect {
  return stroke ? insetRect(bounds, evenEdges(-stroke.width)) : bounds;
}

function textBounds({ x, y, runs, offsets }: PlacedText): Rect {
  const boxes = runs.map(({ font: { size, ascent, descent }, width }, index) =>
    // Italics and accents reach past their boxes.
    insetRect({ x: x + offsets[index], y: y - ascent, width, height: ascent + descent }, evenEdges(-size / 3)),
  );
  return boundsOfPoints(boxes.flatMap(cornersOf));
}
