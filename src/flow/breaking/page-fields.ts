import type { BlockBox, Box, Paragraph } from '../../boxes/box.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { sectionsOf } from '../table/sections.js';

const SHOWS_FIELDS = new MemoSlot<Box, boolean>();
const MANY_FRAGMENTS = 16;

/** Whether a box's text depends on its page, as a page number does. A frame from another page cannot serve for it. */
export function showsPageFields(box: Box | Paragraph, context: FlowContext): boolean {
  if (box.kind === 'replaced' || (box.kind === 'block' && box.text !== undefined)) return false;
  if (box.kind === 'paragraph') {
    return box.fragments.some((fragment) =>
      fragment.kind === 'box' ? showsPageFields(fragment.box, context) : fragment.kind === 'text' && fragment.field,
    );
  }
  const memo = context.memo(SHOWS_FIELDS);
  const known = memo.get(box);
  if (known !== undefined) return known;
  const shows = (child: Box | Paragraph): boolean => showsPageFields(child, context);
  const found =
    box.kind === 'table'
      ? box.captions.some(shows) || sectionsOf(box).some(({ rows }) => rows.some(({ cells }) => cells.some(shows)))
      : box.children.some(shows);
  // A cell that holds only text is quick to look at again, and a statement has very many.
  if (box.kind !== 'block' || box.children.length > 1 || holdsManyFragments(box)) memo.set(box, found);
  return found;
}

function holdsManyFragments({ children: [child] }: BlockBox): boolean {
  return child?.kind === 'paragraph' && child.fragments.length > MANY_FRAGMENTS;
}
