// A paragraph's pieces, remembered for as long as that is cheaper than cutting them again.

import type { Fragment, Paragraph } from '../../boxes/box.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { type MeasuredParagraph, PieceCutter, textOf } from './piece-cutter.js';

const LONG = new MemoSlot<Paragraph, MeasuredParagraph>();
const RECENT = new MemoSlot<Paragraph, MeasuredParagraph>('page');
const FILLED = new MemoSlot<Paragraph, { reading: string; measured: MeasuredParagraph }>();
/** A paragraph this long may take many pages, and is kept. Others are cheaper to measure again than to keep. */
const MANY_PIECES = 500;
const MOST_RECENT_PARAGRAPHS = 256;

export function measureParagraph(paragraph: Paragraph, context: FlowContext): MeasuredParagraph {
  const recent = context.memo(RECENT);
  const known = recent.get(paragraph) ?? context.memo(LONG).get(paragraph);
  if (known) return known;
  if (paragraph.fragments.some(isField)) return measureWithFields(paragraph, context);
  const measured = new PieceCutter(paragraph, context).run();
  if (recent.size === MOST_RECENT_PARAGRAPHS) context.forget(RECENT);
  context.memo(measured.pieces.length > MANY_PIECES ? LONG : RECENT).set(paragraph, measured);
  return measured;
}

/** It is measured again only when a field reads otherwise than it did. */
function measureWithFields(paragraph: Paragraph, context: FlowContext): MeasuredParagraph {
  const fill = (fragment: Fragment): Fragment =>
    fragment.kind === 'text' && fragment.field && fragment.field.kind !== 'leader'
      ? { ...fragment, text: context.fieldText(fragment.field) ?? fragment.text }
      : fragment;
  const fragments = paragraph.fragments.map(fill);
  const reading = fragments.filter(isField).map(textOf).join('\n');
  const memo = context.memo(FILLED);
  const known = memo.get(paragraph);
  if (known?.reading === reading) return known.measured;
  const measured = new PieceCutter(
    { ...paragraph, fragments, firstLine: paragraph.firstLine?.map(fill) },
    context,
  ).run();
  memo.set(paragraph, { reading, measured });
  return measured;
}

function isField(fragment: Fragment): boolean {
  return fragment.kind === 'text' && fragment.field !== undefined;
}
