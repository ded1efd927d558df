// ISO 32000-2 §7.8.2 (content streams) and §8 (graphics): https://www.pdfa.org/resource/iso-32000-pdf/
import { IDENTITY, invert, type Matrix, multiply, type Rect, transformRect } from '../../core/geometry.js';
import { modulo } from '../../core/numbers.js';
import type { Gradient, Paint, Path, Stroke } from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import { ByteBuffer } from '../file/byte-buffer.js';
import { finite, number, numbers, reference } from '../file/syntax.js';
import type { PdfFont } from '../fonts/pdf-font.js';
import type { StreamTags } from '../tagging/stream-tags.js';
import { Resources, type SharedObjects } from './resources.js';
import { writeColorShading } from './shadings.js';

/** What a reader's graphics state holds at this point. Undefined is unknown: a form inherits from whoever draws it. */
interface GraphicsState {
  matrix: Matrix;
  /** The scale is so large, as in an SVG with a small `viewBox`, that rounding to three decimals would be visible. */
  isMagnified: boolean;
  fill: Color | undefined;
  stroke: Color | undefined;
  fillAlpha: number;
  strokeAlpha: number;
  lineWidth: number | undefined;
  lineStyle: string | undefined;
  font: PdfFont | undefined;
  fontSize: number;
  textMode: number;
}

/** How deep `q` and `Q` may nest in every reader (ISO 32000-1 annex C). */
const DEEPEST_PORTABLE_NESTING = 28;
const MAGNIFIED_SCALE = 16;
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
const PATH_OPERATORS = { M: 'm\n', L: 'l\n', C: 'c\n', Z: 'h\n' };

/** The operators of one page or form (ISO 32000-2 §8). One that would change nothing is left out. */
export class ContentStream {
  readonly out = new ByteBuffer();
  readonly shared: SharedObjects;
  readonly resources: Resources;
  /** Whatever is drawn outside this rectangle is invisible. */
  readonly bounds: Rect;
  /** Only in a tagged PDF. */
  tags: StreamTags | undefined;
  readonly #saved: GraphicsState[] = [];
  #state: GraphicsState = {
    matrix: IDENTITY,
    isMagnified: false,
    fill: undefined,
    stroke: undefined,
    fillAlpha: 1,
    strokeAlpha: 1,
    lineWidth: undefined,
    lineStyle: undefined,
    font: undefined,
    fontSize: 0,
    textMode: 0,
  };
  /** Where the open text object's line starts. Text objects stay open until something else is drawn. */
  #line: { x: number; y: number; slant: number } | undefined;

  constructor(shared: SharedObjects, bounds: Rect, resources = new Resources()) {
    this.shared = shared;
    this.bounds = bounds;
    this.resources = resources;
  }

  /** From the current coordinates to the stream's own. */
  get matrix(): Matrix {
    return this.#state.matrix;
  }

  /** The visible area, in the current coordinates. */
  visibleArea(): Rect {
    const inverse = invert(this.matrix).map(finite);
    return transformRect(inverse as unknown as Matrix, this.bounds);
  }

  /** Ends any text object, and gives the buffer for operators that cannot stand in one. */
  graphics(): ByteBuffer {
    if (this.#line) this.out.text('ET\n');
    this.#line = undefined;
    return this.out;
  }

  save(): void {
    this.tags?.close();
    this.graphics().text('q\n');
    if (this.#saved.push({ ...this.#state }) > DEEPEST_PORTABLE_NESTING) {
      this.shared.file.conformance?.checkTrait('deep-nesting', 'A page');
    }
  }

  restore(): void {
    const saved = this.#saved.pop();
    if (!saved) return;
    this.tags?.close();
    this.graphics().text('Q\n');
    this.#state = saved;
  }

  /** Closes whatever is open, and gives the stream's bytes. */
  end(): Uint8Array {
    while (this.#saved.length > 0) this.restore();
    this.tags?.close();
    const operators = this.graphics().view();
    this.shared.file.conformance?.checkContentStream(operators);
    return operators;
  }

  transform(matrix: Matrix): void {
    this.graphics().text(`${matrix.map(number).join(' ')} cm\n`);
    this.#state.matrix = multiply(this.matrix, matrix);
    this.#state.isMagnified = this.matrix.some((value, index) => index < 4 && Math.abs(value) > MAGNIFIED_SCALE);
  }

  path(path: Path): ByteBuffer {
    const out = this.graphics();
    for (const segment of path) {
      for (let index = 1; index < segment.length; index++) this.#coordinate(segment[index] as number);
      out.text(PATH_OPERATORS[segment[0]]);
    }
    return out;
  }

  fillRectangle(x: number, y: number, width: number, height: number): void {
    const out = this.graphics();
    this.#coordinate(x);
    this.#coordinate(y);
    this.#coordinate(width);
    this.#coordinate(height);
    out.text('re f\n');
  }

  setFill(paint: Paint): void {
    if ('stops' in paint) {
      this.setFillPattern(this.#shadingPattern(paint));
      return;
    }
    this.setAlpha(paint.alpha, this.#state.strokeAlpha);
    if (!isSameInk(paint, this.#state.fill)) this.#writeColor(paint, 'rg\n', 'k\n');
    this.#state.fill = paint;
  }

  setFillPattern(id: number): void {
    this.setAlpha(1, this.#state.strokeAlpha);
    this.out.text(`/Pattern cs${this.resources.use('Pattern', id)} scn\n`);
    this.#state.fill = undefined;
  }

  setStroke(stroke: Stroke): void {
    const state = this.#state;
    const { paint } = stroke;
    if ('stops' in paint)
      this.out.text(`/Pattern CS${this.resources.use('Pattern', this.#shadingPattern(paint))} SCN\n`);
    else if (!isSameInk(paint, state.stroke)) this.#writeColor(paint, 'RG\n', 'K\n');
    state.stroke = 'stops' in paint ? undefined : paint;
    this.setAlpha(state.fillAlpha, state.stroke?.alpha ?? 1);
    if (stroke.width !== state.lineWidth) this.out.text(`${number(stroke.width)} w\n`);
    state.lineWidth = stroke.width;
    const style = lineStyle(stroke);
    if (style !== state.lineStyle) this.out.text(style);
    state.lineStyle = style;
  }

  setAlpha(fill: number, stroke: number): void {
    const state = this.#state;
    if (fill === state.fillAlpha && stroke === state.strokeAlpha) return;
    this.setParameters(this.shared.file.share(`<</ca ${number(fill)}/CA ${number(stroke)}>>`));
    state.fillAlpha = fill;
    state.strokeAlpha = stroke;
  }

  setParameters(id: number): void {
    this.out.text(`${this.resources.use('ExtGState', id)} gs\n`);
  }

  setFont(font: PdfFont, size: number): void {
    const state = this.#state;
    if (font === state.font && size === state.fontSize) return;
    this.out.text(`${this.resources.use('Font', font.id)} ${number(size)} Tf\n`);
    state.font = font;
    state.fontSize = size;
  }

  setTextMode(mode: number): void {
    if (mode !== this.#state.textMode) this.out.number(mode).text('Tr\n');
    this.#state.textMode = mode;
  }

  /** Starts a line of text. The move is relative to the line before, since such moves repeat and so compress well. */
  moveText(exactX: number, exactY: number, slant: number): void {
    const x = Math.round(finite(exactX) * 1000) / 1000;
    const y = Math.round(finite(exactY) * 1000) / 1000;
    const line = this.#line;
    if (line?.slant === 0 && slant === 0)
      this.out
        .number(x - line.x)
        .number(line.y - y)
        .text('Td\n');
    else
      this.out
        .text(line ? '1 0 ' : 'BT\n1 0 ')
        .number(slant)
        .text('-1 ')
        .number(x)
        .number(y)
        .text('Tm\n');
    this.#line = { x, y, slant };
  }

  /** Draws an image or a form. Forms take the alpha and the text mode to be at their defaults. */
  drawObject(id: number, opacity = 1): void {
    this.graphics();
    this.setAlpha(opacity, opacity);
    this.setTextMode(0);
    this.out.text(`${this.resources.use('XObject', id)} Do\n`);
  }

  #coordinate(value: number): void {
    if (this.#state.isMagnified) this.out.text(`${number(value)} `);
    else this.out.number(value);
  }

  #shadingPattern(gradient: Gradient): number {
    const { file } = this.shared;
    const shading = reference(writeColorShading(file, gradient));
    return file.add(`<</PatternType 2/Shading ${shading}/Matrix${numbers(multiply(this.matrix, gradient.matrix))}>>`);
  }

  #writeColor({ r, g, b, cmyk }: Color, rgbOperator: string, cmykOperator: string): void {
    if (cmyk) this.shared.file.conformance?.checkTrait('cmyk', 'A colour');
    if (cmyk) for (const ink of cmyk) this.out.number(ink);
    else for (const channel of [r, g, b]) this.out.text(CHANNELS[Math.round(channel)] ?? '0 ');
    this.out.text(cmyk ? cmykOperator : rgbOperator);
  }
}

/** Rounded up, so that readers which truncate come to the same byte as those which round. */
const CHANNELS = Array.from({ length: 256 }, (_, channel) => `${Math.ceil((channel * 1000) / 255) / 1000} `);

function isSameInk(color: Color, other: Color | undefined): boolean {
  return color.r === other?.r && color.g === other.g && color.b === other.b && color.cmyk === other.cmyk;
}

function lineStyle({ cap = 'butt', join = 'miter', miterLimit = 10, dashes = [], dashOffset = 0 }: Stroke): string {
  const period = dashes.reduce((sum, dash) => sum + dash, 0) * 2;
  // Readers refuse dashes that are negative or all zero, and differ on a negative phase.
  const isDashed = period > 1e-5 && dashes.every((dash) => dash >= 0);
  const pattern = isDashed ? numbers(dashes) + number(modulo(dashOffset, period)) : '[]0';
  return `${CAPS[cap]} J ${JOINS[join]} j ${number(Math.max(1, miterLimit))} M${pattern} d\n`;
}
