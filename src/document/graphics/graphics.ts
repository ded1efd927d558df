// The graphics calls follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../../convert/options/checks.js';
import { type Matrix, multiply, radians } from '../../core/geometry.js';
import { BLEND_MODES, type BlendMode } from '../../graphics/canvas.js';
import { type Block, checkBlock, optionsAndBlock, runThenRestore } from '../blocks.js';
import type { DocumentState } from '../state.js';
import { type ColorValue, color, fraction, length, misuse, number, optionsOf, type Point, point } from '../values.js';
import { type AxisOptions, strokeAxis } from './axis.js';
import { type GradientArguments, gradient } from './gradient.js';
import { type CurveOptions, PathBuilder, rectangleCorners } from './path.js';
import type { Pen } from './pen.js';

type PointArguments = [point: Point] | [x: number, y: number];
type ColorArguments = [] | [color: ColorValue] | [c: number, m: number, y: number, k: number];

export interface FillOptions {
  readonly fillRule?: 'nonzero' | 'evenOdd';
}

export interface TransformOptions {
  /** The point of the bounds that stays in place. By default it is the page's bottom left corner. */
  readonly origin?: Point;
}

type CamelCase<Name> = Name extends `${infer First}-${infer Rest}` ? `${First}${Capitalize<Rest>}` : Name;
type BlendModeName = CamelCase<BlendMode>;

const BLEND_MODE_NAMES = BLEND_MODES.map((mode) => mode.replace(/-./, ([, letter]) => letter.toUpperCase()));

const SHAPES = [
  'lineTo',
  'curveTo',
  'line',
  'curve',
  'horizontalLine',
  'verticalLine',
  'horizontalRule',
  'rectangle',
  'roundedRectangle',
  'polygon',
  'roundedPolygon',
  'circle',
  'ellipse',
] as const;
const PAINTERS = ['stroke', 'fill', 'fillAndStroke'] as const;

/** Each shape with each way to paint it: `strokeLine`, `fillCircle`, `fillAndStrokePolygon`. */
type PaintedShapes = {
  [Shape in (typeof SHAPES)[number] as `${(typeof PAINTERS)[number]}${Capitalize<Shape>}`]: Graphics[Shape];
};

const fillOptions = optionsOf({ fillRule: is.oneOf('nonzero', 'evenOdd') });
const dashOptions = optionsOf({ space: length, phase: number });
const lineOptions = optionsOf({ at: number });
const transformOptions = optionsOf({ origin: point });

/** Four inks may come as four arguments. */
function colorFrom(args: ColorArguments): ColorValue | undefined {
  return args.length > 1 ? (args as ColorValue) : (args[0] as ColorValue | undefined);
}

export interface Graphics extends PaintedShapes {}

/** A document's vector graphics. A shape only adds to the path, which `stroke` or `fill` then draws. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the static block defines the interface's methods
export class Graphics {
  readonly #state: DocumentState;
  readonly #path: PathBuilder;

  static {
    for (const painter of PAINTERS) {
      for (const shape of SHAPES) {
        const value = function (this: Graphics, ...args: unknown[]): void {
          (this[shape] as (...args: unknown[]) => void)(...args);
          this[painter]();
        };
        const name = painter + shape[0].toUpperCase() + shape.slice(1);
        Object.defineProperty(Graphics.prototype, name, { value, writable: true, configurable: true });
      }
    }
  }

  constructor(state: DocumentState) {
    this.#state = state;
    this.#path = new PathBuilder(state);
  }

  moveTo(...at: PointArguments): void {
    this.#path.moveTo(at.length === 1 ? at[0] : at);
  }

  lineTo(...at: PointArguments): void {
    this.#path.lineTo(at.length === 1 ? at[0] : at);
  }

  curveTo(end: Point, options: CurveOptions): void {
    this.#path.curveTo(end, options);
  }

  closePath(): void {
    this.#path.close();
  }

  line(...ends: [from: Point, to: Point] | [x0: number, y0: number, x1: number, y1: number]): void {
    const [x0, y0, x1, y1] = ends.flat(2);
    this.#path.moveTo([x0, y0]);
    this.#path.lineTo([x1, y1]);
  }

  curve(from: Point, to: Point, options: CurveOptions): void {
    this.#path.moveTo(from);
    this.#path.curveTo(to, options);
  }

  /** At the height `at`, or else at the cursor. */
  horizontalLine(x0: number, x1: number, options?: { readonly at?: number }): void {
    const { at = this.#state.cursor } = lineOptions(options, '');
    this.line(x0, at, x1, at);
  }

  verticalLine(y0: number, y1: number, options: { readonly at: number }): void {
    const at = number(lineOptions(options, '').at, 'at');
    this.line(at, y0, at, y1);
  }

  /** Across the bounds, at the cursor. */
  horizontalRule(): void {
    this.horizontalLine(this.#state.bounds.left, this.#state.bounds.right);
  }

  rectangle(topLeft: Point, width: number, height: number): void {
    this.#path.polygon(rectangleCorners(topLeft, width, height).reverse());
  }

  roundedRectangle(topLeft: Point, width: number, height: number, radius: number): void {
    this.#path.polygon(rectangleCorners(topLeft, width, height), radius);
  }

  polygon(...corners: Point[]): void {
    this.#path.polygon(corners);
  }

  roundedPolygon(radius: number, ...corners: Point[]): void {
    this.#path.polygon(corners, radius);
  }

  circle(center: Point, radius: number): void {
    this.#path.ellipse(center, radius, radius);
  }

  ellipse(center: Point, radiusX: number, radiusY = radiusX): void {
    this.#path.ellipse(center, radiusX, radiusY);
  }

  /** Draws the outline of the path, to which the block may add first. */
  stroke(block?: Block): void {
    block?.();
    this.#path.paint(undefined, true);
  }

  closeAndStroke(block?: Block): void {
    block?.();
    this.closePath();
    this.stroke();
  }

  fill(options?: FillOptions | Block, block?: Block): void {
    this.#fill(false, ...optionsAndBlock<FillOptions, Block>(options, block));
  }

  fillAndStroke(options?: FillOptions | Block, block?: Block): void {
    this.#fill(true, ...optionsAndBlock<FillOptions, Block>(options, block));
  }

  strokeBounds(): void {
    const { topLeft, width, height } = this.#state.bounds;
    this.strokeRectangle(topLeft, width, height);
  }

  /** Draws two rulers, to help with placing things. */
  strokeAxis(options?: AxisOptions): void {
    strokeAxis(this, this.#state, options);
  }

  /** Sets the colour of fills and of text. Like the other setters, with no argument it only gives the value. */
  fillColor(...value: ColorArguments): ColorValue {
    const given = colorFrom(value);
    if (given !== undefined) this.#set({ fill: color(given, 'fillColor'), fillColor: given });
    return this.#state.pen.fillColor;
  }

  strokeColor(...value: ColorArguments): ColorValue {
    const given = colorFrom(value);
    if (given !== undefined) this.#set({ stroke: color(given, 'strokeColor'), strokeColor: given });
    return this.#state.pen.strokeColor;
  }

  fillGradient(...args: GradientArguments): void {
    this.#set({ fill: gradient(args, (at) => this.#path.place(at)) });
  }

  strokeGradient(...args: GradientArguments): void {
    this.#set({ stroke: gradient(args, (at) => this.#path.place(at)) });
  }

  lineWidth(width = this.#state.pen.width): number {
    return this.#set({ width: length(width, 'lineWidth') }).width;
  }

  capStyle(style?: 'butt' | 'round' | 'projectingSquare'): 'butt' | 'round' | 'projectingSquare' {
    const given = is.optional(is.oneOf('butt', 'round', 'projectingSquare'))(style, 'capStyle');
    const { cap } = this.#set(given ? { cap: given === 'projectingSquare' ? 'square' : given } : {});
    return cap === 'square' ? 'projectingSquare' : cap;
  }

  joinStyle(style: 'miter' | 'round' | 'bevel' = this.#state.pen.join): 'miter' | 'round' | 'bevel' {
    return this.#set({ join: is.oneOf('miter', 'round', 'bevel')(style, 'joinStyle') }).join;
  }

  /** The length of each dash, or of dashes and spaces in turn. */
  dash(lengths: number | readonly number[], options?: { readonly space?: number; readonly phase?: number }): void {
    const given = is.listOf(length)(lengths, 'dash');
    const { space = given[0], phase = 0 } = dashOptions(options, '');
    const dashes = given.length === 1 ? [given[0], space] : given;
    if (!dashes.some((each) => each > 0)) throw misuse('Dashes need a length. Call undash for a solid line.');
    this.#set({ dashes, dashOffset: phase });
  }

  undash(): void {
    this.#set({ dashes: [], dashOffset: 0 });
  }

  get dashed(): boolean {
    return this.#state.pen.dashes.length > 0;
  }

  /** Colours, line settings and transforms come back after the block, or else at `restoreGraphicsState`. */
  saveGraphicsState<Result = void>(block?: Block<Result>): Result {
    const state = this.#state;
    const { pen, savedPens } = state;
    state.savedPens = [...savedPens, pen];
    return (block && runThenRestore(block, () => Object.assign(state, { pen, savedPens }))) as Result;
  }

  restoreGraphicsState(): void {
    const { savedPens } = this.#state;
    if (savedPens.length === 0) throw misuse('restoreGraphicsState needs a saveGraphicsState before it.');
    Object.assign(this.#state, { pen: savedPens.at(-1), savedPens: savedPens.slice(0, -1) });
  }

  /** Opacity runs from 0 to 1. Strokes may have one of their own. */
  transparent<Result>(opacity: number, strokeOpacity: number | Block<Result>, block?: Block<Result>): Result {
    const [stroke = opacity, run] = optionsAndBlock<number, Block<Result>>(strokeOpacity, block);
    const changes = { fillOpacity: fraction(opacity, 'opacity'), strokeOpacity: fraction(stroke, 'strokeOpacity') };
    return this.#using(changes, checkBlock(run));
  }

  /** How later drawings mix with what is under them. Without a block, it lasts to the end of the page. */
  blendMode<Result = void>(mode: BlendModeName, block?: Block<Result>): Result {
    const name = is.oneOf(...BLEND_MODE_NAMES)(mode, 'blendMode');
    return this.#using({ blendMode: BLEND_MODES[BLEND_MODE_NAMES.indexOf(name)] }, block);
  }

  /** In degrees, counterclockwise. Without a block, a transform lasts to the end of the page. */
  rotate<Result = void>(angle: number, options?: TransformOptions | Block<Result>, block?: Block<Result>): Result {
    const turn = radians(number(angle, 'angle'));
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return this.#transform([cos, sin, -sin, cos, 0, 0], ...optionsAndBlock(options, block));
  }

  scale<Result = void>(factor: number, options?: TransformOptions | Block<Result>, block?: Block<Result>): Result {
    return this.#transform([number(factor, 'factor'), 0, 0, factor, 0, 0], ...optionsAndBlock(options, block));
  }

  translate<Result = void>(x: number, y: number, block?: Block<Result>): Result {
    return this.#transform([1, 0, 0, 1, number(x, 'x'), number(y, 'y')], undefined, block);
  }

  /** PDF's matrix, in the page's coordinates: a point `[x, y]` goes to `[a·x + c·y + e, b·x + d·y + f]`. */
  transformationMatrix<Result = void>(...args: [...matrix: Matrix, block?: Block<Result>]): Result {
    const hasBlock = typeof args.at(-1) === 'function' || (args.length === 7 && args[6] === undefined);
    const given = hasBlock ? args.slice(0, -1) : args;
    if (given.length !== 6) throw misuse(`A transformation matrix is six numbers, not ${given.length}.`);
    const [a, b, c, d, e, f] = is.listOf(number)(given, 'matrix');
    return this.#transform([a, b, c, d, e, f], undefined, args[6]);
  }

  #transform<Result>([a, b, c, d, e, f]: Matrix, options: unknown, block: Block<Result> | undefined): Result {
    const { origin } = transformOptions(options, '');
    const [x, y] = origin ? this.#state.absolute(origin) : [0, 0];
    // A drawing's y is the page's, negated.
    const own: Matrix = [a, -b, -c, d, e + x - a * x - c * y, b * x + d * y - y - f];
    return this.#using({ matrix: multiply(this.#state.pen.matrix, own) }, block);
  }

  #using<Result>(changes: Partial<Pen>, block: Block<Result> | undefined): Result {
    const run = (): Result => {
      this.#set(changes);
      return block?.() as Result;
    };
    return block ? this.saveGraphicsState(run) : run();
  }

  #fill(strokes: boolean, options: FillOptions | undefined, block: Block | undefined): void {
    const { fillRule } = fillOptions(options, '');
    block?.();
    if (strokes) this.closePath();
    this.#path.paint(fillRule === 'evenOdd' ? 'evenodd' : 'nonzero', strokes);
  }

  #set(changes: Partial<Pen>): Pen {
    this.#state.pen = { ...this.#state.pen, ...changes };
    return this.#state.pen;
  }
}
