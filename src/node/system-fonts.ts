import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { attempt } from '../core/attempt.js';
import type { SystemFace, SystemFontSource } from '../text/fonts/installed-fonts.js';
import { type CharacterMap, readCharacterMap } from '../text/sfnt/character-map.js';
import { describeFace } from '../text/sfnt/description.js';
import { FontTables } from '../text/sfnt/tables.js';

/** The fonts in some folders and below. They are listed once, by their names alone; the rest is read on demand. */
export function fontsInFolders(folders: () => readonly string[]): SystemFontSource {
  let faces: readonly SystemFace[] | undefined;
  return () => {
    faces ??= folders().flatMap(fontFilesIn).flatMap(facesIn);
    return faces;
  };
}

export const systemFontSource: SystemFontSource = fontsInFolders(systemFontFolders);

function systemFontFolders(): string[] {
  const { env, platform } = process;
  const home = attempt(homedir) ?? '/';
  if (platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', join(home, 'Library/Fonts')];
  if (platform === 'win32') {
    const local = env.LOCALAPPDATA ?? join(home, 'AppData', 'Local');
    return [join(env.WINDIR ?? 'C:\\Windows', 'Fonts'), join(local, 'Microsoft', 'Windows', 'Fonts')];
  }
  const data = env.XDG_DATA_HOME || join(home, '.local/share');
  return ['/usr/share/fonts', '/usr/local/share/fonts', join(data, 'fonts'), join(home, '.fonts')];
}

function fontFilesIn(folder: string): string[] {
  // Folders that do not exist and files that are not fonts are usual, and are passed over.
  return (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return fontFilesIn(path);
      return /\.(ttf|otf|ttc|otc)$/i.test(entry.name) ? [path] : [];
    });
}

function facesIn(path: string): SystemFace[] {
  // The faces of a collection share one copy of it, for as long as any of them is in use.
  let file: WeakRef<Uint8Array> | undefined;
  const readFile = (): Uint8Array => {
    const bytes = file?.deref() ?? readFileSync(path);
    file = new WeakRef(bytes);
    return bytes;
  };
  const describe = (tables: FontTables, index: number): SystemFace[] =>
    tables.hasOutlines || tables.hasColor
      ? [{ ...describeFace(tables), index, isColor: tables.hasColor, has: coverageOf(path, index), readFile }]
      : [];
  return attempt(() => withTables(path, (faces) => faces.flatMap(describe))) ?? [];
}

function coverageOf(path: string, index: number): SystemFace['has'] {
  let characterMap: CharacterMap | undefined;
  const readMap = (): CharacterMap => withTables(path, (faces) => readCharacterMap(faces[index].required('cmap')));
  return (codePoint) => {
    characterMap ??= attempt(readMap) ?? (() => 0);
    return characterMap(codePoint) !== 0;
  };
}

function withTables<Result>(path: string, use: (faces: FontTables[]) => Result): Result {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const read = (offset: number, length: number): Uint8Array => {
      if (offset + length > size) throw new RangeError('the file is cut short');
      const bytes = new Uint8Array(length);
      readSync(file, bytes, 0, length, offset);
      return bytes;
    };
    return use(FontTables.facesOf(read));
  } finally {
    closeSync(file);
  }
}
