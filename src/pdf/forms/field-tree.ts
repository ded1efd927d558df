// ISO 32000-2 §12.7.4.2 (field names): https://www.pdfa.org/resource/iso-32000-pdf/
import type { PdfFile } from '../file/pdf-file.js';
import { reference, references, textEntry } from '../file/syntax.js';

/** Hands out names that are each given once: `a`, then `a_2`. */
export class UniqueNames {
  readonly #lastNumbers = new Map<string, number>();

  has(name: string): boolean {
    return this.#lastNumbers.has(name);
  }

  take(wanted: string): string {
    let name = wanted;
    let number = this.#lastNumbers.get(wanted) ?? 1;
    while (this.has(name)) name = `${wanted}_${++number}`;
    this.#lastNumbers.set(name, 1).set(wanted, number);
    return name;
  }
}

interface Branch {
  readonly id: number;
  readonly entries: string;
  readonly kids: number[];
  readonly names: UniqueNames;
  readonly branches: Map<string, Branch>;
}

/** Readers give up on a tree that is much deeper. */
const MOST_PARTS = 16;

function newBranch(id: number, entries: string): Branch {
  return { id, entries, kids: [], names: new UniqueNames(), branches: new Map() };
}

/** Fields with one name would share a value, so each gets its own. A name with points in it is a path through the tree. */
export class FieldTree {
  readonly #file: PdfFile;
  readonly #root = newBranch(0, '');
  readonly #branches: Branch[] = [];

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** Gives the entries that name the field and its parent. */
  add(id: number, name: string): string {
    const written = name.split('.');
    const parts = written.includes('') || written.length > MOST_PARTS ? [written.join('_')] : written;
    const parent = parts.slice(0, -1).reduce((branch, part) => this.#branchOf(branch, part), this.#root);
    return adopt(parent, id, parts[parts.length - 1]);
  }

  /** Writes the branches, and gives the fields at the top. */
  finish(): readonly number[] {
    for (const { id, entries, kids } of this.#branches) this.#file.add(`<<${entries}/Kids${references(kids)}>>`, id);
    return this.#root.kids;
  }

  #branchOf(parent: Branch, name: string): Branch {
    let branch = parent.branches.get(name);
    if (!branch) {
      const id = this.#file.reserve();
      branch = newBranch(id, adopt(parent, id, name));
      parent.branches.set(name, branch);
      this.#branches.push(branch);
    }
    return branch;
  }
}

function adopt(parent: Branch, id: number, name: string): string {
  parent.kids.push(id);
  return textEntry('T', parent.names.take(name)) + (parent.id ? `/Parent ${reference(parent.id)}` : '');
}
