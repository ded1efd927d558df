// Checks that a PDF has arrived. A worker may report success, and have written to a disk that only it can see.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { opendir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { versionOf } from '../../../node/files.js';
import { isFinished } from '../batch/outputs.js';

/** The pauses between looks, in milliseconds. A network file system may show a new file some seconds late. */
const PAUSES = [100, 400, 1500, 3000, 5000];

/** Files are read one at a time, since thousands of jobs may be found finished at once. */
let lastRead: Promise<unknown> = Promise.resolve();

/** The file that a job is to write. It compares no times, since the clocks of two machines differ. */
export class Delivery {
  readonly #path: string;
  readonly #before: string | undefined;

  constructor(path: string) {
    this.#path = path;
    this.#before = this.#version();
  }

  /** Whether somebody has put a whole PDF there since the job was made. */
  get isReplaced(): boolean {
    return this.#version() !== this.#before && isFinished(this.#path);
  }

  /** Whether the file has the bytes that the worker wrote. Workers of the first release give no `digest`. */
  async arrives(digest: string | undefined): Promise<boolean> {
    for (const pause of PAUSES) {
      if (await this.#isThere(digest)) return true;
      await sleep(pause);
      // Opening a folder makes an NFS client ask the server about it again.
      await opendir(dirname(this.#path)).then(
        (folder) => folder.close(),
        () => {},
      );
    }
    return this.#isThere(digest);
  }

  #isThere(digest: string | undefined): Promise<boolean> {
    const look = async (): Promise<boolean> => {
      const stats = await stat(this.#path);
      // What went into a device or a pipe cannot be read back.
      if (!stats.isFile()) return !stats.isDirectory();
      if (digest === undefined) return this.isReplaced;
      const bytes = await readFile(this.#path);
      return createHash('sha256').update(bytes).digest('hex') === digest;
    };
    const answer = lastRead.then(look).catch(() => false);
    lastRead = answer;
    return answer;
  }

  #version(): string | undefined {
    try {
      const stats = statSync(this.#path, { throwIfNoEntry: false });
      return stats && versionOf(stats);
    } catch {
      return undefined;
    }
  }
}
