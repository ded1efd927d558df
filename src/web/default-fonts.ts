import { fixedTable } from '../core/caches.js';
import { ScampiError } from '../core/diagnostics.js';
import { FontNotLoaded } from '../core/platform.js';
import { STANDARD_NAMES } from '../document/font-families.js';
import { BUNDLED_FILES } from '../text/fonts/bundled-fonts.js';
import { type DefaultFontSource, FontSource } from './font-source.js';

const FILES = [...BUNDLED_FILES, ...STANDARD_NAMES.map((name) => `${name}.json`)];

const loaded = fixedTable<string, Uint8Array>('webFontFiles');
let current = new FontSource();

/** Says where the default fonts are. Each is loaded when a document first needs it. */
export function setDefaultFonts(source: DefaultFontSource): void {
  current = new FontSource(source);
}

/** Loads all the default fonts now, so that no conversion has to. If that fails, the earlier source stays in use. */
export async function loadDefaultFonts(source?: DefaultFontSource): Promise<void> {
  const earlier = current;
  const chosen = new FontSource(source);
  current = chosen;
  try {
    await load(FILES);
  } catch (error) {
    if (current === chosen) current = earlier;
    throw error;
  }
}

export function hasLateFonts(): boolean {
  return FILES.some(isLate);
}

export function loadLateFonts(): Promise<void> {
  return load(FILES.filter(isLate));
}

export function readBundledFont(file: string): Uint8Array {
  const bytes = loaded.get(file);
  if (bytes) return bytes;
  if (isLate(file)) throw new FontNotLoaded(file, () => load([file]));
  throw new ScampiError('missing-fonts', `The default font ${file} is needed, but your function left it out.`);
}

function isLate(file: string): boolean {
  return !loaded.has(file) && !current.leftOut.has(file);
}

async function load(files: readonly string[]): Promise<void> {
  const fonts = await Promise.all(files.map((file) => current.read(file)));
  for (const [index, bytes] of fonts.entries()) if (bytes) loaded.set(files[index], bytes);
}
