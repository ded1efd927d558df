/*! The decoder is libwebp, copyright Google Inc., under the BSD licence in the NOTICE file. */
import libwebp from '../../../node_modules/@cwasm/webp/webp.wasm?url&inline';
import { charactersAt, concatenate, fromDataUrl, utf8, viewOf } from '../../core/bytes.js';
import { type EncodedImage, rgbaImage, TRUNCATED } from '../encoded-image.js';
import { withProfile } from '../icc-profile.js';

interface Libwebp {
  readonly memory: WebAssembly.Memory;
  malloc(length: number): number;
  WebPDecodeRGBA(data: number, length: number, width: number, height: number): number;
}

const HAS_ALPHA = 0x10;
const FRAME_HEADER_BYTES = 16;

let compiled: Promise<object> | undefined;

/** The decoder is part of this module's text, so it needs no file and survives bundling. */
export async function loadWebpReader(): Promise<(bytes: Uint8Array) => EncodedImage> {
  compiled ??= WebAssembly.compile(fromDataUrl(libwebp));
  const module = await compiled;
  return (bytes) => readWebp(bytes, module);
}

/** Reads the container, and of an animation only the first frame: https://www.rfc-editor.org/rfc/rfc9649 */
function readWebp(bytes: Uint8Array, module: object): EncodedImage {
  const chunks = readChunks(bytes.subarray(12, 8 + viewOf(bytes).getUint32(4, true)));
  const frame = chunks.get('ANMF')?.subarray(8);
  const still = frame ? readChunks(frame.subarray(FRAME_HEADER_BYTES)) : chunks;
  const size = bitstreamSize(still);
  const [left, top] = frame ? [uint24(frame, 0) * 2, uint24(frame, 3) * 2] : [0, 0];
  const header = chunks.get('VP8X');
  const [width, height] = header ? [uint24(header, 12) + 1, uint24(header, 15) + 1] : size;
  if (left + size[0] > width || top + size[1] > height) throw new Error('its header is damaged');
  return {
    width,
    height,
    unpackedBytes: width * height * 4,
    decode(platform) {
      const rowBytes = size[0] * 4;
      const pixels = decodeRgba(module, stillFile(still, size), rowBytes * size[1]);
      const canvas = new Uint8Array(width * height * 4);
      for (let y = 0; y < size[1]; y++) {
        canvas.set(pixels.subarray(y * rowBytes, (y + 1) * rowBytes), ((top + y) * width + left) * 4);
      }
      return withProfile(rgbaImage(width, height, canvas, platform), chunks.get('ICCP')?.subarray(8));
    },
  };
}

/** The first chunk of each type, with its eight bytes of header. */
function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 0; at + 8 <= bytes.length; ) {
    const length = viewOf(bytes).getUint32(at + 4, true);
    const type = charactersAt(bytes, at, 4);
    // Metadata and later frames may be cut short.
    if (at + 8 + length > bytes.length && type.startsWith('VP8')) throw new Error(TRUNCATED);
    const end = at + 8 + length + (length % 2);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(at, end));
    at = end;
  }
  return chunks;
}

function bitstreamSize(chunks: ReadonlyMap<string, Uint8Array>): [width: number, height: number] {
  const [lossy, lossless] = [chunks.get('VP8 '), chunks.get('VP8L')];
  if (lossy) return [viewOf(lossy).getUint16(14, true) & 0x3fff, viewOf(lossy).getUint16(16, true) & 0x3fff];
  if (!lossless) throw new Error('it has no image data');
  const bits = viewOf(lossless).getUint32(9, true);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}

/** Wraps one frame as a file of its own, so that libwebp decodes only what was checked against the limits. */
function stillFile(chunks: ReadonlyMap<string, Uint8Array>, [width, height]: readonly number[]): Uint8Array {
  const header = utf8(`RIFF\0\0\0\0WEBPVP8X\n${'\0'.repeat(13)}`);
  const parts = (chunks.has('VP8 ') ? ['ALPH', 'VP8 '] : ['VP8L']).flatMap((type) => chunks.get(type) ?? []);
  const file = concatenate([header, ...parts]);
  viewOf(file).setUint32(4, file.length - 8, true);
  file[20] = HAS_ALPHA;
  viewOf(file).setUint16(24, width - 1, true);
  viewOf(file).setUint16(27, height - 1, true);
  return file;
}

/** An instance's memory never shrinks, so each image gets one of its own. */
function decodeRgba(module: object, file: Uint8Array, length: number): Uint8Array {
  const unused = (): number => 0;
  const imports = { wasi_snapshot_preview1: { fd_close: unused, fd_seek: unused, fd_write: unused } };
  const { memory, malloc, WebPDecodeRGBA } = new WebAssembly.Instance<Libwebp>(module, imports).exports;
  const [data, size] = [malloc(file.length), malloc(8)];
  new Uint8Array(memory.buffer).set(file, data);
  const pixels = WebPDecodeRGBA(data, file.length, size, size + 4);
  if (pixels === 0) throw new Error('its image data is damaged');
  return new Uint8Array(memory.buffer, pixels, length);
}

function uint24(bytes: Uint8Array, at: number): number {
  return viewOf(bytes).getUint16(at, true) + viewOf(bytes).getUint8(at + 2) * 0x10000;
}
