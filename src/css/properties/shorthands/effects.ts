// The shorthands for masks and for the stroke of text.
// https://drafts.fxtf.org/css-masking-1/#the-mask
import { componentsOf } from '../../syntax/components.js';
import { anyOrder, list, map, source } from '../../values/combinators.js';
import { maskClip, maskComposite, maskImage, maskMode, maskOrigin } from '../longhands/effects.js';
import { backgroundRepeat } from '../longhands/paint.js';
import { acrossLayers, positionAndSize, positionShorthand } from './background.js';
import { slicesOfImage } from './box.js';
import { inAnyOrder, type Share, type Shorthands, shareFor } from './shorthand.js';

const LAYERED = ['image', 'position-x', 'position-y', 'size', 'repeat', 'origin', 'clip', 'composite', 'mode'];
const LAYER_DEFAULTS = componentsOf('none 0% 0% auto repeat border-box border-box add match-source');

const layer = map(
  anyOrder(
    source(maskImage),
    positionAndSize,
    ...[backgroundRepeat, maskOrigin, maskClip, maskComposite, maskMode].map(source),
  ),
  ([image, place = [undefined, undefined, undefined], repeat, origin, clip = origin, composite, mode]): Share[] => [
    image,
    ...place,
    repeat,
    origin,
    clip,
    composite,
    mode,
  ],
);

const BORDER_PARTS = ['source', 'repeat', 'mode', 'slice', 'width', 'outset'].map((part) => `mask-border-${part}`);
const maskBorder = map(
  anyOrder(shareFor('mask-border-source'), shareFor('mask-border-repeat'), shareFor('mask-border-mode'), slicesOfImage),
  ([image, repeat, mode, slices = []]): Share[] => [image, repeat, mode, ...slices],
);

const [ZERO, FILL] = componentsOf('0 fill');

export const EFFECT_SHORTHANDS: Shorthands = {
  mask: {
    // It also resets `mask-border`, which gets no share.
    parts: [...LAYERED, 'border'].map((part) => `mask-${part}`),
    split: map(list(layer), (layers) => LAYERED.map((_, part) => acrossLayers(layers, part, LAYER_DEFAULTS))),
  },
  'mask-position': positionShorthand('mask'),
  'mask-border': { parts: BORDER_PARTS, split: maskBorder },
  // The old form always keeps the middle of the image.
  '-webkit-mask-box-image': {
    parts: BORDER_PARTS,
    split: map(maskBorder, ([image, repeat, mode, slice = [ZERO], ...rest]) => {
      const offsets = slice.filter(({ kind }) => kind !== 'ident');
      return [image, repeat, mode, [...offsets, FILL], ...rest];
    }),
  },
  '-webkit-text-stroke': inAnyOrder('-webkit-text-stroke-width', '-webkit-text-stroke-color'),
};
