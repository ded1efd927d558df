// A fixed box with no `left` or `right` stands where the flow meets it, also on the pages before that.
// https://drafts.csswg.org/css-position-3/#static-position
import type { Box, Paragraph } from '../../boxes/box.js';
import type { BoxTree } from '../../boxes/box-tree.js';
import type { Origin } from '../../core/diagnostics.js';
import { isInFlow } from '../../css/predicates.js';
import { type FlowContext, hasColumns, isContentKeyword, type Placeholder } from '../../flow/index.js';
import { type BodyStart, DOCUMENT_START, layoutBody } from './page-body.js';

/** Only a forced break ends a page this long. */
const ENDLESS = 1e15;

/**
 * Where these boxes will stand across a page area of this width. It lays out only the boxes around them, so nothing
 * that it says of heights holds.
 */
export function foreseeStaticPositions(
  tree: BoxTree,
  boxes: ReadonlySet<Box>,
  width: number,
  context: FlowContext,
): Map<Box, Placeholder> {
  const around = new Set<Origin>();
  for (const box of boxes) for (let at = box.origin; at && !around.has(at); at = at.parent) around.add(at);

  function holdsOne({ fragments }: Paragraph): boolean {
    return fragments.some((fragment) => fragment.kind === 'box' && thinned(fragment.box) !== undefined);
  }

  /** Returns undefined if none of the boxes is in it. */
  function thinned(box: Box): Box | undefined {
    if (boxes.has(box)) return box;
    if (box.origin && !around.has(box.origin)) return undefined;
    if (!('children' in box)) return box;
    const children = box.children.flatMap<Box | Paragraph>((child) =>
      child.kind === 'paragraph' ? (holdsOne(child) ? child : []) : (thinned(child) ?? []),
    );
    if (children.length === 0) return box.legend && box;
    // The items of a flex box or a grid have no say in the static position of a child.
    const isAmongItems = box.kind !== 'block' && children.every((child) => boxes.has(child as Box));
    return fillsItsWidth(box) && (stacksChildren(box) || isAmongItems) ? ({ ...box, children } as Box) : box;
  }

  const skeleton = { ...tree, root: tree.root && thinned(tree.root) };
  const space = { width, height: ENDLESS, isRoll: true, footnoteStyle: undefined, context };
  const positions = new Map<Box, Placeholder>();
  for (let start: BodyStart | undefined = DOCUMENT_START; start; ) {
    const { fixed, next } = layoutBody(skeleton, start, space);
    for (const at of fixed) if (!positions.has(at.box)) positions.set(at.box, at);
    start = next;
  }
  return positions;
}

/** Its width does not depend on its content. */
function fillsItsWidth({ style }: Box): boolean {
  return isInFlow(style) && !isContentKeyword(style.width);
}

/** No child stands beside another. */
function stacksChildren({ kind, style }: Box): boolean {
  if (kind === 'flex') return style.flexDirection.startsWith('column') && style.flexWrap === 'nowrap';
  return kind === 'block' && !hasColumns(style);
}
