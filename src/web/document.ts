import { ScampiError } from '../core/diagnostics.js';
import { DocumentBase } from '../document/document.js';
import type { DocumentOptions } from '../document/options.js';
import { type ByteSink, byteSink, writeTo } from '../document/render.js';
import { loadLateFonts } from './default-fonts.js';
import { webHost } from './host.js';
import { collect, type PdfBytes, streamOf } from './html-to-pdf.js';

let isReady = false;

/** Draws a PDF with a cursor, in the way of Ruby's Prawn. */
export class Document extends DocumentBase {
  /** Works once `Document.create` has. */
  constructor(options?: DocumentOptions) {
    if (!isReady)
      throw new ScampiError('missing-fonts', 'In scampi-pdf/web, start with: await Document.create(options)');
    super(webHost, options);
  }

  /** Makes a document of this class, after loading all the default fonts, since drawing cannot wait. */
  static async create<Instance extends Document>(
    this: new (
      options?: DocumentOptions,
    ) => Instance,
    options?: DocumentOptions,
  ): Promise<Instance> {
    await loadLateFonts();
    isReady = true;
    return new this(options);
  }

  /** Gives the PDF's bytes; or writes them page by page, no faster than they are taken, and closes the stream. */
  render(): Promise<PdfBytes>;
  render(output: WritableStream<Uint8Array> | ByteSink): Promise<void>;
  async render(output?: WritableStream<Uint8Array> | ByteSink): Promise<unknown> {
    if (output === undefined) return collect(this.chunks());
    if (output instanceof WritableStream) return streamOf(this.chunks()).pipeTo(output);
    return writeTo(byteSink(output, 'output'), this.chunks());
  }
}
