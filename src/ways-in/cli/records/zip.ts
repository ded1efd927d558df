// Checks a ZIP archive before the workbook library sees it, since that checks neither sizes nor checksums.
// https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT, sections 4.3.7, 4.3.12 and 4.3.16
import { gzipSync, inflateRawSync } from 'node:zlib';
import { errorCode } from '../../../node/files.js';

const END_OF_DIRECTORY = Buffer.from('504b0506', 'hex');
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
const STORED = 0;

/** The archive's files by name, or why there are none. Together they may unpack to `limit` bytes. */
export function unzip(archive: Buffer, limit: number): Map<string, Buffer> | 'damaged' | 'too-large' {
  const files = new Map<string, Buffer>();
  let room = limit;
  try {
    for (const { name, method, checksum, packed } of entriesOf(archive)) {
      const bytes = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: room + 1 });
      room -= bytes.length;
      if (room < 0) return 'too-large';
      if (crc32(bytes) !== checksum) return 'damaged';
      files.set(name, bytes);
    }
  } catch (error) {
    return errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? 'too-large' : 'damaged';
  }
  return files.size === 0 ? 'damaged' : files;
}

function* entriesOf(archive: Buffer): Generator<{ name: string; method: number; checksum: number; packed: Buffer }> {
  const end = archive.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) return;
  let at = archive.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = Number(archive.readBigUInt64LE(Number(archive.readBigUInt64LE(end - 12)) + 48));
  while (archive.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => archive.readUInt16LE(at + field));
    const extra = at + 46 + nameLength;
    const large = zip64Values(archive.subarray(extra, extra + extraLength));
    const [, size, local] = [24, 20, 42]
      .map((field) => archive.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP64 ? (large.shift() ?? value) : value));
    const start = local + 30 + archive.readUInt16LE(local + 26) + archive.readUInt16LE(local + 28);
    yield {
      name: archive.toString('utf8', at + 46, extra),
      method: archive.readUInt16LE(at + 10),
      checksum: archive.readUInt32LE(at + 16),
      packed: archive.subarray(start, start + size),
    };
    at = extra + extraLength + commentLength;
  }
}

/** Writers that stream put even small sizes in the extra field with the id 1. */
function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = Math.floor(extra.readUInt16LE(at + 2) / 8);
    return Array.from({ length }, (_, index) => Number(extra.readBigUInt64LE(at + 4 + 8 * index)));
  }
  return [];
}

/** `zlib.crc32` needs Node 20.15, but gzip ends with the same sum. */
function crc32(bytes: Buffer): number {
  const wrapped = gzipSync(bytes, { level: 0 });
  return wrapped.readUInt32LE(wrapped.length - 8);
}
