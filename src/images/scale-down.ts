// Scales down the pictures that have more pixels than their place on the page needs.

import { attempt } from '../core/attempt.js';
import { sharedWeakCache } from '../core/caches.js';
import * as libraries from '../core/libraries.cjs';
import type { Platform } from '../core/platform.js';
import type { FitImage, RasterImage } from '../graphics/picture.js';
import { rgbaImage } from './encoded-image.js';

export interface ImageQuality {
  readonly dpi: number;
  /** For JPEG, from 1 to 100. */
  readonly quality: number;
}

/** A picture that is at most this much too large stays as it is, since scaling blurs it for little gain. */
const SLACK = 1.25;

/** The latest reduction of each picture, as a template shows its logo at one size. It has no `image` if it saved nothing. */
const reductions = sharedWeakCache<RasterImage, { readonly key: string; readonly image?: RasterImage }>(
  'scaledImages',
  ({ image }) => (image ? bytesOf(image) : 0) + 500,
);

/** Call it once for each PDF, since the result remembers which pictures that PDF has stored. */
export function scalingDown({ dpi, quality }: ImageQuality, platform: Platform): FitImage {
  const stored = new WeakMap<RasterImage, RasterImage>();
  return (image, shownWidth, shownHeight) => {
    const share = Math.max(shownWidth / image.width, shownHeight / image.height) * (dpi / 72);
    const [width, height] = [image.width, image.height].map((length) => Math.max(1, Math.ceil(length * share - 0.01)));
    const known = stored.get(image);
    if (known && known.width * SLACK >= width) return known;
    // Unpacking gives RGB, which would lose a printer's inks.
    const fitted =
      share * SLACK >= 1 || image.colorSpace === 'cmyk' ? image : reduced(image, width, height, quality, platform);
    stored.set(image, fitted);
    return fitted;
  };
}

function reduced(image: RasterImage, width: number, height: number, quality: number, platform: Platform): RasterImage {
  const key = `${width} ${height} ${quality}`;
  const known = reductions.get(image);
  if (known?.key === key) return known.image ?? image;
  // A reader may still show a picture that our decoder refuses, so that one is stored as it is.
  const rgba = attempt(() => image.pixels?.());
  if (!rgba) return image;
  const data = averaged(rgba, image, width, height);
  // The encoder returns a Node `Buffer`, so without that class a photograph is stored losslessly.
  const small: RasterImage =
    image.encoding === 'jpeg' && 'Buffer' in globalThis
      ? {
          width,
          height,
          bitsPerComponent: 8,
          colorSpace: 'rgb',
          encoding: 'jpeg',
          data: libraries.jpegEncoder()({ width, height, data }, quality).data,
        }
      : rgbaImage(width, height, data, platform);
  const profile = image.colorSpace === 'gray' ? undefined : image.profile;
  const smaller = bytesOf(small) < bytesOf(image) ? { ...small, profile } : undefined;
  return reductions.set(image, { key, image: smaller }).image ?? image;
}

function bytesOf({ data, alpha }: RasterImage): number {
  return data.length + (alpha?.data.length ?? 0);
}

/** Each new pixel is the mean of those that it covers. Clear ones do not count towards its colour. */
function averaged(rgba: Uint8ClampedArray, from: RasterImage, width: number, height: number): Uint8Array {
  const result = new Uint8Array(4 * width * height);
  const [across, down] = [from.width / width, from.height / height];
  for (let y = 0, to = 0; y < height; y++) {
    const [top, bottom] = [Math.round(y * down), Math.round((y + 1) * down)];
    for (let x = 0; x < width; x++, to += 4) {
      const [left, right] = [Math.round(x * across), Math.round((x + 1) * across)];
      let [red, green, blue, opacity] = [0, 0, 0, 0];
      for (let row = top; row < bottom; row++) {
        for (let at = 4 * (row * from.width + left), end = at + 4 * (right - left); at < end; at += 4) {
          const alpha = rgba[at + 3];
          red += rgba[at] * alpha;
          green += rgba[at + 1] * alpha;
          blue += rgba[at + 2] * alpha;
          opacity += alpha;
        }
      }
      const means = [red / opacity, green / opacity, blue / opacity, opacity / ((bottom - top) * (right - left))];
      result.set(means.map(Math.round), to);
    }
  }
  return result;
}
