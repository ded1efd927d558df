// https://www.w3.org/Graphics/GIF/spec-gif89a.txt
// We do not use omggif, which draws most damaged files with no error and gives up the palette that keeps the PDF small.
// docs/performance.md has the figures.
import { concatenate, viewOf } from '../../core/bytes.js';
import type { Platform } from '../../core/platform.js';
import { alphaImage, type DecodedImage, type EncodedImage, TRUNCATED } from '../encoded-image.js';

const EXTENSION = 0x21;
const GRAPHIC_CONTROL = 0xf9;
const IMAGE_DESCRIPTOR = 0x2c;
const LONGEST_CODE = 12;
/** The first row and the step of each pass. */
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  readonly palette: Uint8Array;
  readonly transparentIndex: number | undefined;
  readonly codeSize: number;
  readonly data: Uint8Array;
}

/** Reads a GIF. Of an animation, only the first frame is read. */
export function readGif(bytes: Uint8Array): EncodedImage {
  const frame = readFirstFrame(bytes);
  // Browsers widen the screen to hold the first frame.
  const width = Math.max(viewOf(bytes).getUint16(6, true), frame.left + frame.width);
  const height = Math.max(viewOf(bytes).getUint16(8, true), frame.top + frame.height);
  return {
    width,
    height,
    unpackedBytes: width * height,
    decode: (platform) => compose(frame, width, height, platform),
  };
}

function readFirstFrame(bytes: Uint8Array): Frame {
  const view = viewOf(bytes);
  let at = 13;
  const take = (length: number): Uint8Array => {
    if (at + length > bytes.length) throw new Error(TRUNCATED);
    at += length;
    return bytes.subarray(at - length, at);
  };
  const takePalette = (flags: number): Uint8Array | undefined => (flags & 0x80 ? take(6 << (flags & 7)) : undefined);
  const takeBlocks = (): Uint8Array => {
    const blocks: Uint8Array[] = [];
    for (let length = bytes[at++]; length > 0; at += length, length = bytes[at++])
      blocks.push(bytes.subarray(at, at + length));
    return concatenate(blocks);
  };

  const globalPalette = takePalette(view.getUint8(10));
  let transparentIndex: number | undefined;
  while (view.getUint8(at) === EXTENSION) {
    const [, label] = take(2);
    const body = takeBlocks();
    if (label === GRAPHIC_CONTROL) transparentIndex = body[0] & 1 ? body[3] : undefined;
  }
  const descriptor = take(10);
  if (descriptor[0] !== IMAGE_DESCRIPTOR) throw new Error('it has no image data');
  const [left, top, width, height] = [1, 3, 5, 7].map((offset) => viewOf(descriptor).getUint16(offset, true));
  const palette = takePalette(descriptor[9]) ?? globalPalette;
  if (!palette) throw new Error('it has no palette');
  const interlaced = (descriptor[9] & 0x40) !== 0;
  return { left, top, width, height, interlaced, palette, transparentIndex, codeSize: take(1)[0], data: takeBlocks() };
}

function compose(frame: Frame, width: number, height: number, platform: Platform): DecodedImage {
  const stored = unpackLzw(frame);
  const isPartial = stored.length < frame.width * frame.height;
  if (stored.length < frame.width) throw new Error(TRUNCATED);
  const indices = new Uint8Array(width * height);
  const opacity = new Uint8Array(width * height);
  let from = 0;
  for (const [first, step] of frame.interlaced ? INTERLACED_PASSES : [[0, 1]]) {
    for (let y = first; y < frame.height && from + frame.width <= stored.length; y += step) {
      for (let x = 0, to = (frame.top + y) * width + frame.left; x < frame.width; x++, to++) {
        indices[to] = stored[from++];
        if (indices[to] !== frame.transparentIndex) opacity[to] = 255;
      }
    }
  }
  const palette = new Uint8Array(3 * 256);
  palette.set(frame.palette);
  const alpha = alphaImage(width, height, opacity, platform);
  const data = platform.deflate(indices);
  return { width, height, bitsPerComponent: 8, colorSpace: { palette }, encoding: 'zlib', data, alpha, isPartial };
}

/** Unpacks LZW (GIF89a appendix F). Each code repeats earlier output, so the table need only hold offsets into it. */
function unpackLzw({ data, codeSize, width, height }: Frame): Uint8Array {
  if (codeSize < 1 || codeSize > 8) throw new Error('its image data is damaged');
  const out = new Uint8Array(width * height);
  const clear = 1 << codeSize;
  const firstFree = clear + 2;
  /** Where each code's output starts, since the last clear code. Entry n is code n's output plus the next byte. */
  const starts: number[] = [];
  for (let bit = 0, end = 0; end < out.length; ) {
    const bits = Math.min(LONGEST_CODE, 32 - Math.clz32(clear + 1 + starts.length));
    if (bit + bits > data.length * 8) return out.subarray(0, end);
    const at = bit >>> 3;
    const code = ((data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === clear) {
      starts.length = 0;
      continue;
    }
    if (starts.length < 1 << LONGEST_CODE) starts.push(end);
    const entry = code - firstFree;
    if (code < clear) out[end++] = code;
    else if (entry < 0 || entry + 1 >= starts.length) throw new Error('its image data is damaged');
    else for (let from = starts[entry]; from <= starts[entry + 1]; from++) out[end++] = out[from];
  }
  return out;
}
