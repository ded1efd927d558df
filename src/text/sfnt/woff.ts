// https://www.w3.org/TR/WOFF/ and https://www.w3.org/TR/WOFF2/
import { checkLimit, type Limits } from '../../core/limits.js';
import { sumOf } from '../../core/numbers.js';
import type { Platform } from '../../core/platform.js';
import { mayCompileWebAssembly, mayMakeCodeFromStrings } from '../../core/sandbox.js';
import { Table } from './tables.js';
import { writeFont } from './write-font.js';

export interface Unpacking {
  readonly platform: Platform;
  readonly limits: Limits;
  /** Starts a message: "The font inter.woff2". */
  readonly subject: string;
}

/** Gives the TrueType or OpenType file inside a WOFF or WOFF2 file, and any other file as it is. */
export async function unpackFont(bytes: Uint8Array, unpacking: Unpacking): Promise<Uint8Array> {
  return isWoff2(bytes) ? unpackWoff2(new Table(bytes), unpacking) : unpackFontSync(bytes, unpacking);
}

export function isWoff2(bytes: Uint8Array): boolean {
  return new Table(bytes).tag(0) === 'wOF2';
}

/** As `unpackFont`, for all formats but WOFF2, whose decoder must be waited for. */
export function unpackFontSync(bytes: Uint8Array, unpacking: Unpacking): Uint8Array {
  const file = new Table(bytes);
  return file.tag(0) === 'wOFF' ? unpackWoff(file, unpacking) : bytes;
}

function unpackWoff(file: Table, { platform, limits, subject }: Unpacking): Uint8Array {
  const records = Array.from({ length: file.u16(12) }, (_, index) => 44 + 20 * index);
  const size = sumOf(records, (record) => file.u32(record + 12));
  checkLimit(limits, 'decompressedBytes', size, subject);
  const tables = records.map((record): [string, Uint8Array] => {
    const stored = file.slice(file.u32(record + 4), file.u32(record + 8));
    const length = file.u32(record + 12);
    return [file.tag(record), stored.length < length ? platform.inflate(stored, length) : stored.subarray(0, length)];
  });
  return writeFont(file.u32(4), tables);
}

async function unpackWoff2(file: Table, { limits, subject }: Unpacking): Promise<Uint8Array> {
  checkLimit(limits, 'decompressedBytes', Math.max(file.u32(16), woff2TableBytes(file)), subject);
  // Where it may not run, the decoder never answers.
  if (!mayCompileWebAssembly() || !mayMakeCodeFromStrings()) {
    throw new Error('the WOFF2 decoder compiles code, which is forbidden here, so give the font as TTF, OTF or WOFF');
  }
  const { default: decompress } = await import('woff2-encoder/decompress');
  return decompress(file.bytes).catch((cause: unknown) => {
    throw new Error('its WOFF2 data is damaged', { cause });
  });
}

/** Adds up the unpacked sizes in the table directory (WOFF2 §4.1), since the total in the header may be false. */
function woff2TableBytes(file: Table): number {
  let at = 48;
  const nextByte = (): number => file.u8(at++);
  const base128 = (): number => {
    for (let value = 0; ; ) {
      const byte = nextByte();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  };
  let total = 0;
  for (let left = file.u16(12); left > 0; left--) {
    const flags = nextByte();
    const knownTag = flags & 0x3f;
    const tag = knownTag === 0x3f ? file.tag(at) : { 10: 'glyf', 11: 'loca' }[knownTag];
    if (knownTag === 0x3f) at += 4;
    const transformed = tag === 'glyf' || tag === 'loca' ? flags >> 6 === 0 : flags >> 6 !== 0;
    total += Math.max(base128(), transformed ? base128() : 0);
  }
  return total;
}
