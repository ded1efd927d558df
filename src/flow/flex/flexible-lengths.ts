// Breaks flex items into lines, and grows or shrinks them to fill each.
// https://drafts.csswg.org/css-flexbox-1/#resolve-flexible-lengths
import { clamp } from '../../core/geometry.js';
import { sum } from '../../core/numbers.js';
import { EPSILON } from '../model/space.js';
import type { FlexItem } from './flex-item.js';

/** CSS Flexbox §9.3: as many items on each line as fit. */
export function collectLines(items: readonly FlexItem[], available: number, gap: number): FlexItem[][] {
  const lines: FlexItem[][] = [];
  let used = 0;
  for (const item of items) {
    const size = item.hypothetical + item.mainMargins;
    const line = lines.at(-1);
    used += gap + size;
    if (line && used <= available + EPSILON) line.push(item);
    else {
      lines.push([item]);
      used = size;
    }
  }
  return lines;
}

export function hypotheticalLength(line: readonly FlexItem[], gap: number): number {
  return sum(line.map((item) => item.hypothetical + item.mainMargins)) + gap * Math.max(0, line.length - 1);
}

/** CSS Flexbox §9.7: the main size of each item on a line. */
export function resolveFlexibleLengths(line: readonly FlexItem[], available: number, gap: number): number[] {
  const grows = hypotheticalLength(line, gap) < available;
  const factor = ({ box }: FlexItem): number => (grows ? box.style.flexGrow : box.style.flexShrink);
  const weight = (item: FlexItem): number => factor(item) * (grows ? 1 : item.base - item.mainInsets);
  const sizes = line.map((item) => item.hypothetical);
  let flexing = line.flatMap((item, index) => {
    const isFrozen = factor(item) === 0 || (grows ? item.base > item.hypothetical : item.base < item.hypothetical);
    return isFrozen ? [] : { item, index };
  });
  const freeSpace = (): number => {
    for (const { item, index } of flexing) sizes[index] = item.base;
    return available - gap * (line.length - 1) - sum(sizes) - sum(line.map((item) => item.mainMargins));
  };

  const initialFree = freeSpace();
  while (flexing.length > 0) {
    const factors = sum(flexing.map(({ item }) => factor(item)));
    const remaining = freeSpace();
    const free =
      factors < 1 && Math.abs(initialFree * factors) < Math.abs(remaining) ? initialFree * factors : remaining;
    const weights = sum(flexing.map(({ item }) => weight(item)));
    const violations = flexing.map(({ item, index }) => {
      const target = item.base + (weights > 0 ? (free * weight(item)) / weights : 0);
      sizes[index] = clamp(target, item.min, item.max);
      return sizes[index] - target;
    });
    const total = sum(violations);
    flexing = Math.abs(total) > 1e-9 ? flexing.filter((_, i) => Math.sign(violations[i]) !== Math.sign(total)) : [];
  }
  return sizes;
}
