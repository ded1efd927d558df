import { encode } from 'uqr';
import type { Modules } from './symbology.js';

/** Uses error correction level M, which payment codes require. */
export function encodeQr(value: string): Modules | undefined {
  try {
    const { size, data } = encode(value, { ecc: 'M', border: 0 });
    return { columns: size, rows: size, dark: Uint8Array.from(data.flat(), Number) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
