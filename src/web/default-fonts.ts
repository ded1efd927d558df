import { describeValue } from '../convert/options/checks.js';
import { fixedTable } from '../core/caches.js';
import { ScampiError } from '../core/diagnostics.js';
import { STANDARD_NAMES } from '../document/fonts.js';
import { BUNDLED_FILES } from '../text/fonts/bundled-fonts.js';

type FontBytes = Uint8Array | ArrayBuffer | undefined;

/** The URL of a copy of the package's `fonts` folder, or a function that gives each of its files, or leaves it out. */
export type DefaultFontSource = string | URL | ((file: string) => FontBytes | Promise<FontBytes>);

const REMEDY =
  "Serve a copy of the fonts (cp -r node_modules/scampi-pdf/fonts public), and call loadDefaultFonts('/fonts/') first.";
/** As it stands in `dist/`. In a variable, so that bundlers do not take the folder for a file to include. */
const PACKAGE_FONTS = '../fonts/';

const FILES = [...BUNDLED_FILES, ...STANDARD_NAMES.map((name) => `${name}.json`)];

const loaded = fixedTable<string, Uint8Array>('webFontFiles');
let loading: Promise<void> | undefined;

/**
 * Loads the default fonts for all later conversions: layout cannot wait for one. Without this call, the first
 * conversion fetches them from the package's own folder.
 */
export function loadDefaultFonts(source?: DefaultFontSource): Promise<void> {
  const attempt: Promise<void> = loadAll(source).catch((error: unknown) => {
    if (loading === attempt) loading = undefined;
    throw error;
  });
  loading = attempt;
  return attempt;
}

export function defaultFontsLoaded(): Promise<void> {
  return loading ?? (loaded.size > 0 ? Promise.resolve() : loadDefaultFonts());
}

export function readBundledFont(file: string): Uint8Array {
  const bytes = loaded.get(file);
  if (bytes) return bytes;
  throw new ScampiError('missing-fonts', `The default font ${file} is needed, but loadDefaultFonts did not get it.`);
}

async function loadAll(source: DefaultFontSource | undefined): Promise<void> {
  if (source !== undefined && typeof source !== 'string' && typeof source !== 'function' && !(source instanceof URL)) {
    throw new ScampiError(
      'invalid-option',
      `loadDefaultFonts takes a URL or a function, not ${describeValue(source)}.`,
    );
  }
  const fonts = await Promise.all(FILES.map((file) => loadOne(file, source)));
  for (const [index, bytes] of fonts.entries()) if (bytes) loaded.set(FILES[index], bytes);
}

async function loadOne(file: string, source: DefaultFontSource | undefined): Promise<Uint8Array | undefined> {
  try {
    const given = await (typeof source === 'function' ? source(file) : fetchFont(file, source));
    if (given === undefined) return undefined;
    const bytes = given instanceof Uint8Array ? given : new Uint8Array(given);
    // The server of a single-page application answers any path with its page.
    const signature = file.endsWith('.json') ? '{"' : '\0\x01';
    if (String.fromCharCode(bytes[0], bytes[1]) !== signature) throw new Error('its content is something else');
    return bytes;
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, '');
    throw new ScampiError('missing-fonts', `The default font ${file} was not loaded: ${reason}. ${REMEDY}`, { cause });
  }
}

async function fetchFont(
  file: string,
  folder: string | URL = new URL(PACKAGE_FONTS, import.meta.url),
): Promise<ArrayBuffer> {
  const response = await fetch(`${String(folder).replace(/\/$/, '')}/${file}`);
  if (!response.ok) throw new Error(`${response.url} answered with status ${response.status}`);
  return response.arrayBuffer();
}
