// Loads the modules that the option `helpers` names, and optional packages.
import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { fileError, versionOf } from './files.js';
import { importUrl } from './import-module.cjs';

/** Node keeps a module under its URL, so the file's version is made a part of that. A changed file is run anew. */
export function importModule(path: string): Promise<Record<string, unknown>> {
  const file = realPathOf(path);
  // A CommonJS module is also kept under its path.
  delete createRequire(file).cache[file];
  return importUrl(`${pathToFileURL(file).href}?${encodeURIComponent(versionOf(statSync(file)))}`);
}

export function importPeer(name: string): Promise<unknown> {
  return importUrl(name);
}

function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}
