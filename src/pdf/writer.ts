// ISO 32000-2 §7.7.2 (the catalog) and §12.2 (viewer preferences): https://www.pdfa.org/resource/iso-32000-pdf/

import { type Matrix, PX_PER_PT, type Rect, type Size, transformRect } from '../core/geometry.js';
import type { Platform } from '../core/platform.js';
import type { Steps } from '../core/steps.js';
import type { Canvas } from '../graphics/canvas.js';
import type { FitImage } from '../graphics/picture.js';
import { ContentStream } from './content/content-stream.js';
import { corners, type Mark } from './content/marks.js';
import { PdfCanvas } from './content/pdf-canvas.js';
import { Resources, SharedObjects } from './content/resources.js';
import { type Cipher, type Conformance, PdfFile } from './file/pdf-file.js';
import { number, numbers, reference, textString } from './file/syntax.js';
import type { AcroForm } from './forms/acro-form.js';
import type { Template } from './import/source.js';
import { Templates } from './import/templates.js';
import { informationDictionary, type PdfMetadata } from './metadata.js';
import { Navigation } from './navigation.js';
import { type OutlineEntry, writeOutline } from './outline.js';
import { type PageRecord, writePageTree } from './page-tree.js';
import type { Signature } from './signing/signature.js';
import type { StructureTree } from './tagging/structure-tree.js';

export interface WriterOptions {
  readonly platform: Platform;
  readonly metadata: PdfMetadata;
  /** With `false`, content streams and dictionaries stay readable. Fonts and images are compressed all the same. */
  readonly compress?: boolean;
  /** `'none'` asks readers to print at the actual size. */
  readonly printScaling?: 'none';
  /** Makes every anchor a named destination, for `file.pdf#name`. By default only those that links lead to are. */
  readonly nameAllAnchors?: boolean;
  readonly fitImage?: FitImage;
}

/** Adds objects at the end of a file, with entries for the catalog (which may hold no string) and its name trees. */
export type Extension = (document: {
  file: PdfFile;
  metadata: PdfMetadata;
  catalog: string[];
  nameTrees: string[];
}) => void;

/** The parts that `openWriter` loads on demand. */
export interface WriterParts {
  readonly cipher?: Cipher;
  readonly conformance?: Conformance;
  readonly StructureTree?: typeof StructureTree;
  readonly AcroForm?: typeof AcroForm;
  readonly signature?: Signature;
  readonly extensions?: readonly Extension[];
}

export interface PageSetup {
  /** Drawn first, scaled to fit. In a tagged PDF it is an artifact. */
  readonly template?: Template;
  /** How far a reader turns the page, in degrees clockwise. */
  readonly rotation?: 0 | 90 | 180 | 270;
  /** In pixels from the page's top left corner. */
  readonly boxes?: { readonly [Box in keyof typeof PAGE_BOXES]?: Rect };
}

const PAGE_BOXES = { crop: 'CropBox', bleed: 'BleedBox', trim: 'TrimBox', art: 'ArtBox' };

/** Writes a PDF page by page. Unless it is encrypted or signed, the same calls give the same bytes. */
export class PdfWriter {
  readonly #options: WriterOptions;
  readonly #parts: WriterParts;
  readonly #file: PdfFile;
  readonly #shared: SharedObjects;
  readonly #structure: StructureTree | undefined;
  readonly #navigation: Navigation;
  readonly #form: AcroForm | undefined;
  readonly #templates: Templates;
  readonly #pages: PageRecord[] = [];

  constructor(options: WriterOptions, parts: WriterParts = {}) {
    this.#options = options;
    this.#parts = parts;
    this.#file = new PdfFile({ ...options, ...parts });
    this.#shared = new SharedObjects(this.#file, options.fitImage);
    this.#structure = parts.StructureTree && new parts.StructureTree(this.#file);
    this.#navigation = new Navigation(this.#file, this.#structure);
    this.#form = parts.AcroForm && new parts.AcroForm(this.#shared, this.#structure, parts.signature);
    this.#templates = new Templates(this.#file);
  }

  get pageCount(): number {
    return this.#pages.length;
  }

  /** Writes a page's content and lets it go. `size` is in pixels. */
  addPage(size: Size, draw: (canvas: Canvas) => void, { template, boxes, rotation }: PageSetup = {}): void {
    const page = this.#startPage(size);
    if (rotation) page.entries += `/Rotate ${rotation}`;
    for (const [box, key] of Object.entries(PAGE_BOXES)) {
      const area = boxes?.[box as keyof typeof PAGE_BOXES];
      if (!area) continue;
      this.#file.conformance?.checkPageBox(area.width / PX_PER_PT, area.height / PX_PER_PT);
      page.entries += `/${key}${numbers(corners(transformRect(pixelsToPoints(page), area)))}`;
    }
    if (template) this.#place(template, page, false);
    this.drawOver(this.#pages.length - 1, draw);
  }

  /** Adds a page of another PDF, at its own size. */
  appendPage(template: Template): void {
    this.#place(template, this.#startPage(template.source.pageSize(template.pageNumber)), true);
  }

  /** Draws on top of an earlier page. */
  drawOver(pageIndex: number, draw: (canvas: Canvas) => void): void {
    const page = this.#pages[pageIndex];
    const stream = new ContentStream(this.#shared, page.mediaBox, page.resources);
    stream.tags = this.#structure?.tagsFor(stream, page);
    const canvas = new PdfCanvas(stream);
    canvas.save();
    canvas.transform(pixelsToPoints(page));
    draw(canvas);
    page.contents.push(this.#file.addStream('', stream.end()));
    for (const mark of canvas.marks) this.#addMark(page, mark);
  }

  /** The bytes that are ready to leave. */
  takeBytes(): Uint8Array[] {
    return this.#file.takeBytes();
  }

  /** Writes the fonts, the page tree and the trailer. */
  *finish(outline: readonly OutlineEntry[] = []): Steps<void> {
    const file = this.#file;
    const { platform, metadata, nameAllAnchors = false } = this.#options;
    const form = this.#form?.finish(this.#pages[0]) ?? '';
    this.#shared.writeFonts(platform);
    const destinations = this.#navigation.finish(nameAllAnchors);
    const nameTrees = destinations ? [`/Dests${destinations}`] : [];
    const catalog = [`/Type/Catalog/Pages ${reference(writePageTree(file, this.#pages))}`, this.#viewerPreferences()];
    catalog.push(form, this.#templates.layersEntry(), this.#structure ? yield* this.#structure.finish() : '');
    if (metadata.lang) catalog.push(`/Lang ${reference(file.add(textString(metadata.lang)))}`);
    if (outline.length > 0) {
      const root = writeOutline(file, outline, (entry) => this.#destinationOf(entry));
      catalog.push(`/Outlines ${reference(root)}/PageMode/UseOutlines`);
    }
    // AES-256 and PAdES came to PDF 1.7 as an extension.
    if (this.#parts.cipher || this.#parts.signature)
      catalog.push('/Extensions<</ADBE<</BaseVersion/1.7/ExtensionLevel 8>>>>');
    for (const extend of this.#parts.extensions ?? []) extend({ file, metadata, catalog, nameTrees });
    if (nameTrees.length > 0) catalog.push(`/Names ${reference(file.add(`<<${nameTrees.join('')}>>`))}`);
    file.finish(`<<${catalog.join('')}>>`, informationDictionary(metadata));
  }

  #addMark(page: PageRecord, mark: Mark): void {
    if (mark.kind === 'field') this.#form?.add(page, mark);
    else this.#navigation.add(page, mark);
  }

  #startPage(size: Size): PageRecord {
    const mediaBox = { x: 0, y: 0, width: size.width / PX_PER_PT, height: size.height / PX_PER_PT };
    this.#file.conformance?.checkPageBox(mediaBox.width, mediaBox.height);
    const id = this.#file.reserve();
    const page = { id, mediaBox, resources: new Resources(), contents: [], annotations: [], entries: '' };
    this.#pages.push(page);
    return page;
  }

  /** An appended page is content, though its own structure is not known: it is one part, after all others. */
  #place(template: Template, page: PageRecord, isContent: boolean): void {
    const stream = new ContentStream(this.#shared, page.mediaBox, page.resources);
    const order = Number.MAX_SAFE_INTEGER;
    const content = isContent ? { element: { role: 'Sect' as const, parent: undefined, order }, order } : undefined;
    stream.tags = this.#structure?.tagsFor(stream, page, content);
    for (const mark of this.#templates.place(template, page, stream)) {
      // Links within the source lead nowhere from under our pages.
      if (isContent || (mark.kind === 'link' && 'url' in mark.target)) this.#addMark(page, mark);
    }
  }

  #viewerPreferences(): string {
    const { printScaling, metadata } = this.#options;
    let entries = printScaling === 'none' ? '/PrintScaling/None' : '';
    if (this.#structure && metadata.title) entries += '/DisplayDocTitle true';
    return entries && `/ViewerPreferences<<${entries}>>`;
  }

  #destinationOf({ anchor, pageIndex = -1, y = 0 }: OutlineEntry): string | undefined {
    if (anchor !== undefined) return this.#navigation.destinationOf(anchor);
    const page = this.#pages[pageIndex];
    return page && `[${reference(page.id)}/XYZ 0 ${number(page.mediaBox.height - y / PX_PER_PT)} null]`;
  }
}

function pixelsToPoints({ mediaBox }: PageRecord): Matrix {
  return [1 / PX_PER_PT, 0, 0, -1 / PX_PER_PT, 0, mediaBox.height];
}
