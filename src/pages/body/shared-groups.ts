// Thousands of joined documents may each bring a fixed footer, and all of those show on every page. Pages share them as
// a tree of groups, each of which is checked, painted and written once. When a box moves, only the groups above it are new.
import type { Box } from '../../boxes/box.js';
import { type ChildItem, childItem, groupFrame } from '../../flow/index.js';

const GROUP_SIZE = 16;

function groupOf(items: readonly ChildItem[]): ChildItem {
  return childItem(groupFrame(0, 0, items), 0, 0, 'shared');
}

function zIndexOf({ style }: Box): number {
  return style.zIndex === 'auto' ? 0 : style.zIndex;
}

export class SharedGroups {
  /** A group for each box, in painting order; then groups of those, and so on. A gap is a group that must be made anew. */
  readonly #levels: (ChildItem | undefined)[][];
  readonly #indices: ReadonlyMap<Box, number>;

  constructor(items: ReadonlyMap<Box, ChildItem>) {
    const sorted = [...items].sort(([a], [b]) => zIndexOf(a) - zIndexOf(b) || a.treeOrder - b.treeOrder);
    this.#indices = new Map(sorted.map(([box], index) => [box, index]));
    this.#levels = [sorted.map(([, item]) => groupOf([item]))];
    for (let count = sorted.length; count > 1; ) {
      count = Math.ceil(count / GROUP_SIZE);
      this.#levels.push(new Array(count).fill(undefined));
    }
  }

  /** Does nothing if the box is not among the shared ones. */
  replace(box: Box, item: ChildItem): void {
    const index = this.#indices.get(box);
    if (index === undefined) return;
    for (const [height, level] of this.#levels.entries()) level[Math.floor(index / GROUP_SIZE ** height)] = undefined;
    this.#levels[0][index] = groupOf([item]);
  }

  root(): ChildItem {
    return this.#group(this.#levels.length - 1, 0);
  }

  #group(height: number, index: number): ChildItem {
    const level = this.#levels[height];
    const first = index * GROUP_SIZE;
    level[index] ??= groupOf(
      this.#levels[height - 1].slice(first, first + GROUP_SIZE).map((_, at) => this.#group(height - 1, first + at)),
    );
    return level[index];
  }
}
