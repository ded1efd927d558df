// A containing block over several pages is one rectangle, so `top` counts from its first page.
// https://drafts.csswg.org/css-position-3/#abspos-breaking
import type { Box, PaintedBox, Paragraph } from '../../boxes/box.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsFixed, isLifted, isPositioned } from '../../css/predicates.js';

function hangsFromTop({ style }: Box): boolean {
  return style.position === 'absolute' && style.top !== 'auto';
}

function containsAbsolutes({ style }: { readonly style: ComputedStyle }): boolean {
  return isPositioned(style) || containsFixed(style);
}

/** Of all that makes a containing block, only these apply to an inline box. */
function inlineContainsAbsolutes({ style }: { readonly style: ComputedStyle }): boolean {
  return isPositioned(style) || style.effectsContainFixed === 'all';
}

/** The boxes that hang from the top of this containing block, wherever in it they stand. */
export function boxesFromTop(block: PaintedBox): Box[] {
  const found: Box[] = [];
  const visit = (box: Box | Paragraph): void => {
    if (box.kind === 'paragraph') visitText(box);
    else if (hangsFromTop(box)) found.push(box);
    else if (!containsAbsolutes(box) && !isLifted(box.style)) visitChildren(box);
  };
  const visitText = ({ fragments }: Paragraph): void => {
    let positionedDepth = 0;
    for (const fragment of fragments) {
      if (fragment.kind === 'box' && positionedDepth === 0) visit(fragment.box);
      else if (fragment.kind === 'open' && inlineContainsAbsolutes(fragment.box)) positionedDepth++;
      else if (fragment.kind === 'close' && inlineContainsAbsolutes(fragment.box)) positionedDepth--;
    }
  };
  const visitChildren = (box: PaintedBox): void => {
    if ('children' in box) box.children.forEach(visit);
    if (box.kind !== 'table') return;
    box.captions.forEach(visit);
    // A head or foot repeats, with what is positioned in it.
    for (const section of box.bodies) {
      if (containsAbsolutes(section)) continue;
      for (const row of section.rows) if (!containsAbsolutes(row)) row.cells.forEach(visit);
    }
  };
  visitChildren(block);
  return found;
}
