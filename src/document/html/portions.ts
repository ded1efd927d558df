// The portions of some HTML that a document's columns and pages get, with their fields filled in.
import type { BoxTree } from '../../boxes/box-tree.js';
import { childItem, type FlowContext, type Frame, groupFrame, type Room } from '../../flow/index.js';
import { layoutInBounds } from '../../pages/body/in-bounds.js';
import { type Body, type BodyStart, DOCUMENT_START } from '../../pages/body/page-body.js';
import { type FoundMarks, findMarks, marksAfter, NO_MARKS, type PageMarks } from '../../pages/margins/running-marks.js';
import { type PageFacts, readField } from '../../pages/read-fields.js';
import type { DocumentState } from '../state.js';

/** The place that one portion has. */
export interface Slot {
  readonly width: number;
  readonly room: Room;
  readonly facts: Omit<PageFacts, 'marks'>;
}

export interface Portion extends Body {
  readonly found: FoundMarks;
  readonly marks: PageMarks;
}

/** Until the document is rendered, a total or a target's page keeps room for this number. */
const LIKELY_NUMBER = 88;

/** What fields show on the current page, while the document is still being drawn. */
export function likelyFacts(state: DocumentState): Slot['facts'] {
  const likely = (): number => Math.max(LIKELY_NUMBER, state.pages.length);
  return { number: Math.max(1, state.pageIndex + 1), total: likely, counterAt: likely };
}

/** `before` is the portion that this one follows. */
export function layoutPortion(tree: BoxTree, before: Portion | undefined, slot: Slot, context: FlowContext): Portion {
  const start: BodyStart = before?.next ?? DOCUMENT_START;
  const earlier = before?.marks ?? NO_MARKS;
  const attempt = (marks: PageMarks): Portion => {
    const own = context.forPage((field) => readField(field, { ...slot.facts, marks }, tree.paging));
    const body = layoutInBounds(tree, start, own, slot.width, slot.room);
    const found = findMarks(body, slot.facts.number, true);
    return { ...body, found, marks: marksAfter(earlier, found) };
  };
  const portion = attempt(marksAfter(earlier, { strings: [], running: [] }));
  // A field can show the strings that its own page sets only once they are found.
  const showsOldStrings = portion.found.strings.length > 0 && tree.paging.fields.some(({ kind }) => kind === 'string');
  return showsOldStrings ? attempt(portion.marks) : portion;
}

/** Lays the HTML out again in the same slots. What they no longer hold goes below the last, so that nothing is lost. */
export function refill(
  tree: BoxTree,
  slots: readonly Slot[],
  context: FlowContext,
): { frame: Frame; anchors: string[] }[] {
  let portion: Portion | undefined;
  return slots.map((slot, index) => {
    let frame = groupFrame(slot.width, 0, []);
    const anchors: string[] = [];
    for (let { room } = slot; !portion || portion.next; room = { ...room, left: room.whole, atTop: true }) {
      portion = layoutPortion(tree, portion, { ...slot, room }, context);
      const items = [...frame.items, childItem(portion.frame, 0, frame.height, 'block')];
      frame = groupFrame(slot.width, frame.height + portion.frame.height, items);
      for (const anchor of portion.found.anchors) anchors.push(anchor);
      if (index < slots.length - 1) break;
    }
    return { frame, anchors };
  });
}
