// https://www.w3.org/TR/png-3/#5DataRep
import { deflate } from 'pako';
import { concatenate, latin1, viewOf } from '../core/bytes.js';
import type { Size } from '../core/geometry.js';
import { crc32 } from './formats/png-chunks.js';

const SIGNATURE = latin1('\x89PNG\r\n\x1a\n');
const BIT_DEPTH = 8;
const TRUECOLOR = 2;
const FILTER_NONE = 0;
const UNIT_METRE = 1;
const INCHES_PER_METRE = 1000 / 25.4;

/** Makes an opaque PNG file from red, green, blue and alpha. `dpi` gives it its size on paper. */
export function writePng(rgba: Uint8Array, size: Size, dpi: number): Uint8Array {
  const pixelsPerMetre = Math.round(dpi * INCHES_PER_METRE);
  return concatenate([
    SIGNATURE,
    chunk('IHDR', uint32(size.width), uint32(size.height), Uint8Array.of(BIT_DEPTH, TRUECOLOR, 0, 0, 0)),
    chunk('pHYs', uint32(pixelsPerMetre), uint32(pixelsPerMetre), Uint8Array.of(UNIT_METRE)),
    // The bytes of Node's zlib depend on its version and on the processor, which would fail users' snapshot tests.
    chunk('IDAT', deflate(scanlines(rgba, size))),
    chunk('IEND'),
  ]);
}

/** The rows are not filtered, since text deflates better so. */
function scanlines(rgba: Uint8Array, { width, height }: Size): Uint8Array {
  const lines = new Uint8Array(height * (1 + 3 * width));
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    lines[to++] = FILTER_NONE;
    for (let x = 0; x < width; x++, from += 4) {
      lines[to++] = rgba[from];
      lines[to++] = rgba[from + 1];
      lines[to++] = rgba[from + 2];
    }
  }
  return lines;
}

function chunk(type: string, ...data: Uint8Array[]): Uint8Array {
  const body = concatenate([latin1(type), ...data]);
  return concatenate([uint32(body.length - type.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, value);
  return bytes;
}
