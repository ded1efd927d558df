// Finds the npm packages whose fonts serve as fallbacks: https://fontsource.org/docs/getting-started/subsets
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt } from '../core/attempt.js';
import type { FontPackage, FontPackageSource, PackagedFace, PackagedSubset } from '../text/fonts/packaged-fonts.js';
import type { Range } from '../text/sfnt/description.js';
import { isWoff2 } from '../text/sfnt/woff.js';
import { listFolder } from './files.js';
import { codeFolder } from './package-files.js';
import { unpackWoff2 } from './woff2.js';

/** The colour emoji packages outside Fontsource, with their style sheets. */
const EMOJI_PACKAGES = { '@infolektuell/noto-color-emoji': 'index.css', 'twemoji-colr-font': 'twemoji.css' };
const FONTSOURCE_SHEET = /^(\d00)(-italic)?\.css$/;

/** The packages that Node would find from any of some folders. They are listed once; the rest is read on demand. */
export function packagesSeenFrom(folders: () => readonly string[]): FontPackageSource {
  let packages: readonly FontPackage[] | undefined;
  return () => {
    packages ??= [...new Set(folders().flatMap(moduleFoldersOf))]
      .flatMap(packagesIn)
      .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return packages;
  };
}

/** The program's own folder and the working one count too, since Scampi may be linked or installed globally. */
export const fontPackageSource: FontPackageSource = packagesSeenFrom(() => [
  codeFolder(),
  ...(attempt(() => [dirname(resolve(process.argv[1]))]) ?? []),
  ...(attempt(() => [process.cwd()]) ?? []),
]);

function moduleFoldersOf(folder: string): string[] {
  const parent = dirname(folder);
  return [join(folder, 'node_modules'), ...(parent === folder ? [] : moduleFoldersOf(parent))];
}

function packagesIn(modules: string): FontPackage[] {
  const noto = listFolder(join(modules, '@fontsource')).filter((name) => name.startsWith('noto-'));
  return [...noto.map((name) => `@fontsource/${name}`), ...Object.keys(EMOJI_PACKAGES)].flatMap((name) => {
    const folder = join(modules, name);
    const onlySheet = (EMOJI_PACKAGES as Record<string, string | undefined>)[name];
    const sheets = listFolder(folder).filter((file) => (onlySheet ? file === onlySheet : FONTSOURCE_SHEET.test(file)));
    const isColor = onlySheet !== undefined || name.includes('color-emoji');
    return sheets.length > 0 ? [{ name, isColor, faces: sheets.map((sheet) => faceOf(folder, sheet)) }] : [];
  });
}

function faceOf(folder: string, sheet: string): PackagedFace {
  const [, weight = '400', italic] = FONTSOURCE_SHEET.exec(sheet) ?? [];
  let subsets: PackagedSubset[] | undefined;
  return {
    weight: [Number(weight), Number(weight)],
    stretch: [100, 100],
    style: italic ? 'italic' : 'normal',
    subsets() {
      // As in CSS, the last rule is tried first.
      subsets ??= attempt(() => subsetsIn(readFileSync(join(folder, sheet), 'utf8'), folder).reverse()) ?? [];
      return subsets;
    },
  };
}

/** The sheets are generated, and so regular that they need no CSS parser. */
function subsetsIn(css: string, folder: string): PackagedSubset[] {
  return css.split('@font-face').flatMap((rule) => {
    const files = Array.from(rule.matchAll(/url\(['"]?([^'")]+\.woff2?)['"]?\)/g), ([, file]) => file);
    // Of Fontsource's colour emoji, only the WOFF files have a COLR table.
    const file = files.find((each) => each.endsWith('.woff')) ?? files[0];
    if (file === undefined) return [];
    const ranges = Array.from(
      rule.matchAll(/U\+([\da-f]+)(?:-([\da-f]+))?/gi),
      ([, first, last = first]): Range => [Number.parseInt(first, 16), Number.parseInt(last, 16)],
    );
    const unicodeRange = ranges.length > 0 ? ranges : undefined;
    const readFile = (): Uint8Array => {
      const bytes = readFileSync(join(folder, file));
      return isWoff2(bytes) ? unpackWoff2(bytes) : bytes;
    };
    return [{ unicodeRange, readFile }];
  });
}
