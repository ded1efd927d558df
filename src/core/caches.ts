// The list of all caches that outlive a conversion. Only this file can make one: test/architecture.test.ts checks that.
import { BoundedCache, type CacheOptions } from './bounded-cache.js';

const MEGABYTE = 2 ** 20;

/** The most that the caches of one thread hold together, in bytes. A cache that is not used takes nothing. */
export const CACHE_BUDGET = 640 * MEGABYTE;

/** Each cache's share of the budget, in megabytes. They add up to the budget. */
export const CACHE_SHARES = {
  /** Local files, by path. */
  files: 64,
  /** HTTP responses, by URL. */
  fetches: 24,
  /** The bytes of `data:` URLs. */
  dataUrls: 14,
  /** Images in the form that a PDF embeds, by their file's bytes. */
  images: 36,
  /** Those images scaled down, for the option `images`. */
  scaledImages: 4,
  /** Those images after a colour filter. */
  filteredImages: 6,
  /** Parsed SVG path data. */
  svgPaths: 6,
  /** Parsed letterheads and other PDFs that are drawn on, by their bytes. */
  importedPdfs: 8,
  /** The page sizes of those PDFs, for the drawing API. */
  importedPageSizes: 0.5,

  /** Compiled Handlebars templates, by their text. */
  templates: 14,
  /** `Intl` formatters for the helpers of templates. */
  formatters: 4,
  /** How each language writes numbers, for carried sums. */
  numberStyles: 0.25,

  /** The CSS that Tailwind has compiled, by its theme and classes. */
  tailwindSheets: 4,
  /** Tailwind's compilers, for templates whose records add words to their classes. */
  tailwindCompilers: 4,

  /** Parsed HTML tags, by their text. */
  tags: 2,
  /** Parsed style sheets, by their text. */
  sheets: 12,
  /** The same by their file's bytes, which saves decoding them. */
  linkedSheets: 12,
  /** The indexed rules of a list of sheets. */
  ruleSets: 22,
  /** The computed styles that each rule set has given. */
  styles: 16,
  /** Parsed declarations, by name and value. */
  declarations: 3.75,
  /** The sizes of paper that options name. */
  paperSizes: 0.25,
  /** Colours such as `oklch(…)`, converted to sRGB. */
  colors: 0.25,

  /** Font files that a document or the options bring, by their content. */
  fontFiles: 88,
  /** Fonts of the machine that have been opened. */
  installedFonts: 68,
  /** The subsets of font packages that have been opened. */
  packagedFonts: 24,
  /** Shaped words and kerning pairs, by face. */
  shapedWords: 32,
  /** Compressed font subsets with their tables, by face, glyphs and texts. */
  fontSubsets: 8,
  /** The places where words may be hyphenated. */
  hyphenation: 3,

  /** Each cache may keep here one entry that is too large for its own share, such as all of Tailwind. */
  oversized: 160,
} as const;

export type CacheName = Exclude<keyof typeof CACHE_SHARES, 'oversized'>;

/** Tables of what ships with Scampi. No input can add to their keys, so they forget nothing and need no share. */
export type FixedTableName =
  'bundledFaces' | 'standardFaces' | 'webFontFiles' | 'hyphenationPatterns' | 'marginBoxDefaults';

/** An estimate of the memory that an entry keeps alive, with its key. */
type BytesOf<Key, Value> = (value: Value, key: Key) => number;

/** A cache holds two generations, so each gets half of its share. */
function generationSize(name: keyof typeof CACHE_SHARES): number {
  return (CACHE_SHARES[name] * MEGABYTE) / 2;
}

const overflow: CacheOptions['overflow'] = new BoundedCache(generationSize('oversized'), ({ weight }) => weight);

/** Makes the cache of this name. */
export function sharedCache<Key, Value>(name: CacheName, bytesOf: BytesOf<Key, Value>): BoundedCache<Key, Value> {
  return new BoundedCache(generationSize(name), bytesOf, { overflow });
}

/** Like `sharedCache`, for what is derived from an object. An entry also goes when nothing else refers to its key. */
export function sharedWeakCache<Key extends object, Value>(
  name: CacheName,
  bytesOf: BytesOf<Key, Value>,
): BoundedCache<Key, Value> {
  return new BoundedCache(generationSize(name), bytesOf, { overflow, hasWeakKeys: true });
}

/** Makes the table of this name. The name serves only to keep the list above complete. */
export function fixedTable<Key, Value>(_name: FixedTableName): Map<Key, Value> {
  return new Map();
}
