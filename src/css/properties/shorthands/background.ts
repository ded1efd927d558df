// The `background` shorthands.
// https://drafts.csswg.org/css-backgrounds-3/#background
import { componentsOf } from '../../syntax/components.js';
import { color } from '../../values/color.js';
import { after, anyOrder, list, map, optional, sequence, source } from '../../values/combinators.js';
import { imageOrNone } from '../../values/image.js';
import { backgroundPositionAxes } from '../../values/position.js';
import {
  backgroundAttachment,
  backgroundClip,
  backgroundRepeat,
  backgroundSize,
  visualBox,
} from '../longhands/paint.js';
import type { Share, Shorthand, Shorthands } from './shorthand.js';

const LAYERED = ['image', 'position-x', 'position-y', 'size', 'repeat', 'attachment', 'origin', 'clip'];
const [COMMA] = componentsOf(',');
const LAYER_DEFAULTS = componentsOf('none 0% 0% auto repeat scroll padding-box border-box');

/** Turns the shares of each layer into a comma-separated list for one longhand. */
export function acrossLayers(layers: readonly (readonly Share[])[], part: number, defaults = LAYER_DEFAULTS): Share {
  if (layers.length === 1) return layers[0][part];
  return layers.flatMap((layer) => [COMMA, ...(layer[part] ?? [defaults[part]])]).slice(1);
}

/** The shares of the two axes of the position, and of the size. */
export const positionAndSize = map(
  sequence(backgroundPositionAxes, optional(after('/', source(backgroundSize)), [])),
  ([[x, y], size]): Share[] => [x, y, size.length > 0 ? size : undefined],
);

export function positionShorthand(prefix: 'background' | 'mask'): Shorthand {
  return {
    parts: [`${prefix}-position-x`, `${prefix}-position-y`],
    split: map(list(backgroundPositionAxes), (layers) => [acrossLayers(layers, 0), acrossLayers(layers, 1)]),
  };
}

const layerParts = anyOrder(
  source(color),
  source(imageOrNone),
  positionAndSize,
  source(backgroundRepeat),
  source(backgroundAttachment),
  source(visualBox),
  source(backgroundClip),
);

/** The shares of `LAYERED`, then the colour. */
const layer = map(layerParts, ([color, image, place, repeat, attachment, origin, clip = origin]): Share[] => {
  const [x, y, size] = place ?? [];
  return [image, x, y, size, repeat, attachment, origin, clip, color];
});

const background = map(list(layer), (layers) => {
  const colors = layers.map((shares) => shares.at(-1));
  const lastColor = colors.pop();
  return colors.some(Boolean) ? undefined : [...LAYERED.map((_, part) => acrossLayers(layers, part)), lastColor];
});

export const BACKGROUND_SHORTHANDS: Shorthands = {
  background: { parts: [...LAYERED, 'color'].map((part) => `background-${part}`), split: background },
  'background-position': positionShorthand('background'),
};
