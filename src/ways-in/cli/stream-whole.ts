// Writes a file while its bytes are still being made, so that a large one is never in memory.
import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileError } from '../../node/files.js';
import { randomTag, targetOf, temporaryPath, writeWhole } from '../../node/write-whole.js';

/** Chunks gather up to this many bytes, so a small file is written in one step, as by `writeWhole`. */
const MOST_HELD = 2 ** 20;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** As with `writeWhole`, `path` holds the old bytes or the new, also if `chunks` throws or a signal ends the process. */
export async function streamWhole(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  let file: TemporaryFile | undefined;
  let held: Uint8Array[] = [];
  let [size, mostHeld] = [0, MOST_HELD];
  try {
    for await (const chunk of chunks) {
      held.push(chunk);
      size += chunk.length;
      if (size < mostHeld) continue;
      file ??= writing(path, () => TemporaryFile.beside(path));
      if (file) {
        writing(path, () => file?.append(Buffer.concat(held)));
        [held, size] = [[], 0];
      } else mostHeld = Infinity;
    }
    if (file) writing(path, () => file?.finish(Buffer.concat(held)));
    else writeWhole(path, Buffer.concat(held));
  } finally {
    file?.discard();
  }
}

function writing<Result>(path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw fileError('write', path, error);
  }
}

class TemporaryFile {
  readonly #target: string;
  readonly #path: string;
  #descriptor: number | undefined;

  /** Returns undefined for a device or a pipe, which must not be replaced, and cannot take back what it is given. */
  static beside(path: string): TemporaryFile | undefined {
    const existing = statSync(path, { throwIfNoEntry: false });
    return existing && !existing.isFile() ? undefined : new TemporaryFile(targetOf(path), existing?.mode);
  }

  constructor(target: string, mode: number | undefined) {
    this.#target = target;
    this.#path = temporaryPath(target, randomTag());
    this.#descriptor = openSync(this.#path, 'wx', mode);
    for (const signal of ENDING_SIGNALS) process.on(signal, this.#onSignal);
  }

  append(bytes: Uint8Array): void {
    writeFileSync(this.#descriptor as number, bytes);
  }

  finish(lastBytes: Uint8Array): void {
    this.append(lastBytes);
    this.#close();
    renameSync(this.#path, this.#target);
  }

  /** Removes the file, unless it has been finished. */
  discard(): void {
    for (const signal of ENDING_SIGNALS) process.off(signal, this.#onSignal);
    try {
      this.#close();
    } finally {
      rmSync(this.#path, { force: true });
    }
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  /** With its listener gone, the signal ends the process as it would have. */
  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };
}
