import type { TableBox, TableSection } from '../../boxes/box.js';

/** In the order that they are shown in. */
export function sectionsOf({
  head,
  bodies,
  foot,
}: Pick<TableBox, 'head' | 'bodies' | 'foot'>): readonly TableSection[] {
  return head || foot ? [...(head ? [head] : []), ...bodies, ...(foot ? [foot] : [])] : bodies;
}
