import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from './files.js';

/** `tag` tells apart those who write into one folder at once. */
export function temporaryPath(path: string, tag: string): string {
  return join(dirname(path), `.html2pdf-${tag}.tmp`);
}

export function randomTag(): string {
  return Math.random().toString(36).slice(2);
}

/** The tag in the name of a temporary file. Returns undefined for any other name. */
export function tagOf(name: string): string | undefined {
  return /^\.html2pdf-(.+)\.tmp$/.exec(name)?.[1];
}

/** The file that a write to `path` replaces, which a symbolic link may put in another folder. */
export function targetOf(path: string): string {
  try {
    return existsSync(path) ? realpathSync(path) : path;
  } catch {
    // It has just gone, or is a pipe with no name.
    return path;
  }
}

/** Removes what a writer left if it was killed in mid-write. */
export function removeTemporary(path: string, tag: string): void {
  try {
    rmSync(temporaryPath(targetOf(path), tag), { force: true });
  } catch {
    // Then the folder cannot be written to either, and the next write says why.
  }
}

/** Writes through a temporary file, so that `path` holds the old bytes or the new, and never a part. */
export function writeWhole(path: string, bytes: Uint8Array, tag = randomTag()): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) writeFileSync(path, bytes);
    else replace(targetOf(path), bytes, tag, existing?.mode);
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
