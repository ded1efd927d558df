// Boxes that reach across all columns.
// https://drafts.csswg.org/css-multicol-1/#spanning-columns

import type { BlockBox, Box, Paragraph } from '../../boxes/box.js';
import { changedBox } from '../../boxes/text-cell.js';
import { isInFlow } from '../../css/predicates.js';
import { sharesFormattingContext } from '../block/margins.js';

/** Content that flows through the columns, or boxes that reach across them all. */
export interface Segment {
  readonly spans: boolean;
  readonly box: BlockBox;
}

/**
 * CSS Multi-column Layout §6: cuts a container's content at its spanners. A block that holds one is cut in two, and
 * the spanner is lifted out of it.
 */
export function cutAtSpanners(box: BlockBox): Segment[] {
  const runs: { spans: boolean; children: (Box | Paragraph)[] }[] = [];
  const add = (spans: boolean, child: Box | Paragraph): void => {
    const run = runs.at(-1);
    if (run?.spans === spans) run.children.push(child);
    else runs.push({ spans, children: [child] });
  };
  for (const child of box.children) {
    if (child.kind === 'paragraph' || !isInFlow(child.style)) add(false, child);
    else if (child.style.columnSpan === 'all') add(true, child);
    else {
      const inner = sharesFormattingContext(child) ? cutAtSpanners(child) : [];
      if (!inner.some(({ spans }) => spans)) add(false, child);
      else
        for (const part of inner) {
          const own = part === inner[0] ? { ...part.box, marker: (child as BlockBox).marker } : part.box;
          for (const piece of part.spans ? part.box.children : [own]) add(part.spans, piece);
        }
    }
  }
  return runs.map(({ spans, children }) => ({
    spans,
    box: changedBox(box, { children, marker: undefined }),
  }));
}
