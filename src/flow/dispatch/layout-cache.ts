// Flex, grid and table layout try each child more than once. Without this cache, each level of nesting would double the work.

import type { Box } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import { mayForceBreak } from '../breaking/breaks.js';
import { MemoSlot } from '../model/context.js';
import type { Resume } from '../model/resume.js';
import { fits, type Laid, type Layout, type Room, type Space } from '../model/space.js';

interface Entry {
  readonly space: Space;
  readonly from: Resume | undefined;
  readonly laid: Laid | undefined;
}

const LAYOUTS = new MemoSlot<Box, Entry[]>('page');
const ENTRIES_PER_BOX = 8;

export function cachedLayout(box: Box, space: Space, from: Resume | undefined, layout: Layout<Box>): Laid | undefined {
  if (isLeaf(box)) return layout(box, space, from);
  const memo = space.context.memo(LAYOUTS);
  const entries = memo.get(box) ?? [];
  for (const entry of entries) {
    if (entry.from === from && sameOffer(box, entry.space, space) && suitsRoom(box, entry, space)) return entry.laid;
  }
  const laid = layout(box, space, from);
  if (entries.push({ space, from, laid }) > ENTRIES_PER_BOX) entries.shift();
  memo.set(box, entries);
  return laid;
}

/** Most cells hold one piece of text, which is quicker to lay out again than to remember. */
function isLeaf(box: Box): boolean {
  if (box.kind === 'table' || box.legend) return false;
  if (box.kind === 'block' && box.text !== undefined) return true;
  if (box.kind === 'replaced' || box.children.length === 0) return true;
  const [child] = box.children;
  return (
    box.children.length === 1 &&
    child.kind === 'paragraph' &&
    child.fragments.length === 1 &&
    child.fragments[0].kind === 'text'
  );
}

/** Compares all of two spaces but their rooms. Each context has a cache of its own. */
function sameOffer(box: Box, a: Space, b: Space): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.containingWidth === b.containingWidth &&
    a.availableWidth === b.availableWidth &&
    a.heightIsDefinite === b.heightIsDefinite &&
    a.heightIsMinimum === b.heightIsMinimum &&
    a.decoration === b.decoration &&
    sameEdges(a.border, b.border) &&
    (a.containingHeight === b.containingHeight || !(a.context.quirks || refersToContainingHeight(box)))
  );
}

function sameEdges(a: Edges | undefined, b: Edges | undefined): boolean {
  return a?.top === b?.top && a?.right === b?.right && a?.bottom === b?.bottom && a?.left === b?.left;
}

export function refersToContainingHeight({ style }: Box): boolean {
  return [style.height, style.minHeight, style.maxHeight].some(
    (size) => typeof size === 'object' || size === 'stretch',
  );
}

function sameRoom(a: Room | undefined, b: Room | undefined): boolean {
  return (
    a?.left === b?.left &&
    a?.atTop === b?.atTop &&
    a?.whole === b?.whole &&
    a?.kind === b?.kind &&
    a?.mayOverflow === b?.mayOverflow &&
    a?.reserved === b?.reserved &&
    a?.retry === b?.retry
  );
}

/** A box that was laid out whole serves wherever it fits. */
function suitsRoom(box: Box, { space: earlier, laid }: Entry, space: Space): boolean {
  if (sameRoom(earlier.room, space.room)) return true;
  if (earlier.room || !laid) return false;
  return fits(laid.frame.reachBottom, space.room) && !mayForceBreak(box, space.context);
}
