// https://www.w3.org/TR/png-3/
// A library would decode every file to pixels, which we would then compress again. This passes most files' data
// straight into the PDF, several times as fast. docs/performance.md has the figures.

import { attempt } from '../../core/attempt.js';
import { concatenate } from '../../core/bytes.js';
import { sumOf } from '../../core/numbers.js';
import type { Platform } from '../../core/platform.js';
import type { RasterImage } from '../../graphics/picture.js';
import { type DecodedImage, type EncodedImage, rgbaImage, TRUNCATED } from '../encoded-image.js';
import { exifOrientation } from '../exif.js';
import { withProfile } from '../icc-profile.js';
import { type Png, readPngChunks } from './png-chunks.js';
import { coarsePixels, passesOf, pngToRgba, SPARE_BYTES } from './png-pixels.js';

const LAST_FILTER = 4;
const LARGEST_PROFILE = 2 ** 22;

export function readPng(bytes: Uint8Array): EncodedImage {
  const png = readPngChunks(bytes);
  const { width, height } = png;
  return {
    width,
    height,
    unpackedBytes: Math.max(filteredLength(png), needsPixels(png) ? width * height * 4 : 0),
    orientation: png.exif && exifOrientation(png.exif),
    decode: (platform) => decodePng(png, platform),
  };
}

/** PDF has PNG's compression and filters, but not its interlacing nor its kinds of transparency. */
function needsPixels(png: Png): boolean {
  return png.interlaced || png.depth === 16 || png.transparency !== undefined;
}

function filteredLength(png: Png): number {
  return sumOf(passesOf(png), (pass) => pass.rows * pass.rowBytes);
}

function decodePng(png: Png, platform: Platform): DecodedImage {
  const data = concatenate(png.data);
  const filtered = inflateRows(png, data, platform);
  const profile = profileOf(png, platform);
  const isPartial = filtered.length < filteredLength(png);
  // A grey profile needs grey samples.
  const channels = profile && png.channels < 3 && !png.palette ? 1 : 3;
  const height = png.interlaced
    ? png.height
    : Math.min(png.height, Math.floor(filtered.length / passesOf(png)[0].rowBytes));
  const whole = { ...png, height };
  const image = needsPixels(png)
    ? rgbaImage(
        png.width,
        height,
        isPartial && png.interlaced ? coarsePixels(png, filtered) : pngToRgba(whole, filtered),
        platform,
        channels,
      )
    : passThrough(
        whole,
        png.isCut ? platform.deflate(filtered.subarray(0, filteredLength(whole))) : data,
        filtered,
        platform,
      );
  return { ...withProfile(image, profile), isPartial };
}

function profileOf({ profile }: Png, platform: Platform): Uint8Array | undefined {
  return attempt(() => profile && platform.inflate(profile.subarray(profile.indexOf(0) + 2), LARGEST_PROFILE));
}

function passThrough(png: Png, data: Uint8Array, filtered: Uint8Array, platform: Platform): RasterImage {
  const { width, height, depth, channels, palette } = png;
  const colorSpace = palette ? { palette } : channels < 3 ? 'gray' : 'rgb';
  const image: RasterImage = { width, height, bitsPerComponent: depth, colorSpace, encoding: 'png', data };
  if (channels % 2 === 1) return image;
  const { colors, opacity } = separateAlpha(png, filtered);
  const alpha: RasterImage = { ...image, colorSpace: 'gray', data: platform.deflate(opacity) };
  return { ...image, data: platform.deflate(colors), alpha };
}

/** Even data that goes into the PDF unchanged is inflated once, since a reader would show damage as half an image. */
function inflateRows(png: Png, data: Uint8Array, platform: Platform): Uint8Array {
  const length = filteredLength(png);
  let filtered: Uint8Array;
  try {
    filtered = platform.inflate(data, length + SPARE_BYTES, png.isCut);
  } catch (cause) {
    throw new Error('its image data is damaged', { cause });
  }
  const [first] = passesOf(png);
  const least = png.isCut ? first.rowBytes * (png.interlaced ? first.rows : 1) : length;
  if (filtered.length < least) throw new Error(TRUNCATED);
  let start = 0;
  for (const { rows, rowBytes } of passesOf(png)) {
    for (let row = 0; row < rows; row++, start += rowBytes) {
      if (filtered[start] > LAST_FILTER) throw new Error('its image data is damaged');
    }
  }
  return filtered;
}

/** Splits alpha from colour without unfiltering. That works because filters never mix one channel with another. */
function separateAlpha(
  { width, height, channels }: Png,
  filtered: Uint8Array,
): { colors: Uint8Array; opacity: Uint8Array } {
  const colors = new Uint8Array((width * (channels - 1) + 1) * height);
  const opacity = new Uint8Array((width + 1) * height);
  for (let y = 0, from = 0, color = 0, alpha = 0; y < height; y++) {
    colors[color++] = filtered[from];
    opacity[alpha++] = filtered[from++];
    for (let x = 0; x < width; x++) {
      for (let channel = 1; channel < channels; channel++) colors[color++] = filtered[from++];
      opacity[alpha++] = filtered[from++];
    }
  }
  return { colors, opacity };
}
