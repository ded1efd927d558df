// Stacks a block's children, and chooses where among them the page ends.
// https://drafts.csswg.org/css2/#block-formatting

import type { BlockBox, Box, Paragraph } from '../../boxes/box.js';
import { isFloated, isLifted } from '../../css/predicates.js';
import { breakBetween, forcesBreakAfter, movedWhole, standsInFlow } from '../breaking/breaks.js';
import { layoutParagraph } from '../inline/paragraph.js';
import { type Resume, type ResumeBase, resumeOf, type Stop } from '../model/resume.js';
import { EPSILON, type ForcedBreak, type Room, roomAbove } from '../model/space.js';
import { placeBlock } from './block-child.js';
import { type FlowSite, placeFloat, withFloats, withWaiting } from './floats.js';
import { NO_STRUT, strutSize } from './margins.js';
import { addMarker } from './marker.js';
import { staticPosition } from './static-position.js';
import type { Cursor, FlowContent, MarginJoins, Step } from './step.js';
import { runAt } from './waiting-floats.js';

/** A child, and where it goes on. */
interface ChildPlace {
  readonly index: number;
  readonly child: Resume | undefined;
}

export interface BlockResume extends ChildPlace, ResumeBase<'block'> {
  /** Margins are kept after a forced break, and dropped after any other. */
  readonly forced?: boolean;
  /** The child's end was moved here to stay with what follows. Moving it on again might never end. */
  readonly wasMoved?: boolean;
  /** Earlier children whose overflow goes on beside the flow. */
  readonly overflowing?: readonly ChildPlace[];
}

/** A child that is on the page. */
interface Placed {
  readonly index: number;
  readonly step: Step;
  readonly breakBefore: 'auto' | 'avoid' | 'impossible';
}

export function flowChildren(
  box: BlockBox,
  site: FlowSite,
  joins: MarginJoins,
  from?: Resume,
): FlowContent | undefined {
  const content = new BlockFlow(box, site, joins, resumeOf('block', from)).run();
  return content && box.marker && !from ? addMarker(content, box, box.marker, site) : content;
}

function resumeAt(index: number, child: Resume | undefined, stop: Stop): BlockResume {
  return { kind: 'block', stop, index, child };
}

class BlockFlow {
  readonly #box: BlockBox;
  readonly #site: FlowSite;
  readonly #joins: MarginJoins;
  readonly #from: BlockResume | undefined;
  readonly #start: Cursor;
  #placed: Placed[] = [];
  /** How far the search for a child in the flow has come. */
  #nextInFlow = 0;

  constructor(box: BlockBox, site: FlowSite, joins: MarginJoins, from: BlockResume | undefined) {
    this.#box = box;
    this.#site = site;
    this.#joins = joins;
    this.#from = from;
    this.#start = { y: 0, strut: NO_STRUT, spent: from ? !from.forced : joins.spent, held: false };
  }

  run(): FlowContent | undefined {
    const { children } = this.#box;
    const { room } = this.#site.area;
    if (this.#from?.overflowing && !this.#continueOverflow(this.#from.overflowing)) return undefined;
    let previous: Box | Paragraph | undefined;
    for (let index = this.#from?.index ?? 0; index < children.length; index++) {
      const child = children[index];
      const lifted = !standsInFlow(child);
      const next = lifted ? previous && this.#afterForcedBreak(previous, index) : child;
      const between = room && previous && next ? breakBetween(previous, next, room.kind) : 'auto';
      if (typeof between === 'object') {
        return this.#finish({ ...resumeAt(index, undefined, between.stop), forced: true }, between);
      }
      const breakBefore = previous && !lifted ? between : 'impossible';
      const step = this.#place(index, room);
      if (!step) return this.#breakBefore(index, breakBefore);
      this.#placed.push({ index, step, breakBefore });
      if (step.resume && !step.resume.isOverflow) {
        return this.#finish(resumeAt(index, step.resume, step.resume.stop), step.forcedBreak);
      }
      index += step.moreChildren ?? 0;
      if (!lifted) previous = children[index];
    }
    return this.#placed.at(-1)?.step.onlyWaits ? this.#breakBefore(children.length, 'auto') : this.#finish();
  }

  /** Overflow takes no room from the flow. Returns false if some of it cannot start here. */
  #continueOverflow(overflowing: readonly ChildPlace[]): boolean {
    for (const { index, child } of overflowing) {
      const step = this.#place(index, this.#site.area.room, child);
      if (!step) return false;
      const beside = { ...step, cursor: this.#start, firstBaseline: undefined, lastBaseline: undefined };
      this.#placed.push({ index, step: beside, breakBefore: 'impossible' });
    }
    return true;
  }

  /** A running header that follows a forced break belongs on the new page, with the child that this returns. */
  #afterForcedBreak(previous: Box | Paragraph, index: number): Box | Paragraph | undefined {
    if (!forcesBreakAfter(previous)) return undefined;
    const { children } = this.#box;
    this.#nextInFlow = Math.max(this.#nextInFlow, index + 1);
    while (this.#nextInFlow < children.length && !standsInFlow(children[this.#nextInFlow])) this.#nextInFlow++;
    return children[this.#nextInFlow];
  }

  #resumeOf(index: number): Resume | undefined {
    return index === this.#from?.index ? this.#from.child : undefined;
  }

  /** Places a child below those that are on the page. */
  #place(index: number, room: Room | undefined, from = this.#resumeOf(index)): Step | undefined {
    const child = this.#box.children[index];
    const last = this.#placed.at(-1)?.step;
    const cursor = last?.cursor ?? this.#start;
    let site = last ? withFloats(this.#site, last.floats) : this.#site;
    if (room !== site.area.room) site = { ...site, area: { ...site.area, room } };
    const top = cursor.y + strutSize(cursor.strut);
    if (child.kind === 'paragraph') return layoutParagraph(child, site, cursor, from);
    if (isLifted(child.style)) {
      const items = [staticPosition(child, this.#box.style, site, top)];
      return { items, cursor, floats: site.floats };
    }
    if (!isFloated(child.style)) return placeBlock(child, this.#box.style, site, cursor, this.#joins.cleared, from);
    const float = placeFloat(child, site, top, cursor.y <= EPSILON);
    if (float) return { items: [float.item], cursor, floats: float.floats };
    // The floats right after it must wait too.
    const run = runAt(this.#box, index, room?.kind ?? 'page', site.area.context);
    return { items: [], cursor, floats: withWaiting(run, site), onlyWaits: true, moreChildren: run.length - 1 };
  }

  /**
   * The child at `index` does not fit. Finds the last break that no rule forbids. If there is none, it drops the rules one by one.
   * https://drafts.csswg.org/css-break-3/#unforced-breaks
   */
  #breakBefore(index: number, rule: Placed['breakBefore']): FlowContent | undefined {
    // Floats that nothing has passed need not wait apart from the flow.
    const waiter = this.#placed.at(-1)?.step.onlyWaits ? this.#placed.pop() : undefined;
    if (waiter) return this.#breakBefore(waiter.index, waiter.breakBefore);
    const room = this.#site.area.room as Room;
    const here = resumeAt(index, this.#resumeOf(index), movedWhole(this.#box.children[index], room.kind));
    if (rule === 'auto') return this.#finish(here);
    const placed = [...this.#placed];
    const earlier = this.#breakEarlier(room);
    if (earlier || !room.atTop) return earlier;
    // A later page would have no more room.
    this.#placed = placed;
    return (rule === 'avoid' && this.#cut(index, { ...room, retry: 'last-resort' })) || this.#finish(here);
  }

  /** Takes placed children back, until a break is allowed in one or before it. */
  #breakEarlier(room: Room): FlowContent | undefined {
    for (let last = this.#placed.pop(); last; last = this.#placed.pop()) {
      const { index, step } = last;
      const stop: Stop = { reason: 'keep-with-next', origin: this.#box.children[index].origin };
      const hasHeight = step.cursor.y > (this.#placed.at(-1)?.step.cursor.y ?? 0);
      const wasMoved = this.#from?.wasMoved && index === this.#from.index;
      const inside = hasHeight && !wasMoved && this.#cut(index, roomAbove(room, step.cursor.y), stop);
      if (inside) return inside;
      if (last.breakBefore === 'auto') return this.#finish(resumeAt(index, undefined, stop));
    }
    return undefined;
  }

  /** Ends the page inside a child, if that breaks in this room. */
  #cut(index: number, room: Room, stop?: Stop): FlowContent | undefined {
    const step = this.#place(index, room);
    if (!step?.resume || step.resume.isOverflow) return undefined;
    this.#placed.push({ index, step, breakBefore: 'avoid' });
    return this.#finish({ ...resumeAt(index, step.resume, stop ?? step.resume.stop), wasMoved: true });
  }

  #finish(resume?: BlockResume, forcedBreak?: ForcedBreak): FlowContent {
    const placed = this.#placed;
    const { y, strut, held } = placed.at(-1)?.step.cursor ?? this.#start;
    const passes = this.#joins.passesBottom && !held;
    // A margin never asks for another page.
    const withMargin = Math.min(y + strutSize(strut), Math.max(y, this.#site.area.room?.left ?? Infinity));
    let firstBaseline: number | undefined;
    let lastBaseline: number | undefined;
    let overflows = false;
    for (const { step } of placed) {
      firstBaseline ??= step.firstBaseline;
      lastBaseline = step.lastBaseline ?? lastBaseline;
      overflows ||= step.resume?.isOverflow === true;
    }
    return {
      items: placed.length === 1 ? placed[0].step.items : placed.flatMap(({ step }) => step.items),
      height: Math.max(0, passes ? y : withMargin),
      firstBaseline,
      lastBaseline,
      resume: overflows ? this.#withOverflow(resume) : resume,
      forcedBreak:
        forcedBreak ?? (overflows ? placed.find(({ step }) => step.forcedBreak)?.step.forcedBreak : undefined),
      lineCounts:
        this.#box.style.lineClamp === 'none' ? undefined : placed.flatMap(({ step }) => step.lineCounts ?? []),
      trailing: passes ? strut : NO_STRUT,
      floats: (placed.at(-1)?.step ?? this.#site).floats,
    };
  }

  #withOverflow(resume: BlockResume | undefined): BlockResume {
    const overflowing = this.#placed.flatMap(({ index, step }) =>
      step.resume?.isOverflow ? { index, child: step.resume } : [],
    );
    const end = this.#box.children.length;
    return { ...(resume ?? { ...resumeAt(end, undefined, overflowing[0].child.stop), isOverflow: true }), overflowing };
  }
}
