// https://drafts.fxtf.org/filter-effects-1/#filter-functions
import type { Color } from '../color.js';

export type ColorFunction = 'grayscale' | 'sepia' | 'saturate' | 'hue-rotate' | 'invert' | 'brightness' | 'contrast';

export interface DropShadow {
  readonly x: number;
  readonly y: number;
  /** The standard deviation of its blur. */
  readonly deviation: number;
  readonly color: Color;
}

export type FilterFunction =
  | { readonly kind: ColorFunction | 'opacity'; readonly amount: number }
  | { readonly kind: 'blur'; readonly deviation: number }
  | ({ readonly kind: 'drop-shadow' } & DropShadow)
  | { readonly kind: 'url'; readonly id: string };
