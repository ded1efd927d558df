import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '../../../node/files.js';

/** Characters of JSON that are held before they go to the file. */
const BLOCK_LENGTH = 2 ** 22;

/** A list of JSON values of any length, in bounded memory. */
export class Spool<Item> {
  #held: string[] = [];
  #heldLength = 0;
  /** The bytes of each block in the file. */
  readonly #blocks: number[] = [];
  #file: number | undefined;

  add(item: Item): void {
    const json = JSON.stringify(item);
    this.#held.push(json);
    this.#heldLength += json.length;
    if (this.#heldLength > BLOCK_LENGTH) this.#writeBlock();
  }

  *[Symbol.iterator](): Generator<Item> {
    let position = 0;
    for (const length of this.#blocks) {
      const block = Buffer.alloc(length);
      position += readSync(this.#file as number, block, 0, length, position);
      for (const json of block.toString().split('\n')) yield JSON.parse(json);
    }
    for (const json of this.#held) yield JSON.parse(json);
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
  }

  #writeBlock(): void {
    const block = Buffer.from(this.#held.join('\n'));
    try {
      this.#file ??= openNameless();
      writeFileSync(this.#file, block);
    } catch (error) {
      throw fileError('write', `a temporary file in ${tmpdir()}`, error);
    }
    this.#blocks.push(block.length);
    [this.#held, this.#heldLength] = [[], 0];
  }
}

/** Records are private, so the file loses its name at once, and goes with the process however that ends. */
function openNameless(): number {
  const path = join(tmpdir(), `scampi-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
