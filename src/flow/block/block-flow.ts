// Stacks a block's children, and chooses where among them the page ends.
// https://drafts.csswg.org/css2/#block-formatting

import type { BlockBox, Box, Paragraph } from '../../boxes/box.js';
import { isFloated, isLifted } from '../../css/predicates.js';
import { breakBetween, forcesBreakAfter, movedWhole, standsInFlow } from '../breaking/breaks.js';
import type { Item } from '../frames/frame.js';
import { layoutParagraph } from '../inline/paragraph.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf, type Stop } from '../model/resume.js';
import { type Content, EPSILON, type ForcedBreak, type Room, roomBelow } from '../model/space.js';
import { placeBlock } from './block-child.js';
import { type Floats, type FlowSite, placeFloat, withFloats } from './floats.js';
import { NO_STRUT, type Strut, strutSize } from './margins.js';
import { addMarker } from './marker.js';
import { staticPosition } from './static-position.js';

/** How the children's margins meet those of their parent. */
export interface MarginJoins {
  /** The first margins have been counted above the parent, or dropped at a break. */
  readonly spent: boolean;
  /** The box at which that ends, because it has clearance. */
  readonly cleared: Box | undefined;
  /** The last margin collapses with the parent's bottom margin. */
  readonly passesBottom: boolean;
}

/** How far the flow has come. */
export interface Cursor {
  /** The last edge that margins do not collapse across. */
  readonly y: number;
  /** The margins below that edge, which the next child's will collapse with. */
  readonly strut: Strut;
  /** The margins here were already counted above the parent, or dropped at a page break. */
  readonly spent: boolean;
  /** The strut began at an empty box with clearance, and so stays inside the parent. */
  readonly held: boolean;
}

/** What placing one child gives. */
export interface Step {
  readonly items: readonly Item[];
  readonly cursor: Cursor;
  /** Those of the formatting context, with any that the child has added. */
  readonly floats: Floats;
  readonly firstBaseline?: number;
  readonly lastBaseline?: number;
  readonly resume?: Resume;
  readonly forcedBreak?: ForcedBreak;
}

export interface FlowContent extends Content {
  readonly trailing: Strut;
  readonly floats: Floats;
}

export interface BlockResume extends ResumeBase<'block'> {
  readonly index: number;
  readonly child: Resume | undefined;
  /** Margins are kept after a forced break, and dropped after any other. */
  readonly forced?: boolean;
  /** The child's end was moved here to stay with what follows. Moving it on again might never end. */
  readonly wasMoved?: boolean;
}

/** A child that is on the page. */
interface Placed {
  readonly index: number;
  readonly step: Step;
  readonly avoidsBreakBefore: boolean;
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
  readonly #placed: Placed[] = [];

  constructor(box: BlockBox, site: FlowSite, joins: MarginJoins, from: BlockResume | undefined) {
    this.#box = box;
    this.#site = site;
    this.#joins = joins;
    this.#from = from;
    this.#start = { y: 0, strut: NO_STRUT, spent: from ? !from.forced : joins.spent, held: false };
  }

  run(): FlowContent | undefined {
    const { children } = this.#box;
    const { area } = this.#site;
    let previous: Box | Paragraph | undefined;
    for (let index = this.#from?.index ?? 0; index < children.length; index++) {
      const child = children[index];
      const lifted = !standsInFlow(child);
      const next = lifted ? previous && this.#afterForcedBreak(previous, index) : child;
      const between = area.room && previous && next ? breakBetween(previous, next, area.room.kind) : 'auto';
      if (typeof between === 'object') {
        return this.#finish({ ...resumeAt(index, undefined, between.stop), forced: true }, between);
      }
      const step = this.#place(index, this.#site);
      if (!step) return this.#breakBefore(index, between === 'avoid', previous !== undefined);
      this.#placed.push({ index, step, avoidsBreakBefore: between === 'avoid' || !previous || lifted });
      if (step.resume) return this.#finish(resumeAt(index, step.resume, step.resume.stop), step.forcedBreak);
      if (!lifted) previous = child;
    }
    return this.#finish();
  }

  /** A running header that follows a forced break belongs on the new page, with the child that this gives. */
  #afterForcedBreak(previous: Box | Paragraph, index: number): Box | Paragraph | undefined {
    return forcesBreakAfter(previous)
      ? this.#box.children.find((child, i) => i > index && standsInFlow(child))
      : undefined;
  }

  /** Places a child below those that are on the page. */
  #place(index: number, start: FlowSite): Step | undefined {
    const child = this.#box.children[index];
    const last = this.#placed.at(-1)?.step;
    const cursor = last?.cursor ?? this.#start;
    const site = last ? withFloats(start, last.floats) : start;
    const from = index === this.#from?.index ? this.#from.child : undefined;
    const top = cursor.y + strutSize(cursor.strut);
    if (child.kind === 'paragraph') return layoutParagraph(child, site, cursor, from);
    if (isLifted(child.style)) {
      return { items: [staticPosition(child, this.#box.style, site, top)], cursor, floats: site.floats };
    }
    if (!isFloated(child.style)) return placeBlock(child, this.#box.style, site, cursor, this.#joins.cleared, from);
    const float = placeFloat(child, site, top, cursor.y <= EPSILON);
    return float && { items: [float.item], cursor, floats: float.floats };
  }

  /**
   * The child at `index` does not fit. Finds the last break that no rule forbids.
   * https://drafts.csswg.org/css-break/#unforced-breaks
   */
  #breakBefore(index: number, avoided: boolean, hasPrevious: boolean): FlowContent | undefined {
    const { atTop, kind } = this.#site.area.room as Room;
    const from = index === this.#from?.index ? this.#from.child : undefined;
    const here = resumeAt(index, from, movedWhole(this.#box.children[index], kind));
    if (hasPrevious && !avoided) return this.#finish(here);
    const placed = [...this.#placed];
    for (let last = this.#placed.pop(); last; last = this.#placed.pop()) {
      const stop: Stop = { reason: 'keep-with-next', origin: this.#box.children[last.index].origin };
      const inside = this.#breakInside(last, stop);
      if (inside) return inside;
      if (!last.avoidsBreakBefore) return this.#finish(resumeAt(last.index, undefined, stop));
    }
    if (!atTop) return undefined;
    // Nothing better is to be had on a later page.
    for (const entry of placed) this.#placed.push(entry);
    return this.#finish(here);
  }

  /** Lays a placed child out again with a little too little room, so that its end goes on to the next page. */
  #breakInside(entry: Placed, stop: Stop): FlowContent | undefined {
    const site = this.#site;
    const { room } = site.area;
    const bottom = entry.step.cursor.y;
    if (!room || bottom <= (this.#placed.at(-1)?.step.cursor.y ?? 0)) return undefined;
    if (this.#from?.wasMoved && entry.index === this.#from.index) return undefined;
    const step = this.#place(entry.index, {
      ...site,
      area: { ...site.area, room: roomBelow(room, room.left - bottom + 1, true) },
    });
    if (!step?.resume) return undefined;
    this.#placed.push({ ...entry, step });
    return this.#finish({ ...resumeAt(entry.index, step.resume, stop), wasMoved: true });
  }

  #finish(resume?: BlockResume, forcedBreak?: ForcedBreak): FlowContent {
    const placed = this.#placed;
    const { y, strut, held } = placed.at(-1)?.step.cursor ?? this.#start;
    const passes = this.#joins.passesBottom && !held;
    // A margin never asks for another page.
    const withMargin = Math.min(y + strutSize(strut), Math.max(y, this.#site.area.room?.left ?? Infinity));
    let firstBaseline: number | undefined;
    let lastBaseline: number | undefined;
    for (const { step } of placed) {
      firstBaseline ??= step.firstBaseline;
      lastBaseline = step.lastBaseline ?? lastBaseline;
    }
    return {
      items: placed.length === 1 ? placed[0].step.items : placed.flatMap(({ step }) => step.items),
      height: Math.max(0, passes ? y : withMargin),
      firstBaseline,
      lastBaseline,
      resume,
      forcedBreak,
      trailing: passes ? strut : NO_STRUT,
      floats: (placed.at(-1)?.step ?? this.#site).floats,
    };
  }
}
