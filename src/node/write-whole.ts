import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from './files.js';

/** `tag` tells apart those who write into one folder at once. */
export function temporaryPath(path: string, tag: string): string {
  return join(dirname(path), `.html2pdf-${tag}.tmp`);
}

/** Writes through a temporary file, so that `path` holds the old bytes or the new, and never a part. */
export function writeWhole(path: string, bytes: Uint8Array, tag = Math.random().toString(36).slice(2)): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) writeFileSync(path, bytes);
    else replace(existing ? realpathSync(path) : path, bytes, tag, existing?.mode);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

function replace(path: string, bytes: Uint8Array, tag: string, mode: number | undefined): void {
  const temporary = temporaryPath(path, tag);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode });
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
