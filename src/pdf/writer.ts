import { PX_PER_PT, type Size } from '../core/geometry.js';
import type { Platform } from '../core/platform.js';
import type { Canvas } from '../graphics/canvas.js';
import { ContentStream } from './content/content-stream.js';
import { PdfCanvas } from './content/pdf-canvas.js';
import { Resources, SharedObjects } from './content/resources.js';
import { PdfFile } from './file/pdf-file.js';
import { reference, textEntry } from './file/syntax.js';
import { informationDictionary, type PdfMetadata } from './metadata.js';
import { Navigation } from './navigation.js';
import { type PageRecord, writePageTree } from './page-tree.js';

export type { PdfMetadata };

export interface WriterOptions {
  readonly platform: Platform;
  readonly metadata: PdfMetadata;
}

/** Writes a PDF page by page. The same calls give the same bytes. */
export class PdfWriter {
  readonly #options: WriterOptions;
  readonly #file: PdfFile;
  readonly #shared: SharedObjects;
  readonly #navigation: Navigation;
  readonly #pages: PageRecord[] = [];

  constructor(options: WriterOptions) {
    this.#options = options;
    this.#file = new PdfFile(options.platform, true, undefined);
    this.#shared = new SharedObjects(this.#file);
    this.#navigation = new Navigation(this.#file);
  }

  /** Writes a page's content and lets it go. `size` is in pixels. */
  addPage(size: Size, draw: (canvas: Canvas) => void): void {
    const mediaBox = { x: 0, y: 0, width: size.width / PX_PER_PT, height: size.height / PX_PER_PT };
    const id = this.#file.reserve();
    this.#pages.push({ id, mediaBox, resources: new Resources(), contents: [], annotations: [], entries: '' });
    this.drawOver(this.#pages.length - 1, draw);
  }

  /** Draws on top of an earlier page. */
  drawOver(pageIndex: number, draw: (canvas: Canvas) => void): void {
    const page = this.#pages[pageIndex];
    const stream = new ContentStream(this.#shared, page.mediaBox, page.resources);
    const canvas = new PdfCanvas(stream);
    canvas.save();
    canvas.transform([1 / PX_PER_PT, 0, 0, -1 / PX_PER_PT, 0, page.mediaBox.height]);
    draw(canvas);
    page.contents.push(this.#file.addStream('', stream.end()));
    for (const mark of canvas.marks) this.#navigation.add(page, mark);
  }

  /** The bytes that are ready to leave. They may be shared with caches: do not change them. */
  takeBytes(): Uint8Array[] {
    return this.#file.takeBytes();
  }

  /** Writes the fonts, the page tree and the trailer. */
  finish(): void {
    const file = this.#file;
    const { platform, metadata } = this.#options;
    this.#shared.writeFonts(platform);
    const destinations = this.#navigation.finish(false);
    const names = destinations ? `/Names<</Dests${destinations}>>` : '';
    const pages = reference(writePageTree(file, this.#pages));
    const catalog = file.add(`<</Type/Catalog/Pages ${pages}${textEntry('Lang', metadata.lang)}${names}>>`);
    file.finish(`/Root ${reference(catalog)}/Info ${reference(file.add(informationDictionary(metadata)))}`);
  }
}
