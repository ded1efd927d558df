import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Failure } from '../../../node/pool/tasks.js';
import { identityOf } from '../paths.js';

/** The paths that a batch has given out. */
export class Outputs {
  readonly #inputs: ReadonlySet<string | undefined>;
  readonly #owners = new Map<string, string>();

  constructor(inputs: readonly string[]) {
    this.#inputs = new Set(inputs.map(identityOf));
  }

  /** Reserves `path` for `owner`, or returns the reason why it cannot. */
  claim(path: string, owner: string): Failure | undefined {
    // Names that differ only in case or in how accents are composed are one file on Windows and macOS.
    const key = resolve(path).normalize().toLowerCase();
    const earlier = this.#owners.get(key);
    if (earlier !== undefined)
      return { code: 'invalid-input', message: `The name ${path} is already taken by ${earlier}.` };
    this.#owners.set(key, owner);
    const identity = identityOf(path);
    if (identity === undefined || !this.#inputs.has(identity)) return undefined;
    return { code: 'invalid-input', message: `The output ${path} would overwrite an input.` };
  }
}

/** Whether a whole PDF is there. A power cut can leave a file that has its name but not its bytes. */
export function isFinished(path: string): boolean {
  if (identityOf(path) === undefined) return false;
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const end = Buffer.alloc(16);
    readSync(file, end, 0, end.length, Math.max(0, fstatSync(file).size - end.length));
    return end.includes('%%EOF');
  } catch {
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
