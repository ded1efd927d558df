import { describeValue } from '../convert/options/checks.js';
import { messageOf, ScampiError } from '../core/diagnostics.js';
import { fetchAnywhere, isWorkerd, ownAddress } from './workerd.js';

type FontBytes = Uint8Array | ArrayBuffer | Response | undefined;

/** The URL of a copy of the package's `fonts` folder, or a function that gives each of its files, or leaves it out. */
export type DefaultFontSource = string | URL | ((file: string) => FontBytes | Promise<FontBytes>);

const COPY = 'cp -r node_modules/scampi-pdf/fonts public';
/** Relative to `dist/`. It is a variable, so that bundlers do not take the folder for a file to include. */
const PACKAGE_FONTS = '../fonts/';

/** A place that has the default fonts. */
export class FontSource {
  /** The files that the caller's function did not give. */
  readonly leftOut = new Set<string>();
  readonly #given: DefaultFontSource | undefined;
  readonly #reading = new Map<string, Promise<Uint8Array | undefined>>();

  constructor(given?: DefaultFontSource) {
    if (!['undefined', 'string', 'function'].includes(typeof given) && !(given instanceof URL)) {
      const message = `The default fonts come from a URL or a function, not from ${describeValue(given)}.`;
      throw new ScampiError('invalid-option', message);
    }
    this.#given = given;
  }

  /** Gives undefined for a file that is left out. A failure is not remembered. */
  read(file: string): Promise<Uint8Array | undefined> {
    // In Cloudflare Workers a fetch ends with the request that began it, so another request must not wait for it.
    if (isWorkerd()) return this.#readChecked(file);
    const reading = this.#reading.get(file) ?? this.#readChecked(file).finally(() => this.#reading.delete(file));
    this.#reading.set(file, reading);
    return reading;
  }

  async #readChecked(file: string): Promise<Uint8Array | undefined> {
    const given = this.#given;
    try {
      const content = await (typeof given === 'function' ? given(file) : fetchFont(file, given));
      if (content !== undefined) return checkSignature(file, await bytesOf(content));
      this.leftOut.add(file);
      return undefined;
    } catch (cause) {
      const reason = messageOf(cause);
      const message = `The default font ${file} was not loaded: ${reason}. ${remedyFor(given)}`;
      throw new ScampiError('missing-fonts', message, { cause });
    }
  }
}

function fetchFont(file: string, given: string | URL | undefined): Promise<Response> {
  const folder = given ?? (isWorkerd() ? '/fonts/' : new URL(PACKAGE_FONTS, import.meta.url));
  return fetchAnywhere(`${String(folder).replace(/\/$/, '')}/${file}`);
}

async function bytesOf(content: Uint8Array | ArrayBuffer | Response): Promise<Uint8Array> {
  if (content instanceof Uint8Array) return content;
  if (!(content instanceof Response)) return new Uint8Array(content);
  if (!content.ok) throw new Error(`${content.url || 'the server'} answered with status ${content.status}`);
  return new Uint8Array(await content.arrayBuffer());
}

/** The server of a single-page application answers any path with its page. */
function checkSignature(file: string, bytes: Uint8Array): Uint8Array {
  const signature = file.endsWith('.json') ? '{"' : '\0\x01';
  if (String.fromCharCode(bytes[0], bytes[1]) !== signature) throw new Error('its content is something else');
  return bytes;
}

function remedyFor(given: DefaultFontSource | undefined): string {
  if (typeof given === 'function') return "Your function must give that file of the package's fonts folder.";
  if (isWorkerd() && !URL.canParse(String(given))) {
    const assets = '"assets": { "directory": "public", "binding": "ASSETS" }';
    return `Copy the fonts into the worker's static assets (${COPY}), and put ${assets} in wrangler.jsonc.`;
  }
  const serve = `Serve a copy of the fonts (${COPY})`;
  if (ownAddress() === undefined && !URL.canParse(String(given))) {
    return `${serve}, and give setDefaultFonts its whole URL, or a function that reads each file.`;
  }
  return given === undefined ? `${serve}, and call setDefaultFonts('/fonts/') first.` : `${serve} at ${given}.`;
}
