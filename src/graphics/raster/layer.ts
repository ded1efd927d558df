/** Whole pixels of a layer: from `left` and `top` up to, but without, `right` and `bottom`. */
export interface PixelBox {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Red, green, blue and alpha from 0 to 1, row by row. The colours are premultiplied by alpha. */
export interface Layer {
  readonly width: number;
  readonly height: number;
  readonly samples: Float32Array;
}

export function newLayer(width: number, height: number): Layer {
  return { width, height, samples: new Float32Array(width * height * 4) };
}

/** Writes the premultiplied colour of the pixel at `x` and `y` into `color`. */
export type Shader = (x: number, y: number, color: Float32Array) => void;
