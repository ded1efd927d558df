// Loads the modules that the option `helpers` names, and optional packages.
import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { errorCode, fileError, versionOf } from './files.js';
import { importUrl } from './import-module.cjs';

/** Node keeps a module under its URL, so the file's version is made a part of that. A changed file is run anew. */
export function importModule(path: string): Promise<Record<string, unknown>> {
  const file = realPathOf(path);
  // A CommonJS module is also kept under its path.
  delete createRequire(file).cache[file];
  return importUrl(`${pathToFileURL(file).href}?${encodeURIComponent(versionOf(statSync(file)))}`);
}

export async function importPeer(name: string): Promise<unknown> {
  try {
    return await importUrl(name);
  } catch (error) {
    // Jest has no `import()`.
    if (!errorCode(error)?.startsWith('ERR_VM_DYNAMIC_IMPORT')) throw error;
    return createRequire(import.meta.url)(name);
  }
}

function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}
