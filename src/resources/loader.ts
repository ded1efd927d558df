import { utf8 } from '../core/bytes.js';
import { type Origin, ScampiError, type Warn } from '../core/diagnostics.js';
import { checkLimit, type Limits, type Poll } from '../core/limits.js';
import { DATA_URL_NAME, readDataUrl } from './data-url.js';
import { type Outside, Unavailable } from './outside.js';
import type { Archive, Resource, ResourceKind, ResourceLoader } from './resource.js';

type Supplied = Uint8Array | ArrayBuffer | string | undefined | null;
/** Returns a resource's bytes or text, or undefined to have it loaded in the usual way. */
export type LoadResource = (url: string, kind: ResourceKind) => Supplied | Promise<Supplied>;

interface Environment {
  readonly outside: Outside;
  readonly loadResource: LoadResource | undefined;
  readonly limits: Limits;
  readonly warn: Warn;
  readonly poll?: Poll;
}

/** The base URL when there is no `baseDir`, so that a sheet from `loadResource` can still resolve its own URLs. */
const NO_BASE = 'https://no-base.invalid/';
const NOUNS = { sheet: 'style sheet', image: 'image', font: 'font' };

/** Resolves a document's URLs, loads each once, and turns what fails into warnings. */
export class Loader implements ResourceLoader {
  readonly #environment: Environment;
  readonly #base: string;
  readonly #started = new Map<string, Promise<Resource>>();
  readonly #archives: Archive[] = [];

  constructor(environment: Environment) {
    this.#environment = environment;
    this.#base = environment.outside.baseUrl ?? NO_BASE;
  }

  /** What an archive holds needs no policy, since the input brought it. */
  addArchive(archive: Archive): void {
    this.#archives.push(archive);
  }

  async load(url: string, kind: ResourceKind, origin?: Origin): Promise<Resource | undefined> {
    const { limits, warn } = this.#environment;
    const written = this.#relativeToBase(url.trim());
    const isData = /^data:/i.test(written);
    const subject = `The ${NOUNS[kind]} ${isData ? `in ${DATA_URL_NAME}` : shorten(written)}`;
    try {
      let loading = this.#started.get(written);
      if (loading === undefined) {
        checkLimit(limits, 'resources', this.#started.size + 1, 'The number of sheets, images and fonts');
        // Decoding copies a `data:` URL twice.
        this.#environment.poll?.(2 * written.length);
        loading = isData ? Promise.resolve(readDataUrl(written)) : this.#open(written, kind);
        this.#started.set(written, loading);
      }
      const resource = await loading;
      checkLimit(limits, 'resourceBytes', resource.bytes.length, subject);
      return resource;
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      warn(error.code, `${subject} was not loaded: ${error.message}.`, { origin, hint: error.hint });
      return undefined;
    }
  }

  /**
   * URLs from a sheet arrive absolute. This makes those under the base relative again, as the document would write
   * them.
   */
  #relativeToBase(url: string): string {
    if (!url.startsWith(this.#base)) return url;
    const relative = url.slice(this.#base.length);
    return /^([/\\]|[^/]*:)/.test(relative) ? url : relative;
  }

  async #open(written: string, kind: ResourceKind): Promise<Resource> {
    const url = resolve(written, this.#base);
    const bytes = await this.#askCaller(written, kind);
    if (bytes !== undefined) return { url: url.href, name: shorten(written), bytes };
    const archived = this.#archives.map((find) => find(written)).find(Boolean);
    if (archived) return archived;
    if (!url.href.startsWith(NO_BASE)) return this.#environment.outside.open(url, /^\/(?![/\\])/.test(written));
    throw new Unavailable('resource-refused', 'there is no baseDir', 'Set baseDir to the folder that holds it.');
  }

  async #askCaller(url: string, kind: ResourceKind): Promise<Uint8Array | undefined> {
    const { loadResource } = this.#environment;
    let supplied: Supplied;
    try {
      supplied = await loadResource?.(url, kind);
    } catch (error) {
      throw new Unavailable('resource-failed', `loadResource threw ${String(error).replace(/\.$/, '')}`);
    }
    if (supplied === undefined || supplied === null) return undefined;
    // A byte-order mark makes the text decode as UTF-8, whatever its `@charset` or the document's encoding says.
    if (typeof supplied === 'string') return utf8(supplied.replace(/^\ufeff?/, '\ufeff'));
    if (supplied instanceof ArrayBuffer) return new Uint8Array(supplied);
    if (ArrayBuffer.isView(supplied)) return supplied;
    throw new ScampiError('invalid-option', `loadResource must give bytes, a string or undefined for ${shorten(url)}.`);
  }
}

function resolve(written: string, base: string): URL {
  // `//host/logo.png` means the web, and `C:\logo.png` a file.
  const url = written.replace(/^\/\//, 'https://').replace(/^[a-z]:[/\\]/i, 'file:///$&');
  if (written === '' || !URL.canParse(url, base)) throw new Unavailable('resource-failed', 'its URL is not valid');
  return new URL(url, base);
}

/** For messages, which end up in logs: short, and without a password. */
function shorten(url: string): string {
  return (url.length > 200 ? `${url.slice(0, 200)}…` : url).replace(/^(\w+:\/\/)[^/]*@/, '$1');
}
