import { deflateSync } from 'node:zlib';

export function chunk(type: string, body: ArrayLike<number>) {
  const typed = Buffer.concat([Buffer.from(type), Uint8Array.from(body)]);
  let crc = -1;
  for (const byte of typed) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  return Buffer.concat([uint32(body.length), typed, uint32(~crc)]);
}

const uint32 = (value: number) => Uint8Array.of(value >> 24, value >> 16, value >> 8, value);

interface PngParts {
  width: number;
  height: number;
  colorType: number;
  depth?: number;
  interlaced?: boolean;
  chunks?: Uint8Array[];
  /** The bytes as stored: each row starts with its filter. */
  rows: number[][];
}

export function pngFile({ width, height, colorType, depth = 8, interlaced, chunks = [], rows }: PngParts) {
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', [...uint32(width), ...uint32(height), depth, colorType, 0, 0, interlaced ? 1 : 0]),
    ...chunks,
    chunk('IDAT', deflateSync(Uint8Array.from(rows.flat()))),
    chunk('IEND', []),
  ]);
}

export const dataUrl = (bytes: Uint8Array) => `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`;
