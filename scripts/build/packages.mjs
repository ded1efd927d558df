// Facts about packages, from their manifests.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

export const manifest = manifestIn('.');

/** `@noble/hashes` for `@noble/hashes/sha2.js`. */
export function packageName(specifier) {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The build copies in its reader of PDFs. Users install it only to sign, which goes through `Host.importPeer`. */
const PARTLY_COPIED = '@libpdf/core';

/** Whether users install the package, so that the build need not copy it in. */
export function isDependency(specifier) {
  const name = packageName(specifier);
  if (name === PARTLY_COPIED) return false;
  return Object.hasOwn(manifest.dependencies, name) || Object.hasOwn(manifest.peerDependencies, name);
}

/** What follows the last `node_modules/` in a path. Returns undefined for a file of our own. */
export function specifierOf(path) {
  const parts = path.replaceAll('\\', '/').split('/node_modules/');
  return parts.length > 1 ? parts.at(-1) : undefined;
}

/** The folder of the package that holds a file. Returns undefined for a file of our own. */
export function packageFolderOf(path) {
  const specifier = specifierOf(path);
  return specifier && path.slice(0, -specifier.length) + packageName(specifier);
}
