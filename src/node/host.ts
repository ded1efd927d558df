import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Host } from '../convert/host.js';
import { formatPlace } from '../convert/pipeline/warnings.js';
import { ScampiError, type Warning } from '../core/diagnostics.js';
import { fileError, readCached } from './files.js';
import { fontPackageSource } from './font-packages.js';
import { nodeHeap } from './heap.js';
import { nodeOutside } from './outside.js';
import { nodePlatform } from './platform.js';
import { systemFontSource } from './system-fonts.js';

function readFile(path: string): Uint8Array {
  try {
    return readCached(resolve(path));
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** A bundler does not follow this, so a bundle may lack the package. */
function requirePackage(id: string): unknown {
  try {
    return createRequire(import.meta.url)(id);
  } catch {
    return undefined;
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function emitWarning(warning: Warning): void {
  const place = formatPlace(warning);
  const message = place === '' ? warning.message : `${place}: ${warning.message}`;
  process.emitWarning(message, { type: 'ScampiWarning', code: warning.code, detail: warning.hint });
}

/** The convention of reproducible builds. */
function defaultDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return undefined;
  if (/^\d{1,11}$/.test(seconds)) return new Date(1000 * Number(seconds));
  throw new ScampiError('invalid-option', `SOURCE_DATE_EPOCH must be a whole number of seconds, not '${seconds}'.`);
}

export const nodeHost: Host = {
  platform: nodePlatform,
  heap: nodeHeap,
  systemFontSource,
  fontPackageSource,
  outside: nodeOutside,
  readFile,
  requirePackage,
  loadAvifPackage: async () => (await import('./avif-package.js')).loadAvifPackage(),
  isFolder,
  importPeer: async (name) => (await import('./modules.js')).importPeer(name),
  importModule: async (path) => (await import('./modules.js')).importModule(path),
  compileTailwind: async (request, host) => (await import('./tailwind/sheets.js')).compileTailwind(request, host),
  emitWarning,
  defaultDate,
  nextTurn: () => new Promise((resume) => setImmediate(resume)),
};
