// `@scope`: which elements are in a scope, and how far they are from its root.
// https://drafts.csswg.org/css-cascade-6/#scoped-styles
import type { Element } from '../../html/element.js';
import { compileSelector } from './compile-selector.js';
import type { ElementTree, Matcher } from './element-tree.js';
import type { Selector } from './selector.js';

export interface StyleScope {
  /** Undefined where the root is the parent of the sheet's element. */
  readonly roots: readonly Selector[] | undefined;
  readonly limits: readonly Selector[];
  readonly sheetIndex: number;
  /** The scope that it is nested in. */
  readonly outer: StyleScope | undefined;
}

/** The parent of the `style` or `link` element that a sheet comes from. Returns undefined for the root of a tree. */
export type OwnerOfSheet = (sheetIndex: number) => Element | undefined;

/** One scope in one document. */
interface Extent {
  readonly roots: readonly Matcher[] | undefined;
  readonly limits: readonly Matcher[];
  /** The latest element at each depth, with the roots whose scope it is in. */
  readonly path: { readonly element: Element; readonly roots: readonly Element[] }[];
}

const NO_ROOTS: readonly Element[] = [];

export class ScopeMatcher {
  readonly #tree: ElementTree;
  readonly #ownerOfSheet: OwnerOfSheet;
  readonly #extents = new Map<StyleScope, Extent>();

  constructor(tree: ElementTree, ownerOfSheet: OwnerOfSheet) {
    this.#tree = tree;
    this.#ownerOfSheet = ownerOfSheet;
  }

  /** The generations up to the nearest root under which the element matches. Returns undefined if there is none. */
  proximity(scope: StyleScope, matches: Matcher, element: Element): number | undefined {
    const tree = this.#tree;
    const root = this.#rootsOf(scope, element).find((candidate) => tree.matchesUnder(candidate, matches, element));
    return root && tree.depth(element) - tree.depth(root);
  }

  /** The roots whose scope the element is in, nearest first. */
  #rootsOf(scope: StyleScope, element: Element): readonly Element[] {
    const tree = this.#tree;
    const extent = this.#extentOf(scope);
    const depth = tree.depth(element);
    if (extent.path[depth]?.element === element) return extent.path[depth].roots;
    let roots = element.parent ? this.#rootsOf(scope, element.parent) : NO_ROOTS;
    if (this.#isRoot(scope, extent, element)) roots = [element, ...roots];
    if (extent.limits.length > 0)
      roots = roots.filter((root) => !extent.limits.some((limit) => tree.matchesUnder(root, limit, element)));
    if (scope.outer && this.#rootsOf(scope.outer, element).length === 0) roots = NO_ROOTS;
    extent.path[depth] = { element, roots };
    return roots;
  }

  #isRoot({ outer, sheetIndex }: StyleScope, { roots }: Extent, element: Element): boolean {
    if (!roots) {
      const owner = this.#ownerOfSheet(sheetIndex);
      return owner ? element === owner : !element.parent;
    }
    const around = outer ? this.#rootsOf(outer, element) : [undefined];
    return around.some((root) => roots.some((matches) => this.#tree.matchesUnder(root, matches, element)));
  }

  #extentOf(scope: StyleScope): Extent {
    let extent = this.#extents.get(scope);
    if (!extent) {
      extent = { roots: scope.roots?.map(compileSelector), limits: scope.limits.map(compileSelector), path: [] };
      this.#extents.set(scope, extent);
    }
    return extent;
  }
}
