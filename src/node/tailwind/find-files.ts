// Finds the files that Tailwind's `@import`, `@plugin` and `@config` name.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { ScampiError } from '../../core/diagnostics.js';
import { codeFolder } from '../package-files.js';

export function isOwnSheet(id: string): boolean {
  return /^tailwindcss(?:\/(?:index|theme|preflight|utilities)(?:\.css)?)?$/.test(id);
}

/** They must belong to the compiler, so they are looked for from here and not from the theme. */
export function findOwnSheet(id: string): string {
  return findModule(id === 'tailwindcss' ? 'tailwindcss/index.css' : id, codeFolder());
}

export function findModule(id: string, folder: string): string {
  try {
    return requireIn(folder).resolve(id);
  } catch (cause) {
    const cure = isPath(id) ? '' : ' If it is a package, install it.';
    throw new ScampiError('file-error', `Tailwind cannot find ${id} from ${folder}.${cure}`, { cause });
  }
}

/** As in Tailwind's own command, a file needs neither `./` nor `.css`, and a package may name its sheet as `style`. */
export function findSheet(id: string, folder: string): string {
  const file = resolve(folder, id.endsWith('.css') ? id : `${id}.css`);
  if (isPath(id) || existsSync(file)) return file;
  for (const modules of requireIn(folder).resolve.paths(id) ?? []) {
    const manifest = join(modules, id, 'package.json');
    if (!existsSync(manifest)) continue;
    const { exports, style } = JSON.parse(readFileSync(manifest, 'utf8'));
    const sheet: unknown = (exports?.['.'] ?? exports)?.style ?? style;
    if (typeof sheet === 'string') return join(modules, id, sheet);
  }
  return findModule(id, folder);
}

function isPath(id: string): boolean {
  return id.startsWith('.') || isAbsolute(id);
}

function requireIn(folder: string): NodeJS.Require {
  return createRequire(join(folder, 'index.js'));
}
