// The output of `html2pdf in.html out.png`: one file for each page.

import { rmSync } from 'node:fs';
import { format, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Host } from '../../convert/host.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { splitPngOptions } from '../../convert/options/png-options.js';
import { fileError } from '../../node/files.js';
import { convertToPng } from '../../node/png/convert-to-png.js';
import { writeWhole } from '../../node/write-whole.js';
import { type Call, UsageError } from './call.js';
import { identityOf } from './paths.js';
import type { Reporter } from './reporter.js';

/** `%d`, or `%03d` for three digits, as in other tools that write pages. */
const PAGE_NUMBER = /%(?:0(\d))?d/;

export class PngOutput {
  readonly #output: string;
  readonly #call: Call;
  readonly #reporter: Reporter;
  /** What the last round of `--watch` wrote. */
  #written: readonly string[] = [];

  constructor(output: string, call: Call, reporter: Reporter) {
    splitPngOptions({ dpi: call.dpi, width: call.width });
    this.#output = output;
    this.#call = call;
    this.#reporter = reporter;
    const { encrypt, sign } = call.options;
    if (encrypt || sign) this.#warn('A PNG file has no password and no signature, so the pictures are not protected.');
  }

  /** The files that were written, in words. */
  get names(): string {
    return inWords(this.#written);
  }

  /** Writes nothing until every page has been drawn. */
  async write(html: Uint8Array, options: ConvertOptions, host: Host): Promise<void> {
    const { dpi, width, files, data = '', inputs } = this.#call;
    const read = [files[0], data, ...inputs];
    const pictures = await convertToPng(html, { ...options, dpi, width }, listingFiles(host, read));
    const isAlone = pictures.length === 1 && !PAGE_NUMBER.test(parse(this.#output).name);
    const paths = isAlone ? [this.#output] : pictures.map((_, index) => this.#pathOf(index + 1));
    checkSpared(read, [this.#output, ...paths]);
    for (const [index, path] of paths.entries()) writeWhole(path, pictures[index]);

    // The named file was ours to replace. Any other may be somebody's own, unless this process wrote it.
    for (const path of [this.#output, ...this.#written]) if (!paths.includes(path)) removeFile(path);
    this.#written = paths;
    const others: string[] = [];
    for (let page = isAlone ? 1 : paths.length + 1; identityOf(this.#pathOf(page)); page++) {
      others.push(this.#pathOf(page));
    }
    if (others.length === 0) return;
    const message = `This conversion wrote ${this.names}, and not ${inWords(others)}.`;
    this.#warn(message, 'Remove what is left from an earlier one.');
  }

  #pathOf(page: number): string {
    const { dir, name, ext } = parse(this.#output);
    const pattern = PAGE_NUMBER.test(name) ? name : `${name}-%d`;
    const numbered = pattern.replace(PAGE_NUMBER, (_, digits = 0) => String(page).padStart(Number(digits), '0'));
    return format({ dir, name: numbered, ext });
  }

  #warn(message: string, hint?: string): void {
    this.#reporter.warning({ code: 'output', message, hint });
  }
}

/** Adds each file that the document loads to `paths`. `chart.html` may well show a `chart.png`. */
function listingFiles(host: Host, paths: string[]): Host {
  const outside: Host['outside'] = (policy) => {
    const inner = host.outside(policy);
    const open: typeof inner.open = async (...request) => {
      const resource = await inner.open(...request);
      if (resource.url.startsWith('file:')) paths.push(fileURLToPath(resource.url));
      return resource;
    };
    return { ...inner, open };
  };
  return { ...host, outside };
}

function checkSpared(inputs: readonly string[], outputs: readonly string[]): void {
  const identities = new Set(inputs.flatMap((path) => identityOf(path) ?? []));
  const clash = outputs.find((path) => identities.has(identityOf(path) ?? ''));
  if (clash) throw new UsageError(`The output ${clash} would overwrite an input. Name another.`);
}

function inWords(paths: readonly string[]): string {
  return paths.length > 2 ? `${paths[0]} to ${paths.at(-1)}` : paths.join(' and ');
}

function removeFile(path: string): void {
  try {
    if (identityOf(path)) rmSync(path);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
