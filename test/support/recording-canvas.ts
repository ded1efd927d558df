import { vi } from 'vitest';
import { IDENTITY, invert, type Matrix, multiply, type Rect } from '../../src/core/geometry.js';
import type { Canvas, FillRule, Paint, Path, PlacedText, Stamp, Stroke } from '../../src/graphics/canvas.js';
import type { Color } from '../../src/graphics/color.js';
import { pathBounds, transformPath } from '../../src/graphics/paths.js';
import { rectPath } from '../../src/graphics/shapes.js';
import { PdfWriter } from '../../src/pdf/writer.js';
import { type ReadOptions, readBare } from './read.js';

interface Region {
  path: Path;
  rule: FillRule;
}

interface State {
  matrix: Matrix;
  clips: Region[];
  opacity: number;
  isOrnament: boolean;
}

/** Keeps the drawing calls, with paths in page coordinates, and tells the colour that the fills give a point. */
class RecordingCanvas implements Canvas {
  readonly fills: (State & Region & { paint: Paint })[] = [];
  readonly strokes: (Stroke & { bounds: Rect })[] = [];
  readonly texts: (State & { text: string; x: number; y: number; fill: Paint | undefined })[] = [];
  readonly stamps: Stamp[] = [];
  #state: State = { matrix: IDENTITY, clips: [], opacity: 1, isOrnament: false };
  readonly #saved: State[] = [];

  save() {
    this.#saved.push(this.#state);
  }

  restore() {
    const state = this.#saved.pop();
    if (!state) throw new Error('restore() without save()');
    this.#state = state;
  }

  transform(matrix: Matrix) {
    this.#state = { ...this.#state, matrix: multiply(this.#state.matrix, matrix) };
  }

  clip(path: Path, rule: FillRule = 'nonzero') {
    this.#state = { ...this.#state, clips: [...this.#state.clips, { path: this.#onPage(path), rule }] };
  }

  fillRect(x: number, y: number, width: number, height: number, color: Color) {
    this.fill(rectPath({ x, y, width, height }), color);
  }

  fill(path: Path, paint: Paint, rule: FillRule = 'nonzero') {
    this.fills.push({ ...this.#state, path: this.#onPage(path), rule, paint });
  }

  stroke(path: Path, stroke: Stroke) {
    this.strokes.push({ ...stroke, bounds: pathBounds(this.#onPage(path)) });
  }

  drawText({ x, y, runs }: PlacedText, fill: Paint | undefined) {
    const place = pathBounds(this.#onPage([['M', x, y]]));
    this.texts.push({
      ...this.#state,
      text: runs.flatMap((run) => run.characters).join(''),
      x: place.x,
      y: place.y,
      fill,
    });
  }

  visibleArea() {
    return { x: -1e4, y: -1e4, width: 2e4, height: 2e4 };
  }

  drawImage() {}

  drawStamp(stamp: Stamp) {
    this.stamps.push(stamp);
    this.#within({}, () => {
      this.clip(rectPath(stamp.bounds));
      stamp.draw(this);
    });
  }

  tile(stamp: Stamp, stepX: number, stepY: number, area: Rect) {
    const offsets = (from: number, length: number, step: number) =>
      Array.from(
        { length: Math.min(50, Math.ceil(length / step) + 1) },
        (_, i) => (Math.floor(from / step) + i) * step,
      );
    for (const y of offsets(area.y - stamp.bounds.y, area.height, stepY)) {
      for (const x of offsets(area.x - stamp.bounds.x, area.width, stepX)) {
        this.#within({}, () => {
          this.clip(rectPath(area));
          this.transform([1, 0, 0, 1, x, y]);
          this.drawStamp(stamp);
        });
      }
    }
  }

  group(opacity: number, draw: (canvas: Canvas) => void) {
    this.#within({ opacity: this.#state.opacity * opacity }, () => draw(this));
  }

  ornament(draw: (canvas: Canvas) => void) {
    this.#within({ isOrnament: true }, () => draw(this));
  }

  link() {}

  anchor() {}

  /** The middle of a pixel, on white, as in `#ff0000`. A group's opacity is applied to each of its fills. */
  colorAt(column: number, row: number) {
    const [x, y] = [column + 0.5, row + 0.5];
    let channels = [255, 255, 255];
    for (const fill of this.fills) {
      if (![fill, ...fill.clips].every((region) => contains(region, x, y))) continue;
      const { r, g, b, alpha } = colorOf(fill.paint, fill.matrix, x, y);
      channels = channels.map((under, index) => under + ([r, g, b][index] - under) * alpha * fill.opacity);
    }
    return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
  }

  #onPage(path: Path) {
    return transformPath(path, this.#state.matrix);
  }

  #within(changes: Partial<State>, draw: () => void) {
    this.save();
    this.#state = { ...this.#state, ...changes };
    draw();
    this.restore();
  }
}

/** Converts as `readBare` does, and gives what was drawn on the first page. */
export async function record(html: string, options?: ReadOptions) {
  const canvas = new RecordingCanvas();
  const { addPage } = PdfWriter.prototype;
  const spy = vi.spyOn(PdfWriter.prototype, 'addPage').mockImplementationOnce(function (this: PdfWriter, size, draw) {
    draw(canvas);
    return addPage.call(this, size, draw);
  });
  await readBare(html, options).finally(() => spy.mockRestore());
  return canvas;
}

function contains({ path, rule }: Region, x: number, y: number) {
  let winding = 0;
  for (const points of flatten(path)) {
    for (const [index, [x0, y0]] of points.entries()) {
      const [x1, y1] = points[(index + 1) % points.length];
      if (y0 <= y !== y1 <= y && x0 + ((y - y0) / (y1 - y0)) * (x1 - x0) > x) winding += Math.sign(y1 - y0);
    }
  }
  return rule === 'evenodd' ? winding % 2 !== 0 : winding !== 0;
}

function flatten(path: Path) {
  const polygons: number[][][] = [];
  for (const [command, ...numbers] of path) {
    if (command === 'M') polygons.push([]);
    const points = polygons[polygons.length - 1];
    if (command === 'M' || command === 'L') points.push(numbers);
    if (command !== 'C') continue;
    const controls = [...points[points.length - 1], ...numbers];
    for (let t = 0.0625; t <= 1; t += 0.0625) {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      points.push([0, 1].map((axis) => weights.reduce((sum, weight, i) => sum + weight * controls[2 * i + axis], 0)));
    }
  }
  return polygons;
}

/** The circles of a radial gradient are taken to share a centre. */
function colorOf(paint: Paint, matrix: Matrix, pageX: number, pageY: number): Color {
  if (!('stops' in paint)) return paint;
  const { x, y } = pathBounds(transformPath([['M', pageX, pageY]], invert(multiply(matrix, paint.matrix))));
  const [a, b, c, d, , f] = paint.coordinates;
  const offset =
    paint.kind === 'linear'
      ? ((x - a) * (c - a) + (y - b) * (d - b)) / ((c - a) ** 2 + (d - b) ** 2)
      : (Math.hypot(x - a, y - b) - c) / (f - c);
  const from = paint.stops.findLast((stop) => stop.offset <= offset) ?? paint.stops[0];
  const to = paint.stops.find((stop) => stop.offset > offset) ?? from;
  const share = from === to ? 0 : (offset - from.offset) / (to.offset - from.offset);
  const mix = (key: 'r' | 'g' | 'b' | 'alpha') => from.color[key] + (to.color[key] - from.color[key]) * share;
  return { r: mix('r'), g: mix('g'), b: mix('b'), alpha: mix('alpha') };
}

export const [WHITE, BLACK, RED, LIME, BLUE] = ['#ffffff', '#000000', '#ff0000', '#00ff00', '#0000ff'];
