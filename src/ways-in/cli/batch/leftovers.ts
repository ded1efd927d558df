import { createHash, randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { listFolder } from '../../../node/files.js';
import { removeTemporary, tagOf, targetOf } from '../../../node/write-whole.js';

const MARK = /\bj([\da-f]{12})_/;

function markOf(output: string): string {
  return createHash('sha256').update(basename(output)).digest('hex').slice(0, 12);
}

/**
 * An id that no other job has, in this batch or another. It goes into the name of the job's temporary file, and its
 * first half follows from the PDF's name, so that a later batch can tell whose that file was.
 */
export function newJobId(output: string): string {
  return `j${markOf(output)}_${randomBytes(8).toString('hex')}`;
}

/** Removes what killed writers left of a batch's PDFs. Other temporary files may be in use, and stay. */
export class Leftovers {
  readonly #marksByFolder = new Map<string, Set<string>>();

  expect(output: string): void {
    const folder = dirname(targetOf(output));
    this.#marksByFolder.set(folder, (this.#marksByFolder.get(folder) ?? new Set<string>()).add(markOf(output)));
  }

  remove(): void {
    for (const [folder, marks] of this.#marksByFolder) {
      for (const name of listFolder(folder)) {
        const tag = tagOf(name) ?? '';
        if (marks.has(MARK.exec(tag)?.[1] ?? '')) removeTemporary(join(folder, name), tag);
      }
    }
  }
}
