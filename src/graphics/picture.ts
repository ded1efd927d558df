import type { Size } from '../core/geometry.js';
import type { Canvas, Draw } from './canvas.js';

/** CSS Images §4.1. A vector image may lack any of them. */
export interface NaturalDimensions {
  readonly width: number | undefined;
  readonly height: number | undefined;
  /** Width over height. */
  readonly ratio: number | undefined;
}

/** Something to draw in a rectangle: a bitmap, an SVG, a bar code. */
export interface Picture extends NaturalDimensions {
  /** True if it is known to hide all that is behind it. */
  readonly isOpaque?: boolean;
  /** Finds a `mask` element of an SVG file by its id. */
  maskNamed?(id: string): BoxEffect | undefined;
  /** Draws into the rectangle from the origin to `width` and `height`. */
  draw(canvas: Canvas, width: number, height: number): void;
}

/** The SVG elements that CSS can apply to a box. */
export type ReferenceKind = 'clipPath' | 'mask' | 'filter';

/** Applies one to the drawing of a box of this size, whose corner is at the origin. */
export type BoxEffect = (draw: Draw, box: Size) => Draw;

/** Pixels, already compressed in a way that PDF readers can unpack. The object's identity says which image it is. */
export interface RasterImage {
  readonly width: number;
  readonly height: number;
  readonly bitsPerComponent: number;
  readonly colorSpace: 'gray' | 'rgb' | 'cmyk' | { readonly palette: Uint8Array };
  /** `png` is zlib data whose rows each start with a PNG filter byte. `raw` is the same, but not yet compressed. */
  readonly encoding: 'jpeg' | 'png' | 'zlib' | 'raw';
  readonly data: Uint8Array;
  /** Adobe's CMYK JPEGs store their inks inverted. */
  readonly inverted?: boolean;
  /** The ICC profile of its colours. It has been checked, and suits `colorSpace`. */
  readonly profile?: Uint8Array;
  /** A grey image of the opacity. */
  readonly alpha?: RasterImage;
  /** Unpacks it into a new array of 8-bit red, green, blue and alpha, for a filter to change. */
  pixels?(): Uint8ClampedArray | undefined;
}

/** Returns the image to store for one that is shown at this size, in points. */
export type FitImage = (image: RasterImage, width: number, height: number) => RasterImage;
