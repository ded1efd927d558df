import { deflateSync, inflateSync } from 'node:zlib';
import { decode, encode } from 'fast-png';
import { concatenate } from '../../src/core/bytes.ts';
import { alphaImage } from '../../src/images/encoded-image.ts';
import { readPng } from '../../src/images/formats/png.ts';
import { readPngChunks } from '../../src/images/formats/png-chunks.ts';
import { pngToRgba } from '../../src/images/formats/png-pixels.ts';
import { counted, damaged, randomFrom, refuses, timed, truncated } from './measure.mjs';

const platform = {
  deflate: (bytes) => deflateSync(bytes, { level: 4 }),
  inflate: (bytes, maxOutputLength) => inflateSync(bytes, { maxOutputLength }),
};
const random = randomFrom(1);

function drawPng(width, height, channels) {
  const data = Uint8Array.from({ length: width * height * channels }, (_, at) => ((at / channels) % width) + random(2));
  return encode({ width, height, channels, data });
}

/** The least that a PDF needs of the library's pixels: colours and opacity apart, each deflated. */
function withLibrary(file) {
  const { width, height, channels, data } = decode(file, { checkCrc: true });
  if (channels === 3) return platform.deflate(data);
  const [colors, opacity] = [new Uint8Array(width * height * 3), new Uint8Array(width * height)];
  for (let at = 0; at < opacity.length; at++) {
    for (let rgb = 0; rgb < 3; rgb++) colors[3 * at + rgb] = data[4 * at + rgb];
    opacity[at] = data[4 * at + 3];
  }
  return [platform.deflate(colors), alphaImage(width, height, opacity, platform)];
}

const sides = [(file) => readPng(file).decode(platform), withLibrary];

function agree(file) {
  const png = readPngChunks(file);
  return Buffer.from(pngToRgba(png, inflateSync(concatenate(png.data)))).equals(decode(file).data);
}

export function measure() {
  const [logo, huge] = [drawPng(360, 120, 4), drawPng(2000, 2000, 3)];
  const files = Array.from({ length: 50 }, () => drawPng(1 + random(200), 1 + random(200), 4));
  return [
    timed(
      'A logo with alpha, ready for the PDF',
      sides.map((side) => () => side(logo)),
      5,
    ),
    timed(
      'Four million opaque pixels',
      sides.map((side) => () => side(huge)),
    ),
    counted('Files with the same pixels', files, [agree, agree]),
    counted('Damaged files refused', damaged(logo, { start: 8, end: logo.length - 16 }), sides.map(refuses)),
    counted('Cut files refused', truncated(logo), sides.map(refuses)),
  ];
}
