// Unpacks a picture that is ready for a PDF, for the filters that must change its pixels.
import * as libraries from '../core/libraries.cjs';
import type { Platform } from '../core/platform.js';
import type { RasterImage } from '../graphics/picture.js';
import { pngToRgba, SPARE_BYTES } from './formats/png-pixels.js';

/** Gives 8-bit red, green, blue and alpha. Throws if the data is damaged. */
export function pixelsOf(image: RasterImage, platform: Platform): Uint8ClampedArray {
  const { buffer, byteOffset, length } =
    image.encoding === 'jpeg' ? jpegPixels(image) : losslessPixels(image, platform);
  const rgba = new Uint8ClampedArray(buffer, byteOffset, length);
  const opacity = image.alpha && pixelsOf(image.alpha, platform);
  if (opacity) for (let at = 0; at < rgba.length; at += 4) rgba[at + 3] = opacity[at];
  return rgba;
}

/** The picture's size has been checked against the limits already. */
function jpegPixels({ data }: RasterImage): Uint8Array {
  return libraries.jpegDecoder()(data, { useTArray: true, maxResolutionInMP: 2 ** 12, maxMemoryUsageInMB: 2 ** 12 })
    .data;
}

function losslessPixels(image: RasterImage, platform: Platform): Uint8Array {
  const { width, height, bitsPerComponent: depth, colorSpace, encoding, data } = image;
  const channels = colorSpace === 'rgb' ? 3 : 1;
  const rowBytes = Math.ceil((width * channels * depth) / 8);
  let rows = platform.inflate(data, (rowBytes + 1) * height + SPARE_BYTES);
  if (encoding === 'zlib') {
    const plain = rows;
    rows = new Uint8Array((rowBytes + 1) * height);
    for (let y = 0; y < height; y++) rows.set(plain.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  }
  const palette = typeof colorSpace === 'object' ? colorSpace.palette : undefined;
  const unused = { interlaced: false, transparency: undefined, exif: undefined, data: [] };
  return pngToRgba({ width, height, depth, channels, palette, ...unused }, rows);
}
