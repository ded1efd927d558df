import { deflateSync } from 'node:zlib';
import { GifReader, GifWriter } from 'omggif';
import { rgbaImage } from '../../src/images/encoded-image.ts';
import { readGif } from '../../src/images/formats/gif.ts';
import { kilobytes } from '../report.mjs';
import { counted, damaged, randomFrom, refuses, timed } from './measure.mjs';

const platform = { deflate: (bytes) => deflateSync(bytes, { level: 4 }) };
const random = randomFrom(1);
const palette = Array.from({ length: 256 }, () => random(0x1000000));

function drawGif(width, height) {
  const pixels = Uint8Array.from({ length: width * height }, (_, at) => ((at % width) >> 4) + random(2));
  const file = new Uint8Array(2 * pixels.length + 2000);
  const writer = new GifWriter(file, width, height, { palette });
  writer.addFrame(0, 0, width, height, pixels);
  return file.slice(0, writer.end());
}

function libraryPixels(file) {
  const reader = new GifReader(file);
  const rgba = new Uint8Array(reader.width * reader.height * 4);
  reader.decodeAndBlitFrameRGBA(0, rgba);
  return [reader.width, reader.height, rgba];
}

const sides = [(file) => readGif(file).decode(platform), (file) => rgbaImage(...libraryPixels(file), platform)];

function agree(file) {
  const { data, colorSpace } = readGif(file).decode({ deflate: (bytes) => bytes });
  const [, , rgba] = libraryPixels(file);
  return data.every((index, at) =>
    [0, 1, 2].every((rgb) => colorSpace.palette[3 * index + rgb] === rgba[4 * at + rgb]),
  );
}

export function measure() {
  // omggif reports damage with console.log.
  console.log = () => {};
  const [logo, huge] = [drawGif(360, 120), drawGif(2000, 2000)];
  const files = Array.from({ length: 50 }, () => drawGif(1 + random(200), 1 + random(200)));
  return [
    timed(
      'A logo, ready for the PDF',
      sides.map((side) => () => side(logo)),
      10,
    ),
    timed(
      'Four million pixels',
      sides.map((side) => () => side(huge)),
    ),
    ['The logo in the PDF', ...sides.map((side) => kilobytes(side(logo).data.length))],
    counted('Files with the same pixels', files, [agree, agree]),
    counted('Damaged files refused', damaged(logo, { start: 800, end: logo.length - 2 }), sides.map(refuses)),
  ];
}
