import { existsSync, statSync } from 'node:fs';
import { dirname, format, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ScampiError } from '../../core/diagnostics.js';
import type { PlainOptions } from '../../node/pool/tasks.js';

export function isWebAddress(input: string): boolean {
  return /^https?:\/\//i.test(input);
}

/** A `file:` URL stands for its path. Any other input stays as it is. */
export function inputNamed(word: string): string {
  try {
    if (isWebAddress(word)) return new URL(word).href;
    return /^file:\//i.test(word) ? fileURLToPath(word) : word;
  } catch {
    throw new ScampiError('invalid-option', 'The URL of the input is not valid.');
  }
}

/** `in.html` gives `in.pdf`, beside it or in `folder`. A URL gives a name in the current folder. */
export function pdfPathFor(input: string, folder?: string): string {
  if (isWebAddress(input)) return `${parse(new URL(input).pathname).name || 'index'}.pdf`;
  const { dir, name } = parse(input);
  return format({ dir: folder ?? dir, name, ext: '.pdf' });
}

export function isNamedAsHtml(path: string): boolean {
  return /\.(x?html?|mht|mhtml)$/i.test(path);
}

export function isNamedAsPng(path: string): boolean {
  return /\.png$/i.test(path);
}

/**
 * Returns the ending of a PDF's name if it promises another format, as `.jpg` does. A number or a temporary file's
 * random letters promise none, and neither does what follows `.pdf`.
 */
export function misleadingEnding(path: string): string | undefined {
  const { base, ext } = parse(path);
  return /^\.[a-z][a-z\d]{0,4}$/i.test(ext) && !/\.pdf(\.|$)|\.(te?mp|part)$/i.test(base) ? ext : undefined;
}

/** Identifies a file, whatever name or link reaches it. Returns undefined if there is no such file. */
export function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    // Reading or writing it will say why.
    return undefined;
  }
}

/** The command may read below the input's folder and the current one, which a queue's worker may not have. */
export function withFolders(options: PlainOptions, input: string, current: string): PlainOptions {
  const allow = [...(existsSync(current) ? [current] : []), ...(options.allow ?? [])];
  return { baseDir: input === '-' ? current : dirname(resolve(input)), ...options, allow };
}
