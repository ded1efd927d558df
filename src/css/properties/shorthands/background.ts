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
import type { Share, Shorthands } from './shorthand.js';

const LAYERED = ['image', 'position-x', 'position-y', 'size', 'repeat', 'attachment', 'origin', 'clip'];
const [COMMA, ...LAYER_DEFAULTS] = componentsOf(', none 0% 0% auto repeat scroll padding-box border-box');

/** Turns the shares of each layer into a comma-separated list for one longhand. */
function acrossLayers(layers: readonly (readonly Share[])[], part: number): Share {
  if (layers.length === 1) return layers[0][part];
  return layers.flatMap((layer) => [COMMA, ...(layer[part] ?? [LAYER_DEFAULTS[part]])]).slice(1);
}

const layerParts = anyOrder(
  source(color),
  source(imageOrNone),
  sequence(backgroundPositionAxes, optional(after('/', source(backgroundSize)), [])),
  source(backgroundRepeat),
  source(backgroundAttachment),
  source(visualBox),
  source(backgroundClip),
);

/** The shares of `LAYERED`, then the colour. */
const layer = map(layerParts, ([color, image, place, repeat, attachment, origin, clip = origin]): Share[] => {
  const [[x, y], size] = place ?? [[], []];
  return [image, x, y, size.length > 0 ? size : undefined, repeat, attachment, origin, clip, color];
});

const background = map(list(layer), (layers) => {
  const colors = layers.map((shares) => shares.at(-1));
  const lastColor = colors.pop();
  return colors.some(Boolean) ? undefined : [...LAYERED.map((_, part) => acrossLayers(layers, part)), lastColor];
});

export const BACKGROUND_SHORTHANDS: Shorthands = {
  background: { parts: [...LAYERED, 'color'].map((part) => `background-${part}`), split: background },
  'background-position': {
    parts: ['background-position-x', 'background-position-y'],
    split: map(list(backgroundPositionAxes), (layers) => [acrossLayers(layers, 0), acrossLayers(layers, 1)]),
  },
};
