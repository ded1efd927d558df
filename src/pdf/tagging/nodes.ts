// The structure tree as it is held until the file ends.
import type { StructureElement } from '../../graphics/structure.js';

/** Marked content, or an annotation. */
export interface Leaf {
  readonly order: number;
  /** A marked-content reference or an object reference. */
  readonly object: string;
  /** Set for marked content directly on a page. An element on the same page can refer to it by this number alone. */
  readonly content?: { readonly page: number; readonly number: number };
  /** The object number of its element, once that is written. */
  parentId?: number;
}

export interface Node {
  readonly order: number;
  element: Omit<StructureElement, 'parent' | 'order'>;
  kids: Kid[];
}

export type Kid = Node | Leaf;

export function isNode(kid: Kid): kid is Node {
  return 'kids' in kid;
}

/** The elements among `kids`, and all inside them, in reading order. */
export function* descendants(kids: readonly Kid[]): Generator<Node> {
  for (const node of kids.filter(isNode)) {
    yield node;
    yield* descendants(node.kids);
  }
}
