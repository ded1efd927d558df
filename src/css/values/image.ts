// Parses `<image>`.
// https://drafts.csswg.org/css-images-4/#image-values
import {
  anyCall,
  anyOrder,
  call,
  calls,
  keyword,
  list,
  map,
  optional,
  or,
  sequence,
  string,
  unsupported,
} from './combinators.js';
import { gradient } from './gradient.js';
import { legacyGradient } from './legacy-gradient.js';
import type { Parser } from './reader.js';
import type { Image } from './types.js';
import { rawUrl, resolved } from './url.js';

const fromUrl = (url: string): Image => ({ kind: 'url', url });
const plainImage = or(map(resolved(rawUrl), fromUrl), gradient, legacyGradient);

const resolution: Parser<number> = (input) => {
  const next = input.next();
  if (next?.kind !== 'dimension') return undefined;
  if (next.name === 'dpi') return next.number / 96;
  return next.name === 'x' || next.name === 'dppx' ? next.number : undefined;
};

const option = sequence(
  or(plainImage, map(resolved(string), fromUrl)),
  optional(anyOrder(resolution, call('type', string)), [1]),
);

/** The option nearest to 1x, since a picture's natural size is its size in pixels. */
const imageSet = map(list(option), (options) => {
  const distance = ([, [density = 1]]: (typeof options)[number]): number => Math.abs(density - 1);
  return options.reduce((best, next) => (distance(next) < distance(best) ? next : best))[0];
});

const undrawable = anyCall('-webkit-gradient', 'cross-fade', '-webkit-cross-fade', 'paint');

export const image: Parser<Image> = or(
  plainImage,
  calls({ 'image-set': imageSet, '-webkit-image-set': imageSet }),
  unsupported(undrawable, fromUrl('')),
);

/** An empty URL is an image that draws nothing. */
export const imageOrNone: Parser<Image | 'none'> = or(
  keyword('none'),
  map(image, (value) => (value.kind === 'url' && value.url === '' ? 'none' : value)),
);
