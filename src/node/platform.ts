import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateSync, inflateSync } from 'node:zlib';
import { ScampiError } from '../core/diagnostics.js';
import { clamp } from '../core/geometry.js';
import type { Platform } from '../core/platform.js';
import { codeFolder, findFont } from './package-files.js';

/** On pages of text it is three times as fast as the default, for a few bytes in a hundred. */
const DEFLATE_LEVEL = 4;
const ZLIB_LOOKAHEAD = 262;

function readBundledFont(file: string): Uint8Array {
  const path = findFont(file);
  if (path !== undefined) return readFileSync(path);
  const remedy = `cp -r node_modules/scampi-pdf/fonts ${codeFolder()}`;
  const message = `The default font ${join('fonts', file)} is missing. Copy the fonts beside your bundle: ${remedy}`;
  throw new ScampiError('missing-fonts', message);
}

/** Most streams are small, and setting up zlib's default tables and buffer would take longer than compressing them. */
function deflate(bytes: Uint8Array): Uint8Array {
  const windowBits = clamp(Math.ceil(Math.log2(bytes.length + ZLIB_LOOKAHEAD)), 9, 15);
  const chunkSize = Math.min(bytes.length + 64, 65_536);
  return deflateSync(bytes, { level: DEFLATE_LEVEL, windowBits, memLevel: Math.min(8, windowBits - 6), chunkSize });
}

export const nodePlatform: Platform = {
  deflate,
  inflate: (bytes, maxBytes, isCut) =>
    inflateSync(bytes, {
      finishFlush: isCut ? constants.Z_SYNC_FLUSH : constants.Z_FINISH,
      maxOutputLength: Math.max(1, Math.min(maxBytes, 2 ** 32 - 1)),
    }),
  readBundledFont,
};
