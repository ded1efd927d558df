import type { Platform } from '../core/platform.js';
import type { RasterImage } from '../graphics/picture.js';

/** An image file whose header has been read. Its size is known, and nothing of that size has been allocated. */
export interface EncodedImage {
  readonly width: number;
  readonly height: number;
  /** The most bytes that `decode` unpacks into one buffer. */
  readonly unpackedBytes: number;
  /** The EXIF orientation, from 1 to 8. */
  readonly orientation?: number;
  /** Throws an error that says what is wrong, if the data is damaged. */
  decode(platform: Platform): DecodedImage;
}

export interface DecodedImage extends RasterImage {
  /** The file ends before all its pixels. The image may then have fewer rows than the header says. */
  readonly isPartial?: boolean;
}

export const TRUNCATED = 'it ends too early';

/** Makes an image of 8-bit red, green, blue and alpha samples. With one channel, it keeps only red, as grey. */
export function rgbaImage(
  width: number,
  height: number,
  rgba: Uint8Array,
  platform: Platform,
  channels: 1 | 3 = 3,
): RasterImage {
  const colors = new Uint8Array((width * channels + 1) * height);
  const opacity = new Uint8Array(width * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    // PNG's Sub filter, which stores each sample as its difference from the one on its left.
    colors[to++] = 1;
    for (let x = 0; x < width; x++, from += 4) {
      for (let at = from; at < from + channels; at++) colors[to++] = rgba[at] - (x > 0 ? rgba[at - 4] : 0);
      opacity[from >> 2] = rgba[from + 3];
    }
  }
  const size = { width, height, bitsPerComponent: 8 };
  const alpha = alphaImage(width, height, opacity, platform);
  return {
    ...size,
    colorSpace: channels === 1 ? 'gray' : 'rgb',
    encoding: 'png',
    data: platform.deflate(colors),
    alpha,
  };
}

/** Makes a mask of 8-bit samples, unless all are opaque. */
export function alphaImage(
  width: number,
  height: number,
  opacity: Uint8Array,
  platform: Platform,
): RasterImage | undefined {
  if (opacity.every((sample) => sample === 255)) return undefined;
  return { width, height, bitsPerComponent: 8, colorSpace: 'gray', encoding: 'zlib', data: platform.deflate(opacity) };
}
