// The size and places of the copies of a background image.
// https://drafts.csswg.org/css-backgrounds-3/#backgrounds
import type { Rect, Size } from '../core/geometry.js';
import { type LengthPercentage, resolveDefinite, resolveLength } from '../css/values/length.js';
import type { BackgroundSize, Pair, Repeat } from '../css/values/types.js';
import { concreteSize, fitRatio } from '../graphics/object-size.js';
import type { NaturalDimensions } from '../graphics/picture.js';
import { isEmpty } from '../graphics/shapes.js';
import { snap } from './box-shape.js';

/** The tiles along one axis that reach into the painting area. */
export interface TileRow {
  readonly start: number;
  readonly size: number;
  readonly step: number;
  readonly count: number;
}

export interface Tiling {
  readonly across: TileRow;
  readonly down: TileRow;
}

type Span = readonly [start: number, length: number];

/** A list that is shorter than the list of images repeats. */
export function layerValue<Value>(values: readonly Value[], layer: number): Value {
  return values[layer % values.length];
}

/** What a layer of a background or a mask says about its image. */
export interface Placement extends Pair {
  readonly repeat: { readonly x: Repeat; readonly y: Repeat };
  readonly size: BackgroundSize;
}

/** Where the copies of a layer's image stand. Undefined if none shows. */
export function tileImage(
  { repeat, size, x, y }: Placement,
  image: NaturalDimensions,
  positioning: Rect,
  painting: Rect,
): Tiling | undefined {
  const tile = roundTile(tileSize(size, image, positioning), size, repeat, positioning);
  if (isEmpty(tile)) return undefined;
  const across = tileRow(tile.width, repeat.x, x, [positioning.x, positioning.width], [painting.x, painting.width]);
  const down = tileRow(tile.height, repeat.y, y, [positioning.y, positioning.height], [painting.y, painting.height]);
  return across.count > 0 && down.count > 0 ? { across, down } : undefined;
}

/** CSS Backgrounds §2.9: the size of one copy of the image. */
function tileSize(size: BackgroundSize, image: NaturalDimensions, area: Size): Size {
  if (typeof size === 'string') return fitRatio(image.ratio, area, size);
  return concreteSize(image, resolveDefinite(size.x, area.width), resolveDefinite(size.y, area.height), area);
}

/** `round` rescales the tile so that a whole number fit, and an `auto` size on the other axis keeps the ratio. */
function roundTile(tile: Size, size: BackgroundSize, repeat: { x: Repeat; y: Repeat }, area: Size): Size {
  const stretch = (length: number, room: number): number => room / Math.max(1, Math.round(room / length)) / length;
  const scaleX = repeat.x === 'round' ? stretch(tile.width, area.width) : undefined;
  const scaleY = repeat.y === 'round' ? stretch(tile.height, area.height) : undefined;
  const follow = (axis: 'x' | 'y', other = 1): number =>
    typeof size !== 'string' && size[axis] === 'auto' ? other : 1;
  return { width: tile.width * (scaleX ?? follow('x', scaleY)), height: tile.height * (scaleY ?? follow('y', scaleX)) };
}

function tileRow(
  size: number,
  repeat: Repeat,
  position: LengthPercentage,
  [origin, room]: Span,
  [from, length]: Span,
): TileRow {
  const fitting = Math.floor(room / size);
  const isSpaced = repeat === 'space' && fitting > 1;
  const anchor = isSpaced ? origin : snap(origin + resolveLength(position, room - size));
  if (!isSpaced && (repeat === 'no-repeat' || repeat === 'space')) {
    return { start: anchor, size, step: size, count: anchor < from + length && anchor + size > from ? 1 : 0 };
  }
  const step = isSpaced ? (room - size) / (fitting - 1) : size;
  const start = anchor + Math.floor((from - anchor) / step) * step;
  return { start, size, step, count: Math.ceil((from + length - start) / step - 1e-6) };
}
