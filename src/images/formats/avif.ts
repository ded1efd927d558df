// https://aomediacodec.github.io/av1-avif/. The pixels come from libavif, in an optional package.
import { charactersAt, viewOf } from '../../core/bytes.js';
import { type EncodedImage, rgbaImage, TRUNCATED } from '../encoded-image.js';
import { withProfile } from '../icc-profile.js';

/** The two files of `@jsquash/avif` that decode: what its script exports, and its WebAssembly. */
export interface AvifPackage {
  readonly factory: unknown;
  readonly wasm: Uint8Array;
}

interface Libavif {
  decode(bytes: Uint8Array, depth: number): { data: Uint8ClampedArray; width: number; height: number } | null;
}

interface Box {
  readonly type: string;
  readonly body: Uint8Array;
}

const PAGE_BYTES = 65_536;
/** What the decoder may take for itself, and for each pixel that the header announces. */
const [BASE_BYTES, PIXEL_BYTES] = [64 * 2 ** 20, 48];
/** EXIF's orientation for each quarter turn anticlockwise: unmirrored, then flipped top to bottom, and left to right. */
const ORIENTATIONS = [
  [1, 8, 3, 6],
  [4, 5, 2, 7],
  [2, 7, 4, 5],
];

let compiled: Promise<object> | undefined;

/** An instance's memory never shrinks, so a reader serves one image. */
export async function loadAvifReader({ factory, wasm }: AvifPackage): Promise<(bytes: Uint8Array) => EncodedImage> {
  compiled ??= WebAssembly.compile(wasm);
  const module = await compiled;
  let mostBytes = BASE_BYTES;
  const instantiateWasm = (imports: object, done: (instance: object) => void): object => {
    const instance = new WebAssembly.Instance(module, imports);
    const memory = Object.values(instance.exports).find(
      (value) => value instanceof WebAssembly.Memory,
    ) as WebAssembly.Memory;
    const grow = memory.grow.bind(memory);
    // The coded frame may be far larger than the header says, and only the header was held to the limits.
    memory.grow = (pages) => {
      if (memory.buffer.byteLength + pages * PAGE_BYTES > mostBytes)
        throw new Error('it is larger than its header says');
      return grow(pages);
    };
    done(instance);
    return instance.exports;
  };
  const quiet = (): void => {};
  const start = factory as (options: object) => Promise<Libavif>;
  const hadLocation = 'location' in globalThis;
  const starting = start({ noInitialRun: true, instantiateWasm, print: quiet, printErr: quiet });
  // The package leaves a `location` behind, by which other code would take the process for a browser.
  if (!hadLocation) Reflect.deleteProperty(globalThis, 'location');
  let decoder: Libavif | undefined = await starting;
  return (bytes) =>
    readAvif(bytes, (pixels) => {
      mostBytes += PIXEL_BYTES * pixels + 2 * bytes.length;
      const used = decoder;
      decoder = undefined;
      return used?.decode(bytes, 8);
    });
}

function readAvif(
  bytes: Uint8Array,
  unpack: (pixels: number) => ReturnType<Libavif['decode']> | undefined,
): EncodedImage {
  const properties = primaryProperties(bytes);
  const extent = find(properties, 'ispe');
  if (!extent) throw new Error('its header is damaged');
  const [width, height] = [viewOf(extent).getUint32(4), viewOf(extent).getUint32(8)];
  const [turns, mirror] = [find(properties, 'irot')?.[0] ?? 0, find(properties, 'imir')];
  const color = properties.find(({ type, body }) => type === 'colr' && /prof|rICC/.test(charactersAt(body, 0, 4)));
  return {
    width,
    height,
    unpackedBytes: width * height * 4,
    orientation: ORIENTATIONS[mirror ? 1 + (mirror[0] & 1) : 0][turns & 3],
    decode(platform) {
      const pixels = unpack(width * height);
      if (pixels?.width !== width || pixels.height !== height) throw new Error('its image data is damaged');
      const rgba = new Uint8Array(pixels.data.buffer, pixels.data.byteOffset, pixels.data.length);
      return withProfile(rgbaImage(width, height, rgba, platform), color?.body.subarray(4));
    },
  };
}

function find(boxes: readonly Box[], type: string): Uint8Array | undefined {
  return boxes.find((box) => box.type === type)?.body;
}

/** ISO 14496-12 §4.2. A size of 0 or 1 is for the media data, which comes last. */
function boxesIn(bytes: Uint8Array = new Uint8Array()): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= bytes.length; ) {
    const size = viewOf(bytes).getUint32(at);
    if (size < 8) break;
    if (at + size > bytes.length) throw new Error(TRUNCATED);
    boxes.push({ type: charactersAt(bytes, at + 4, 4), body: bytes.subarray(at + 8, at + size) });
    at += size;
  }
  return boxes;
}

/** The properties of the main image, and not those of its alpha, tiles or thumbnail (ISO 23008-12 §9.3). */
function primaryProperties(bytes: Uint8Array): Box[] {
  const meta = boxesIn(find(boxesIn(bytes), 'meta')?.subarray(4));
  const container = boxesIn(find(meta, 'iprp'));
  const [primary, links] = [find(meta, 'pitm'), find(container, 'ipma')];
  if (!primary || !links) return [];
  const idAt = (box: Uint8Array, at: number): number =>
    box[0] > 0 ? viewOf(box).getUint32(at) : viewOf(box).getUint16(at);
  const properties = boxesIn(find(container, 'ipco'));
  const [idBytes, linkBytes] = [links[0] > 0 ? 4 : 2, 1 + (links[3] & 1)];
  for (let at = 8; at < links.length; at += idBytes + 1 + links[at + idBytes] * linkBytes) {
    if (idAt(links, at) !== idAt(primary, 4)) continue;
    return Array.from({ length: links[at + idBytes] }, (_, index) => at + idBytes + 1 + index * linkBytes)
      .map((link) => (linkBytes === 1 ? links[link] & 0x7f : viewOf(links).getUint16(link) & 0x7fff))
      .flatMap((number) => properties[number - 1] ?? []);
  }
  return [];
}
