// Fills one column. A positioned box whose containing block is in the columns goes on in the next, as the flow does.
// https://drafts.csswg.org/css-position-3/#abspos-breaking
import type { BlockBox } from '../../boxes/box.js';
import { layoutBlockContent } from '../block/formatting-root.js';
import { groupFrame, type Placeholder } from '../frames/frame.js';
import { takePlaceholders } from '../frames/placeholders.js';
import type { Resume, ResumeBase } from '../model/resume.js';
import { type Area, type Content, NO_CONTENT, type Room } from '../model/space.js';
import { continueAbsolutes } from '../positioned/containing-block.js';

export interface ColumnResume extends ResumeBase<'column'> {
  /** Undefined where only positioned boxes go on. */
  readonly flow: Resume | undefined;
  readonly positioned: readonly Placeholder[];
}

export function layoutColumn(
  box: BlockBox,
  area: Area & { room: Room },
  from: Resume | undefined,
): Content | undefined {
  const before = from?.kind === 'column' ? from : undefined;
  const content = before && !before.flow ? NO_CONTENT : layoutBlockContent(box, area, before ? before.flow : from);
  if (!content) return undefined;
  const carried = before ? continueAbsolutes(before.positioned, area.context, area.room) : [];
  const whole = groupFrame(area.width, content.height, [...content.items, ...carried]);
  const { frame, taken } = takePlaceholders(whole, ({ rest }) => rest !== undefined);
  if (taken.length === 0) return { ...content, items: frame.items };
  const positioned = taken.map((at) => ({ ...at, y: at.rest?.top ?? 0 }));
  const stop = content.resume?.stop ?? { reason: 'split', origin: taken[0].box.origin };
  return { ...content, items: frame.items, resume: { kind: 'column', stop, flow: content.resume, positioned } };
}
