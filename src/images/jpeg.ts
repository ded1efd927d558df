// https://www.w3.org/Graphics/JPEG/itu-t81.pdf
import { charactersAt, concatenate, viewOf } from '../core/bytes.js';
import type { RasterImage } from '../graphics/picture.js';
import { type EncodedImage, TRUNCATED } from './encoded-image.js';
import { exifOrientation } from './exif.js';

const MARKERS = { endOfImage: 0xd9, startOfScan: 0xda, quantization: 0xdb, exif: 0xe1, adobe: 0xee, comment: 0xfe };
/** Baseline, extended and progressive: the kinds of frame that PDF readers unpack. */
const HUFFMAN_FRAMES = [0xc0, 0xc1, 0xc2];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const COLOR_SPACES: Readonly<Record<number, RasterImage['colorSpace']>> = { 1: 'gray', 3: 'rgb', 4: 'cmyk' };

interface Segment {
  readonly marker: number;
  readonly body: Uint8Array;
  /** Where its marker stands in the file, and where its body ends. */
  readonly start: number;
  readonly end: number;
}

/** Reads a JPEG's markers (ITU T.81 annex B). The compressed data goes into the PDF as it is. */
export function readJpeg(bytes: Uint8Array): EncodedImage {
  const segments = readSegments(bytes);
  const find = (marker: number, label = ''): Uint8Array | undefined =>
    segments.find((each) => each.marker === marker && charactersAt(each.body, 0, label.length) === label)?.body;
  if (segments.some(({ marker }) => OTHER_FRAMES.includes(marker))) {
    throw new Error('it uses lossless or arithmetic coding, which PDF does not have');
  }
  const frame = segments.find(({ marker }) => HUFFMAN_FRAMES.includes(marker))?.body;
  if (!frame || !find(MARKERS.startOfScan) || !find(MARKERS.quantization)) throw new Error('it has no image data');
  const [height, width] = [viewOf(frame).getUint16(1), viewOf(frame).getUint16(3)];
  const colorSpace = COLOR_SPACES[frame[5]];
  if (frame[0] !== 8) throw new Error(`it has ${frame[0]} bits for each sample, and PDF takes 8`);
  if (!colorSpace || frame.length !== 6 + 3 * frame[5]) throw new Error('its header is damaged');
  const exif = find(MARKERS.exif, 'Exif\0');
  const inverted = colorSpace === 'cmyk' && find(MARKERS.adobe, 'Adobe') !== undefined;
  return {
    width,
    height,
    unpackedBytes: 0,
    orientation: exif && exifOrientation(exif.subarray(6)),
    decode: () => {
      const data = withoutMetadata(bytes, segments);
      return { width, height, bitsPerComponent: 8, colorSpace, encoding: 'jpeg', data, inverted };
    },
  };
}

/** Lists the segments. In the compressed data between them, 0xFF is followed only by zero or a restart marker. */
function readSegments(bytes: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  const view = viewOf(bytes);
  for (let start = bytes.indexOf(0xff, 2); start >= 0; ) {
    const marker = bytes[start + 1];
    let end = start + 1;
    if (marker === MARKERS.endOfImage) return [...segments, { marker, body: new Uint8Array(), start, end: start + 2 }];
    if (marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd8)) {
      end = start + 2 + view.getUint16(start + 2);
      segments.push({ marker, body: bytes.subarray(start + 4, end), start, end });
    }
    start = bytes.indexOf(0xff, end);
  }
  throw new Error(TRUNCATED);
}

/** Leaves out EXIF and XMP: they can tell where a photo was taken, and a reader might turn the image a second time. */
function withoutMetadata(bytes: Uint8Array, segments: readonly Segment[]): Uint8Array {
  const { end } = segments[segments.length - 1];
  const dropped = segments.filter(({ marker }) => marker === MARKERS.exif || marker === MARKERS.comment);
  const starts = [0, ...dropped.map((segment) => segment.end)];
  return concatenate(starts.map((start, index) => bytes.subarray(start, dropped[index]?.start ?? end)));
}
