import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ScampiError } from '../core/diagnostics.js';
import { checkLimit, type Limits } from '../core/limits.js';
import { notAllowed, Unavailable } from '../resources/outside.js';
import type { Resource } from '../resources/resource.js';
import { errorCode, readCached, reasonOf } from './files.js';
import { isSensitiveFolder } from './sensitive-folders.js';

/** A folder that may be read, as it was named and with its symbolic links followed. */
export interface Folder {
  readonly path: string;
  readonly realPath: string;
}

export function openFolder(folder: string, option: string): Folder {
  const path = resolve(folder);
  let reason = 'it is not one';
  try {
    if (statSync(path).isDirectory()) return { path, realPath: realpathSync.native(path) };
  } catch (error) {
    reason = reasonOf(error);
  }
  throw new ScampiError('invalid-option', `The option ${option} names the folder ${path}, but ${reason}.`);
}

function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export interface FileAccess {
  readonly base: Folder | undefined;
  /** All that may be read, with `base` first. */
  readonly folders: readonly Folder[];
  readonly limits: Limits;
  readonly onPath?: (path: string) => void;
}

/**
 * Reads a `file:` URL, if both its path and the file that it leads to lie in one of the folders. A path that names no
 * such file is tried under `base`, which is how a site's `/site.css` is found.
 */
export function readWithin(url: URL, access: FileAccess): Resource {
  const { base, folders, onPath } = access;
  const isAllowed = (path: string): boolean =>
    folders.some((folder) => isInside(path, folder.path) || isInside(path, folder.realPath));
  // Only allowed paths are looked for on the disk, so that a refusal tells nothing of what lies outside.
  const exists = (path: string): boolean => isAllowed(path) && existsSync(path);
  const spellings = spellingsOf(url, folders[0]?.path ?? '');
  const path = spellings.find(exists);
  if (path !== undefined) return readFile(path, url.href, access);

  const rooted = base ? spellings.map((each) => join(base.path, each.slice(parse(each).root.length))) : [];
  const underBase = rooted.find(exists);
  if (underBase !== undefined) return readFile(underBase, pathToFileURL(underBase).href, access);
  if (isAllowed(spellings[0])) return readFile(spellings[0], url.href, access);
  if (base) onPath?.(rooted[0]);
  throw refusal(
    `it is outside the folders that may be read${base ? ', and not under baseDir either' : ''}`,
    spellings[0],
  );
}

function refusal(reason: string, path: string): Unavailable {
  if (!isSensitiveFolder(dirname(path))) return notAllowed(reason, dirname(path));
  return new Unavailable('resource-refused', reason, 'Put the file in baseDir, or in a folder that is allowed.');
}

function readFile(path: string, url: string, { folders, limits, onPath }: FileAccess): Resource {
  onPath?.(path);
  try {
    const realPath = realpathSync.native(path);
    if (!folders.some((folder) => isInside(realPath, folder.realPath))) {
      throw refusal('a symbolic link leads out of the folders that may be read', realPath);
    }
    const stats = statSync(realPath);
    if (!stats.isFile()) throw new Unavailable('resource-failed', `${path} is not a file`);
    const name = relative(folders[0].path, path);
    checkLimit(limits, 'resourceBytes', stats.size, `The file ${name}`);
    return { url, name, bytes: readCached(realPath, stats) };
  } catch (error) {
    if (error instanceof Unavailable || error instanceof ScampiError) throw error;
    const reason = errorCode(error) === 'ENOENT' ? `there is no file ${path}` : `${path}: ${reasonOf(error)}`;
    throw new Unavailable('resource-failed', reason);
  }
}

/** The URL's path, then what else its author may have meant: accents composed otherwise, or `%20` as it stands. */
function spellingsOf(url: URL, base: string): string[] {
  const pathOf = (href: string): string[] => {
    try {
      return [resolve(fileURLToPath(href))];
    } catch {
      return [];
    }
  };
  const escaped = url.href.replace(/%(?![\da-f]{2})/gi, '%25').replace(/%5c/gi, '/');
  const literal = url.href.replace(/%(?=[^/]*$)/g, '%25');
  const paths = [...pathOf(escaped), ...pathOf(literal)];
  if (paths.length === 0) throw new Unavailable('resource-refused', 'it names no file on this machine');
  const composed = (path: string, form: string): string =>
    path.startsWith(base) ? base + path.slice(base.length).normalize(form) : path;
  return [...new Set(paths.flatMap((path) => [path, composed(path, 'NFC'), composed(path, 'NFD')]))];
}
