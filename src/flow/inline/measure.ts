// A paragraph's pieces, remembered for as long as that is cheaper than cutting them again.

import type { Fragment, PageField, Paragraph } from '../../boxes/box.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import type { Piece } from './piece.js';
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

/** A short one is measured again when a field reads otherwise than it did. A long one is kept if it can be. */
function measureWithFields(paragraph: Paragraph, context: FlowContext): MeasuredParagraph {
  let hasStandIns = false;
  const fill = (fragment: Fragment): Fragment => {
    if (fragment.kind !== 'text' || !fragment.field || fragment.field.kind === 'leader') return fragment;
    const text = context.fieldText(fragment.field);
    hasStandIns ||= text === undefined;
    return { ...fragment, text: text ?? fragment.text };
  };
  const fragments = paragraph.fragments.map(fill);
  const reading = fragments.filter(isField).map(textOf).join('\n');
  const memo = context.memo(FILLED);
  const known = memo.get(paragraph);
  if (known?.reading === reading) return known.measured;
  const measured = new PieceCutter(
    { ...paragraph, fragments, firstLine: paragraph.firstLine?.map(fill) },
    context,
  ).run();
  if (measured.pieces.length > MANY_PIECES && !hasStandIns && !fragments.some(isString) && numbersAreWords(measured)) {
    const { pieces, bidiBase, firstLine } = measured;
    const lasting = { pieces: pieces.map(withField), bidiBase, firstLine: firstLine?.map(withField) };
    context.memo(LONG).set(paragraph, lasting);
    return lasting;
  }
  memo.set(paragraph, { reading, measured });
  return measured;
}

/** A named string may have any number of words on the next page. */
function isString(fragment: Fragment): boolean {
  return fragment.kind === 'text' && fragment.field?.kind === 'string';
}

/** Then a line can read each anew when it takes it, and the other pieces serve all pages. */
function numbersAreWords({ pieces }: MeasuredParagraph): boolean {
  return pieces.every((piece) => !pageNumberIn(piece) || piece.text === textOf(piece.fragment));
}

function pageNumberIn({ fragment }: Piece): PageField | undefined {
  const field = fragment.kind === 'text' ? fragment.field : undefined;
  return field?.kind === 'page' || field?.kind === 'pages' ? field : undefined;
}

function withField(piece: Piece): Piece {
  const field = pageNumberIn(piece);
  return field ? { ...piece, field } : piece;
}

function isField(fragment: Fragment): boolean {
  return fragment.kind === 'text' && fragment.field !== undefined;
}
