// Finds the lines that `text-box-trim` cuts the leading from.
// https://drafts.csswg.org/css-inline-3/#text-box-trim
import type { Draft } from '../core/draft.js';
import { isInFlow } from '../css/predicates.js';
import type { BlockBox, Box, Paragraph } from './box.js';

export function markTrimmedLines(block: BlockBox): void {
  const { textBoxTrim } = block.style;
  const first = textBoxTrim === 'trim-end' ? undefined : paragraphAt('Top', block);
  const last = textBoxTrim === 'trim-start' ? undefined : paragraphAt('Bottom', block);
  if (first) first.trimsStart = true;
  if (last) last.trimsEnd = true;
}

/** Returns undefined if padding or a border lies between the block's edge and the line. */
function paragraphAt(side: 'Top' | 'Bottom', { children }: BlockBox): Draft<Paragraph> | undefined {
  const counts = (child: Box | Paragraph): boolean => child.kind === 'paragraph' || isInFlow(child.style);
  const child = side === 'Top' ? children.find(counts) : children.findLast(counts);
  if (child?.kind !== 'block') return child?.kind === 'paragraph' ? child : undefined;
  return child.style[`padding${side}`] === 0 && child.style[`border${side}Width`] === 0
    ? paragraphAt(side, child)
    : undefined;
}
