// Finds the files of the package that are not code to import: the fonts, and its own folder.
// Deployment tools, such as Next.js, copy only the files that they find by reading our code. So the paths here are
// spelt in the ways that those tools follow, and test/deploy holds them to it.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fontInWebpack } from './webpack-output.js';

/** Beside `dist/`; beside a program's bundle; and at the root, when run from `src/node/`. */
const FONT_FOLDERS = ['../fonts', 'fonts', '../../fonts'];

/** `dist/`, or the folder of the bundle that this code went into. */
export function codeFolder(): string {
  // A CommonJS bundle has no `import.meta`.
  return import.meta.url ? dirname(fileURLToPath(import.meta.url)) : __dirname;
}

/** Returns undefined if the file is missing. */
export function findFont(file: string): string | undefined {
  const paths = [fontInWebpack(file), ...fontPathsFrom(codeFolder(), file)];
  // This is the path that tracers follow. In a bundle it may lead nowhere.
  if (typeof __dirname === 'string') paths.push(join(__dirname, '../fonts', file));
  return paths.find((path) => path !== undefined && existsSync(path));
}

/** The folder comes as an argument, so that no tracer knows it, and copies all that it holds. */
function fontPathsFrom(here: string, file: string): string[] {
  return FONT_FOLDERS.map((folder) => join(here, folder, file));
}
