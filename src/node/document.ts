import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import * as is from '../convert/options/checks.js';
import { checkBlock, optionsAndBlock } from '../document/blocks.js';
import { DocumentBase } from '../document/document.js';
import type { DocumentOptions } from '../document/options.js';
import { type ByteSink, byteSink, writeTo } from '../document/render.js';
import { nodeHost } from './host.js';
import { collect, type PdfBuffer } from './html-to-pdf.js';
import { writeWhole } from './write-whole.js';

/** A file handle has `write` and `on` too, but no `end`. */
function isNodeStream(output: object): output is Writable {
  return ['on', 'once', 'emit', 'end'].every((method) => typeof Reflect.get(output, method) === 'function');
}

/** Draws a PDF with a cursor, in the way of Ruby's Prawn. */
export class Document extends DocumentBase {
  constructor(options?: DocumentOptions) {
    super(nodeHost, options);
  }

  /** Makes a document of this class, has the block draw on it, and writes it to a file. */
  static async generate<Instance extends Document>(
    this: new (
      options?: DocumentOptions,
    ) => Instance,
    path: string,
    options: DocumentOptions | ((document: Instance) => unknown),
    block?: (document: Instance) => unknown,
  ): Promise<void> {
    const [given, draw] = optionsAndBlock<DocumentOptions, (document: Instance) => unknown>(options, block);
    const document = new this(given);
    await checkBlock(draw)(document);
    await document.renderFile(path);
  }

  /** Gives the PDF's bytes; or writes them page by page, no faster than they are taken, and ends the stream. */
  render(): Promise<PdfBuffer>;
  render(output: Writable | WritableStream<Uint8Array> | ByteSink<Buffer>): Promise<void>;
  async render(output?: Writable | WritableStream<Uint8Array> | ByteSink<Buffer>): Promise<unknown> {
    if (output === undefined) return collect(this.chunks());
    const sink = output instanceof WritableStream ? Writable.fromWeb(output) : byteSink(output, 'output');
    const source = Readable.from(this.chunks(), { objectMode: false });
    return isNodeStream(sink) ? pipeline(source, sink) : writeTo(sink, source);
  }

  /** The file holds the whole PDF afterwards, or else what it held before. */
  async renderFile(path: string): Promise<void> {
    writeWhole(is.filledText(path, 'path'), await this.render());
  }
}
