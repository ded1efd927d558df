import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { attempt } from '../core/attempt.js';
import { sharedCache } from '../core/caches.js';
import { ScampiError } from '../core/diagnostics.js';

interface CachedFile {
  readonly version: string;
  readonly bytes: Buffer;
  /** Whether it was old enough, when read, for any later change to show in its times. */
  readonly settled: boolean;
}

/** The coarsest clock of a common file system, in milliseconds. */
const CLOCK_TICK = 2000;

// A small file's bytes are a view of a larger buffer, all of which stays alive.
const files = sharedCache<string, CachedFile>('files', ({ bytes }) => bytes.buffer.byteLength + 1000);

export function versionOf(stats: Stats): string {
  return `${stats.dev} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** Gives the same array for as long as the file is unchanged, so that what was decoded from it is kept too. */
export function readCached(path: string, stats: Stats = statSync(path)): Uint8Array {
  const version = versionOf(stats);
  const cached = files.get(path);
  if (cached?.settled && cached.version === version) return cached.bytes;
  const settled = Date.now() - stats.ctimeMs > CLOCK_TICK;
  const bytes = readFileSync(path);
  return files.set(path, { version, settled, bytes: cached?.bytes.equals(bytes) ? cached.bytes : bytes }).bytes;
}

/** The names in a folder, sorted. One that is absent or cannot be read has none. */
export function listFolder(path: string): string[] {
  return attempt(() => readdirSync(path).sort()) ?? [];
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file stands where a folder is needed',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program holds it open',
  ELOOP: 'its symbolic links run in a circle',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a call to the system failed, in plain words. */
export function reasonOf(error: unknown): string {
  const code = errorCode(error) ?? '';
  return REASONS[code] ?? ((error instanceof Error && error.message) || code || String(error)).replace(/\.$/, '');
}

export function fileError(verb: 'read' | 'write', path: string, cause: unknown): ScampiError {
  return new ScampiError('file-error', `Cannot ${verb} ${path}: ${reasonOf(cause)}.`, { cause });
}
