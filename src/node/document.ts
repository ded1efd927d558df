import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import * as is from '../convert/options/checks.js';
import { checkBlock, optionsAndBlock } from '../document/blocks.js';
import { DocumentBase } from '../document/document.js';
import type { DocumentOptions } from '../document/options.js';
import { nodeHost } from './host.js';
import { collect } from './html-to-pdf.js';
import { writeWhole } from './write-whole.js';

const writable = is.satisfying<Writable>(
  'a writable stream',
  (value) => is.isRecord(value) && typeof value.write === 'function',
);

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
  render(): Promise<Buffer>;
  render(output: Writable): Promise<void>;
  async render(output?: Writable): Promise<unknown> {
    if (output === undefined) return collect(this.chunks());
    const stream = writable(output, 'output');
    return pipeline(Readable.from(this.chunks(), { objectMode: false }), stream);
  }

  /** The file holds the whole PDF afterwards, or else what it held before. */
  async renderFile(path: string): Promise<void> {
    writeWhole(is.filledText(path, 'path'), await this.render());
  }
}
