import { existsSync, statSync } from 'node:fs';
import { dirname, format, parse, resolve } from 'node:path';
import type { PlainOptions } from '../node/pool/tasks.js';

/** `in.html` gives `in.pdf`, beside it or in `folder`. */
export function pdfPathFor(input: string, folder?: string): string {
  const { dir, name } = parse(input);
  return format({ dir: folder ?? dir, name, ext: '.pdf' });
}

export function isNamedAsHtml(path: string): boolean {
  return /\.(x?html?|mht|mhtml)$/i.test(path);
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
