import type { Warn } from '../../core/diagnostics.js';
import type { Limits } from '../../core/limits.js';
import type { PdfSource, Template } from '../../pdf/import/source.js';
import type { Host } from '../host.js';
import type { PathOrBytes } from '../options/checks.js';
import type { PdfSettings } from '../options/pdf-options.js';

/** Reads the existing PDFs that one document uses. A file that is named twice is read, and stored, once. */
export class PdfSources {
  readonly #host: Host;
  readonly #limits: Limits;
  readonly #warn: Warn;
  readonly #loaded = new Map<PathOrBytes, PdfSource>();

  constructor(host: Host, limits: Limits, warn: Warn) {
    this.#warn = warn;
    this.#host = host;
    this.#limits = limits;
  }

  /** `kind` names the file in messages: "letterhead". */
  async load(file: PathOrBytes, kind: string): Promise<PdfSource> {
    const known = this.#loaded.get(file);
    if (known) return known;
    const isPath = typeof file === 'string';
    const bytes = isPath ? this.#host.readFile(file) : file;
    const { loadPdfSource } = await import('../../pdf/import/load-source.js');
    const options = { platform: this.#host.platform, limits: this.#limits, warn: this.#warn };
    const source =
      this.#loaded.get(bytes) ?? (await loadPdfSource(`The ${kind}${isPath ? ` ${file}` : ''}`, bytes, options));
    this.#loaded.set(file, source).set(bytes, source);
    return source;
  }

  /** Returns a function from a page's index to the letterhead page that goes under it. */
  async letterhead(option: PdfSettings['letterhead']): Promise<(pageIndex: number) => Template | undefined> {
    const load = async (file: PathOrBytes | undefined): Promise<PdfSource | undefined> =>
      file === undefined ? undefined : this.load(file, 'letterhead');
    if (typeof option !== 'object' || ArrayBuffer.isView(option)) {
      const source = await load(option);
      return (pageIndex) => pageOf(source, pageIndex);
    }
    const [first, rest] = [await load(option.first), await load(option.rest)];
    return (pageIndex) => (pageIndex === 0 ? pageOf(first, 0) : pageOf(rest, pageIndex - 1));
  }

  /** Every page of these files, in order. */
  async pagesOf(files: readonly PathOrBytes[]): Promise<Template[]> {
    const pages: Template[] = [];
    for (const file of files) {
      const source = await this.load(file, 'appended file');
      for (let pageNumber = 1; pageNumber <= source.pageCount; pageNumber++) pages.push({ source, pageNumber });
    }
    return pages;
  }
}

/** The source's last page repeats once the others are used up. */
function pageOf(source: PdfSource | undefined, index: number): Template | undefined {
  return source && { source, pageNumber: Math.min(index + 1, source.pageCount) };
}
