import * as library from '@bwip-js/generic';
import type { Encoder, Modules } from './symbology.js';

// We need `raw` of the default export, which bwip-js's types leave out. Its named export `raw` is something else.
const bwip = (library as unknown as { default: typeof library }).default;

export const encodeCode128: Encoder = (value) => encode('code128', value, 'binarytext');
export const encodeEan13: Encoder = (value) => encode('ean13', value, '');
export const encodeDataMatrix: Encoder = (value) => encodeText('datamatrix', value);
export const encodePdf417: Encoder = (value) => encodeText('pdf417', value);

/** Readers take the bytes for Latin-1 unless the code names UTF-8, which is ECI 26. */
function encodeText(kind: string, value: string): Modules | undefined {
  if (/^[\0-\x7f]*$/.test(value)) return encode(kind, value, '');
  return encode(kind, `^ECI000026${value.replaceAll('^', '^^')}`, 'parsefnc');
}

function encode(kind: string, value: string, options: string): Modules | undefined {
  try {
    const [code] = bwip.raw(kind, value, options);
    if ('sbs' in code) return bars(code.sbs);
    return { columns: code.pixx, rows: code.pixs.length / code.pixx, dark: Uint8Array.from(code.pixs) };
  } catch (error) {
    if (/TooLong|TooMuchData|insufficientCapacity|noValidSymbol/i.test(String(error))) return undefined;
    throw error;
  }
}

/** The widths are those of a bar and a space in turn. */
function bars(widths: readonly number[]): Modules {
  const dark = widths.flatMap((width, index) => Array<number>(width).fill(1 - (index % 2)));
  return { columns: dark.length, rows: 1, dark };
}
