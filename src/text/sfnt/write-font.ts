// https://learn.microsoft.com/en-us/typography/opentype/spec/otff

export const TRUETYPE_SIGNATURE = 0x00010000;

/** Assembles tables into a font file. */
export function writeFont(signature: number, tables: Iterable<readonly [tag: string, bytes: Uint8Array]>): Uint8Array {
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  let offset = 12 + 16 * sorted.length;
  const file = new Uint8Array(sorted.reduce((size, [, bytes]) => size + padded(bytes.length), offset));
  const view = new DataView(file.buffer);
  const searchDepth = 31 - Math.clz32(sorted.length);
  view.setUint32(0, signature);
  view.setUint16(4, sorted.length);
  view.setUint16(6, 16 << searchDepth);
  view.setUint16(8, searchDepth);
  view.setUint16(10, 16 * sorted.length - (16 << searchDepth));
  sorted.forEach(([tag, bytes], index) => {
    const record = 12 + 16 * index;
    file.set(bytes, offset);
    for (let letter = 0; letter < 4; letter++) file[record + letter] = tag.charCodeAt(letter);
    view.setUint32(record + 4, checksum(view, offset, bytes.length));
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, bytes.length);
    offset += padded(bytes.length);
  });
  return file;
}

function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}

function checksum(view: DataView, start: number, length: number): number {
  let sum = 0;
  for (let at = start; at < start + length; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum >>> 0;
}
