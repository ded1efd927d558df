// A canvas of pixels, for the effects that PDF lacks. It is plain and not fast: nothing sharp is drawn with it.
import { clamp, invert, largestScale, type Matrix, multiply, type Rect, transformRect } from '../../core/geometry.js';
import type {
  BlendMode,
  Canvas,
  Compositing,
  Draw,
  FillRule,
  Paint,
  Path,
  PlacedText,
  Stamp,
  Stroke,
} from '../canvas.js';
import type { Color } from '../color.js';
import { ColorGlyphPainter } from '../color-text.js';
import { record } from '../effects/recording.js';
import type { RasterImage } from '../picture.js';
import { cornersOf, rectPath, transformPoint } from '../shapes.js';
import { blendWith, luminosity } from './blending.js';
import { type Coverage, coverageOf, cropped, type Polygon, shareAt } from './coverage.js';
import { type Layer, newLayer, type Shader } from './layer.js';
import { flatten, strokePolygons, textPath } from './outlines.js';
import { layerOfImage } from './pixel-image.js';
import { paintShader, pictureShader } from './shaders.js';

const LONGEST_SIDE = 8192;
const LONGEST_TILE = 1024;

interface State {
  /** From the current coordinates to the layer's pixels. */
  readonly matrix: Matrix;
  readonly clip: Coverage;
}

/** Draws `area` into pixels. The scales say about how many pixels make a unit. */
export function rasterize(draw: Draw, area: Rect, scaleX: number, scaleY = scaleX): Layer {
  const [width, height] = [area.width * scaleX, area.height * scaleY].map((size) =>
    clamp(Math.ceil(size) || 1, 1, LONGEST_SIDE),
  );
  const [across, down] = [width / area.width, height / area.height];
  return drawLayer(draw, width, height, [across, 0, 0, down, -area.x * across, -area.y * down]);
}

function drawLayer(draw: Draw, width: number, height: number, matrix: Matrix): Layer {
  const layer = newLayer(width, height);
  draw(new RasterCanvas(layer, matrix));
  return layer;
}

class RasterCanvas implements Canvas {
  readonly #layer: Layer;
  readonly #saved: State[] = [];
  #state: State;

  constructor(layer: Layer, matrix: Matrix) {
    this.#layer = layer;
    this.#state = { matrix, clip: { left: 0, top: 0, right: layer.width, bottom: layer.height, shares: undefined } };
  }

  save(): void {
    this.#saved.push(this.#state);
  }

  restore(): void {
    this.#state = this.#saved.pop() ?? this.#state;
  }

  transform(matrix: Matrix): void {
    this.#state = { ...this.#state, matrix: multiply(this.#state.matrix, matrix) };
  }

  clip(path: Path, rule?: FillRule): void {
    this.#state = { ...this.#state, clip: this.#cover(path, rule) };
  }

  clipText(texts: readonly PlacedText[]): void {
    this.clip(texts.flatMap(textPath));
  }

  visibleArea(): Rect {
    const { left, top, right, bottom } = this.#state.clip;
    return transformRect(invert(this.#state.matrix), { x: left, y: top, width: right - left, height: bottom - top });
  }

  fillRect(x: number, y: number, width: number, height: number, color: Color): void {
    this.fill(rectPath({ x, y, width, height }), color);
  }

  fill(path: Path, paint: Paint, rule?: FillRule): void {
    this.#paint(this.#cover(path, rule), paintShader(paint, this.#state.matrix));
  }

  stroke(path: Path, stroke: Stroke): void {
    const polygons = strokePolygons(flatten(path, this.#scale), stroke);
    this.#paint(this.#coverPolygons(polygons), paintShader(stroke.paint, this.#state.matrix));
  }

  drawText(text: PlacedText, fill: Paint | undefined, stroke?: Stroke): void {
    if (fill) this.fill(textPath(text), fill);
    if (stroke) this.stroke(textPath(text), stroke);
    new ColorGlyphPainter().draw(this, text, fill ?? stroke?.paint);
  }

  drawImage(image: RasterImage, area: Rect): void {
    const coverage = this.#cover(rectPath(area));
    if (coverage.shares?.length === 0) return;
    const excess = Math.min(image.width / Math.abs(area.width), image.height / Math.abs(area.height)) / this.#scale;
    const layer = layerOfImage(image, clamp(Math.floor(excess), 1, Math.min(image.width, image.height)));
    if (layer) this.#paint(coverage, pictureShader(layer, this.#placing(layer, area)));
  }

  drawStamp(stamp: Stamp): void {
    this.save();
    this.clip(rectPath(stamp.bounds));
    stamp.draw(this);
    this.restore();
  }

  tile(stamp: Stamp, stepX: number, stepY: number, area: Rect): void {
    if (!(stepX > 0 && stepY > 0)) return;
    const cell = { ...stamp.bounds, width: stepX, height: stepY };
    const scale = Math.min(this.#scale, LONGEST_TILE / Math.max(stepX, stepY));
    const layer = rasterize((canvas) => canvas.drawStamp(stamp), cell, scale);
    this.#paint(this.#coverPolygons([cornersOf(area)]), pictureShader(layer, this.#placing(layer, cell), true));
  }

  group(opacity: number, draw: Draw, { blendMode, mask }: Compositing = {}): void {
    const { matrix } = this.#state;
    // The layer is no larger than what is drawn in it.
    const content = record(draw, this.visibleArea());
    const clip = cropped(this.#state.clip, cornersOf(transformRect(matrix, content.bounds)));
    const [width, height] = [clip.right - clip.left, clip.bottom - clip.top];
    if (width * height === 0) return;
    const shifted = multiply([1, 0, 0, 1, -clip.left, -clip.top], matrix);
    const { samples } = drawLayer(content.draw, width, height, shifted);
    const masking = mask && drawLayer(mask.draw, width, height, shifted).samples;
    const shader: Shader = (x, y, color) => {
      const at = 4 * ((y - clip.top) * width + x - clip.left);
      let share = opacity;
      if (masking && mask.mode === 'alpha') share *= masking[at + 3];
      else if (masking) share *= luminosity(masking[at], masking[at + 1], masking[at + 2]);
      for (let channel = 0; channel < 4; channel++) color[channel] = samples[at + channel] * share;
    };
    this.#paint(clip, shader, blendMode);
  }

  ornament(draw: Draw): void {
    draw(this);
  }

  link(): void {}

  anchor(): void {}

  /** About how many pixels make a unit. */
  get #scale(): number {
    return largestScale(this.#state.matrix);
  }

  /** From the pixels of a picture that fills `area` to ours. */
  #placing({ width, height }: Layer, area: Rect): Matrix {
    return multiply(this.#state.matrix, [area.width / width, 0, 0, area.height / height, area.x, area.y]);
  }

  #cover(path: Path, rule?: FillRule): Coverage {
    return this.#coverPolygons(
      flatten(path, this.#scale).map(({ points }) => points),
      rule,
    );
  }

  #coverPolygons(polygons: readonly Polygon[], rule: FillRule = 'nonzero'): Coverage {
    const placed = polygons.map((polygon) => polygon.map((point) => transformPoint(this.#state.matrix, point)));
    return coverageOf(placed, rule, this.#state.clip);
  }

  #paint(coverage: Coverage, source: Shader | Float32Array, blendMode: BlendMode = 'normal'): void {
    const { width, samples } = this.#layer;
    const shader = typeof source === 'function' ? source : undefined;
    const color = typeof source === 'function' ? new Float32Array(4) : source;
    for (let y = coverage.top; y < coverage.bottom; y++) {
      for (let x = coverage.left, at = 4 * (y * width + x); x < coverage.right; x++, at += 4) {
        const share = shareAt(coverage, x, y);
        if (share === 0) continue;
        shader?.(x, y, color);
        if (!(color[3] > 0)) continue;
        if (blendMode !== 'normal') blendWith(blendMode, samples, at, color);
        const kept = 1 - color[3] * share;
        for (let channel = 0; channel < 4; channel++) {
          samples[at + channel] = samples[at + channel] * kept + color[channel] * share;
        }
      }
    }
  }
}
