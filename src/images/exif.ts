// The Orientation tag of TIFF 6.0, which EXIF uses: https://www.itu.int/itudoc/itu-t/com16/tiff-fx/docs/tiff6.pdf
import { viewOf } from '../core/bytes.js';
import type { Matrix } from '../core/geometry.js';

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** For each orientation from 1 to 8, the matrix that turns the stored image upright in a unit square. */
export const ORIENTATIONS: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

/** Reads the orientation from EXIF's TIFF structure. Damage here does not spoil the image. */
export function exifOrientation(tiff: Uint8Array): number | undefined {
  if (tiff.length < 8) return undefined;
  const view = viewOf(tiff);
  const littleEndian = tiff[0] === 0x49;
  const directory = view.getUint32(4, littleEndian);
  if (directory + 2 > tiff.length) return undefined;
  const end = Math.min(tiff.length, directory + 2 + view.getUint16(directory, littleEndian) * ENTRY_BYTES);
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (view.getUint16(entry, littleEndian) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(entry + 8, littleEndian);
    return orientation >= 1 && orientation <= ORIENTATIONS.length ? orientation : undefined;
  }
  return undefined;
}
