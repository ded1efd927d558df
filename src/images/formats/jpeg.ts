// https://www.w3.org/Graphics/JPEG/itu-t81.pdf
import { charactersAt, concatenate, viewOf } from '../../core/bytes.js';
import type { RasterImage } from '../../graphics/picture.js';
import { type EncodedImage, TRUNCATED } from '../encoded-image.js';
import { exifOrientation } from '../exif.js';
import { withProfile } from '../icc-profile.js';
import { hasAllScans, wholeRows } from './jpeg-scan.js';

const MARKERS = {
  endOfImage: 0xd9,
  startOfScan: 0xda,
  quantization: 0xdb,
  huffman: 0xc4,
  restartInterval: 0xdd,
  progressive: 0xc2,
  exif: 0xe1,
  profile: 0xe2,
  adobe: 0xee,
  comment: 0xfe,
};
const PROFILE_LABEL = 'ICC_PROFILE\0';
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
  const { segments, end, hasEnd } = readSegments(bytes);
  const find = (marker: number, label = ''): Uint8Array | undefined =>
    segments.find((each) => each.marker === marker && charactersAt(each.body, 0, label.length) === label)?.body;
  if (segments.some(({ marker }) => OTHER_FRAMES.includes(marker))) {
    throw new Error('it uses lossless or arithmetic coding, which PDF does not have');
  }
  const frame = segments.find(({ marker }) => HUFFMAN_FRAMES.includes(marker))?.body;
  if (!frame || !find(MARKERS.startOfScan) || !find(MARKERS.quantization))
    throw new Error(hasEnd ? 'it has no image data' : TRUNCATED);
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
      const data = withoutMetadata(bytes.subarray(0, end), segments);
      const { rows, isPartial } = hasEnd ? { rows: height, isPartial: false } : rowsPresent(bytes, segments, frame);
      if (rows === 0) throw new Error(TRUNCATED);
      if (rows < height) setHeight(data, rows);
      const image = { width, height: rows, bitsPerComponent: 8, colorSpace, encoding: 'jpeg', data, inverted } as const;
      return { ...withProfile(image, profileOf(segments)), isPartial };
    },
  };
}

/** What a file with no end marker holds. One of several scans has all its rows, but may be blurred. */
function rowsPresent(
  bytes: Uint8Array,
  segments: readonly Segment[],
  frame: Uint8Array,
): { rows: number; isPartial: boolean } {
  const bodies = (marker: number): Uint8Array[] =>
    segments.flatMap((each) => (each.marker === marker ? [each.body] : []));
  const [height, scans] = [viewOf(frame).getUint16(1), bodies(MARKERS.startOfScan)];
  const [scan] = scans;
  if (bodies(MARKERS.progressive).length > 0 || scan[0] !== frame[5]) {
    return { rows: height, isPartial: !hasAllScans(frame, scans) };
  }
  const headers = {
    frame,
    scan,
    tables: bodies(MARKERS.huffman),
    restartInterval: bodies(MARKERS.restartInterval).at(-1),
  };
  const rows = wholeRows(headers, bytes.subarray(segments.find(({ body }) => body === scan)?.end));
  return { rows, isPartial: rows < height };
}

/** A reader would fill the missing rows with grey, where a browser leaves them out. */
function setHeight(data: Uint8Array, height: number): void {
  const frame = readSegments(data).segments.find(({ marker }) => HUFFMAN_FRAMES.includes(marker)) as Segment;
  viewOf(frame.body).setUint16(1, height);
}

function isProfilePart({ marker, body }: Segment): boolean {
  return marker === MARKERS.profile && charactersAt(body, 0, PROFILE_LABEL.length) === PROFILE_LABEL;
}

/** A profile comes in parts, each with its number and their count (ICC.1 annex B.4). */
function profileOf(segments: readonly Segment[]): Uint8Array | undefined {
  const parts = segments.filter(isProfilePart).map(({ body }) => body.subarray(PROFILE_LABEL.length));
  parts.sort((a, b) => a[0] - b[0]);
  const isWhole = parts.every(([number, count], index) => number === index + 1 && count === parts.length);
  return isWhole && parts.length > 0 ? concatenate(parts.map((part) => part.subarray(2))) : undefined;
}

/**
 * Lists the segments. In the compressed data between them, 0xFF is followed only by zero or a restart marker.
 * `end` is where the data stops: at the end marker, if there is one.
 */
function readSegments(bytes: Uint8Array): { segments: Segment[]; end: number; hasEnd: boolean } {
  const segments: Segment[] = [];
  const view = viewOf(bytes);
  for (let start = bytes.indexOf(0xff, 2); start >= 0; ) {
    const marker = bytes[start + 1];
    let end = start + 1;
    if (marker === MARKERS.endOfImage) return { segments, end: start, hasEnd: true };
    if (marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd8)) {
      end = start + 4 > bytes.length ? Infinity : start + 2 + view.getUint16(start + 2);
      if (end > bytes.length) return { segments, end: start, hasEnd: false };
      segments.push({ marker, body: bytes.subarray(start + 4, end), start, end });
    }
    start = bytes.indexOf(0xff, end);
  }
  return { segments, end: bytes.length, hasEnd: false };
}

/**
 * Leaves out EXIF and XMP: they can tell where a photo was taken, and a reader might turn the image a second time. The
 * profile is stored by itself. The copy ends with an end marker.
 */
function withoutMetadata(bytes: Uint8Array, segments: readonly Segment[]): Uint8Array {
  const dropped = segments.filter(
    (each) => each.marker === MARKERS.exif || each.marker === MARKERS.comment || isProfilePart(each),
  );
  const starts = [0, ...dropped.map((segment) => segment.end)];
  const kept = starts.map((start, index) => bytes.subarray(start, dropped[index]?.start));
  return concatenate([...kept, Uint8Array.of(0xff, MARKERS.endOfImage)]);
}
