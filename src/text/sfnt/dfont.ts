// A .dfont is a Macintosh resource fork, kept as a plain file. Each of its `sfnt` resources is a TrueType font.
import { viewOf } from '../../core/bytes.js';

const SFNT = 0x73666e74;
/** Where the data starts in every fork. No other font file begins with this number. */
const DATA_START = 256;
const TYPE_LIST_FIELD = 24;
const [TYPE_BYTES, REFERENCE_BYTES] = [8, 12];

/** Returns undefined if the file is no dfont. Throws a `RangeError` if it is cut short. */
export function fontsOfDfont(file: Uint8Array): Uint8Array[] | undefined {
  const view = viewOf(file);
  if (file.length < DATA_START || view.getUint32(0) !== DATA_START) return undefined;
  const map = view.getUint32(4);
  const types = map + view.getUint16(map + TYPE_LIST_FIELD);
  // Each count is stored as one less than it is.
  for (let type = 0; type <= view.getInt16(types); type++) {
    const entry = types + 2 + type * TYPE_BYTES;
    if (view.getUint32(entry) !== SFNT) continue;
    const references = types + view.getUint16(entry + 6);
    return Array.from({ length: view.getUint16(entry + 4) + 1 }, (_, index) => {
      const start = DATA_START + (view.getUint32(references + index * REFERENCE_BYTES + 4) & 0xffffff);
      return file.subarray(start + 4, start + 4 + view.getUint32(start));
    });
  }
  return [];
}
