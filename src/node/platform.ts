import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deflateSync, inflateSync } from 'node:zlib';
import { ScampiError } from '../core/diagnostics.js';
import type { Platform } from '../core/platform.js';

/** Beside `dist/`; beside a program's bundle; and at the root, when run from `src/node/`. */
const FONT_FOLDERS = ['../fonts', 'fonts', '../../fonts'];

/** `dist/`, or the folder of the bundle that this code went into. */
export function codeFolder(): string {
  // A CommonJS bundle has no `import.meta`.
  return import.meta.url ? dirname(fileURLToPath(import.meta.url)) : __dirname;
}

function readBundledFont(file: string): Uint8Array {
  const here = codeFolder();
  const path = FONT_FOLDERS.map((folder) => resolve(here, folder, file)).find((candidate) => existsSync(candidate));
  if (path !== undefined) return readFileSync(path);
  const remedy = `cp -r node_modules/scampi-pdf/fonts ${here}`;
  const message = `The default font ${join('fonts', file)} is missing. Copy the fonts beside your bundle: ${remedy}`;
  throw new ScampiError('missing-fonts', message);
}

export const nodePlatform: Platform = {
  // Most streams are small, and by default each would get an output buffer of 16KB.
  deflate: (bytes) => deflateSync(bytes, { chunkSize: Math.min(bytes.length + 64, 65_536) }),
  inflate: (bytes, maxBytes) => inflateSync(bytes, { maxOutputLength: Math.max(1, Math.min(maxBytes, 2 ** 32 - 1)) }),
  readBundledFont,
};
