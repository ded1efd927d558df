// Loads linked and imported sheets, side by side.
// https://drafts.csswg.org/css-cascade-5/#at-import
import { sharedWeakCache } from '../../core/caches.js';
import type { Origin, Warn } from '../../core/diagnostics.js';
import type { Poll } from '../../core/limits.js';
import { decodeSheet } from '../../html/decode.js';
import type { Resource, ResourceLoader } from '../../resources/resource.js';
import { resolveUrl } from '../values/resolve-url.js';
import { type Medium, matchesMedia } from './media-queries.js';
import { bytesOfSheet, parseSheet } from './parse-sheet.js';
import { originIn, type PlacedSheet } from './places.js';
import type { ImportRule, Sheet } from './sheet.js';
import { matchesSupports } from './supports.js';

/** A sheet as one document uses it. */
export interface LoadedSheet extends PlacedSheet {
  readonly baseUrl: string | undefined;
  /**
   * One for each of the sheet's imports. It is undefined where the conditions fail or the sheet could not be loaded.
   */
  readonly imports: readonly (LoadedSheet | undefined)[];
}

/** Sheets that each import the next one twice would otherwise multiply. */
const MAX_IMPORTS = 1000;

export interface LoaderOptions {
  readonly viewport: Medium;
  readonly loader: ResourceLoader;
  readonly warn: Warn;
  readonly poll?: Poll;
}

const decoded = sharedWeakCache<Uint8Array, { readonly labels: string; readonly sheet: Sheet }>(
  'linkedSheets',
  ({ sheet }) => bytesOfSheet(sheet),
);

/** A sheet and all that it imports, depth first. */
export function withDescendants(source: LoadedSheet | undefined): LoadedSheet[] {
  return source ? [source, ...source.imports.flatMap(withDescendants)] : [];
}

export class SheetLoader {
  readonly #options: LoaderOptions;
  #importCount = 0;

  constructor(options: LoaderOptions) {
    this.#options = options;
  }

  /** `importers` are the URLs of the sheets that led here. A sheet that imports itself gets nothing the second time. */
  async load(
    url: string,
    origin: Origin,
    encoding: string,
    importers: readonly string[] = [],
  ): Promise<LoadedSheet | undefined> {
    const resource = await this.#options.loader.load(url, 'sheet', origin);
    if (!resource || importers.includes(resource.url)) return undefined;
    const sheet = await this.#parse(resource, encoding);
    const start: Origin = { locate: () => ({ file: resource.name }) };
    const baseUrl = resource.url.startsWith('data:') ? undefined : resource.url;
    return this.withImports({ sheet, baseUrl, start }, encoding, [...importers, resource.url]);
  }

  async withImports(
    source: Omit<LoadedSheet, 'imports'>,
    encoding: string,
    importers: readonly string[] = [],
  ): Promise<LoadedSheet> {
    const { sheet, baseUrl } = source;
    const imports = sheet.imports.map((rule) => {
      const origin = originIn(source, rule.offset);
      if (!this.#admits(rule, origin)) return undefined;
      return this.load(resolveUrl(rule.url, baseUrl), origin, encoding, importers);
    });
    return { ...source, imports: await Promise.all(imports) };
  }

  #admits(rule: ImportRule, origin: Origin): boolean {
    if (rule.url === '' || !importApplies(rule, this.#options.viewport)) return false;
    if (++this.#importCount <= MAX_IMPORTS) return true;
    const message = `The sheets have more than ${MAX_IMPORTS} @import rules; the rest are left out.`;
    this.#options.warn('resource-refused', message, { origin, hint: 'Join the sheets into fewer files.' });
    return false;
  }

  /** A file that decodes with a warning is decoded again in each conversion, so that each gets the warning. */
  async #parse({ bytes, name, mediaType }: Resource, fallbackEncoding: string): Promise<Sheet> {
    const labels = `${mediaType} ${fallbackEncoding}`;
    const known = decoded.get(bytes);
    if (known?.labels === labels) return known.sheet;
    let isClean = true;
    const warn: Warn = (code, message, details) => {
      isClean = false;
      this.#options.warn(code, message, details);
    };
    const { poll } = this.#options;
    poll?.(bytes.length);
    const sheet = parseSheet(decodeSheet(bytes, { name, mediaType, fallbackEncoding, warn }), poll);
    if (isClean) decoded.set(bytes, { labels, sheet });
    return sheet;
  }
}

export function importApplies({ media, supports }: ImportRule, viewport: Medium): boolean {
  return matchesMedia(media, viewport) && (!supports || matchesSupports(supports));
}
