// Stacks a block's children, and chooses where among them the page ends.
import type { BlockBox, Box, Paragraph } from '../../boxes/box.js';
import { isFloated, isLifted } from '../../css/predicates.js';
import { breakBetween, forcesBreakAfter, standsInFlow } from '../breaking/breaks.js';
import type { Item } from '../frames/frame.js';
import { layoutParagraph } from '../inline/paragraph.js';
import { type Content, EPSILON, type ForcedBreak, type Resume, roomBelow } from '../model/space.js';
import { placeBlock } from './block-child.js';
import { type Floats, type FlowSite, placeFloat } from './floats.js';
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
  readonly strut: Strut;
  readonly spent: boolean;
  /** The strut began at an empty box with clearance, and so stays inside the parent. */
  readonly held: boolean;
}

/** What placing one child gives. */
export interface Step {
  readonly items: readonly Item[];
  readonly cursor: Cursor;
  readonly firstBaseline?: number;
  readonly lastBaseline?: number;
  readonly resume?: Resume;
  readonly forcedBreak?: ForcedBreak;
}

export interface FlowContent extends Content {
  readonly trailing: Strut;
}

interface BlockResume {
  readonly index: number;
  readonly child: Resume | undefined;
  /** Margins are kept after a forced break, and dropped after any other. */
  readonly forced: boolean;
  /** The child's end was moved here to stay with what follows. Moving it on again might never end. */
  readonly wasMoved?: boolean;
}

/** A child that is on the page, and the floats as they were before it. */
interface Placed {
  readonly index: number;
  readonly step: Step;
  readonly floats: Floats;
  readonly avoidsBreakBefore: boolean;
}

export function flowChildren(
  box: BlockBox,
  site: FlowSite,
  joins: MarginJoins,
  from?: Resume,
): FlowContent | undefined {
  const { floats } = site.root;
  const content = new BlockFlow(box, site, joins, from as BlockResume | undefined).run();
  return content && box.marker && !from ? addMarker(content, box, box.marker, { ...site, root: { floats } }) : content;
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
    const { area, root } = this.#site;
    let previous: Box | Paragraph | undefined;
    for (let index = this.#from?.index ?? 0; index < children.length; index++) {
      const child = children[index];
      const lifted = !standsInFlow(child);
      const next = lifted ? previous && this.#afterForcedBreak(previous, index) : child;
      const between = area.room && previous && next ? breakBetween(previous, next, area.room.kind) : 'auto';
      if (typeof between === 'object') return this.#finish({ index, child: undefined, forced: true }, between);
      const { floats } = root;
      const step = this.#place(index, this.#site);
      if (!step) {
        root.floats = floats;
        return this.#breakBefore(index, between === 'avoid', previous !== undefined);
      }
      this.#placed.push({ index, step, floats, avoidsBreakBefore: between === 'avoid' || !previous || lifted });
      if (step.resume) return this.#finish({ index, child: step.resume, forced: false }, step.forcedBreak);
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

  #place(index: number, site: FlowSite): Step | undefined {
    const child = this.#box.children[index];
    const cursor = this.#placed.at(-1)?.step.cursor ?? this.#start;
    const from = index === this.#from?.index ? this.#from.child : undefined;
    const top = cursor.y + strutSize(cursor.strut);
    const atTop = cursor.y <= EPSILON;
    if (child.kind === 'paragraph') return layoutParagraph(child, site, cursor, from);
    if (isLifted(child.style)) return { items: [staticPosition(child, this.#box.style, site, top)], cursor };
    if (!isFloated(child.style)) return placeBlock(child, this.#box.style, site, cursor, this.#joins.cleared, from);
    const item = placeFloat(child, site, top, atTop);
    return item && { items: [item], cursor };
  }

  /** The child at `index` does not fit. CSS Fragmentation §4.4: finds the last break that no rule forbids. */
  #breakBefore(index: number, avoided: boolean, hasPrevious: boolean): FlowContent | undefined {
    const here = { index, child: index === this.#from?.index ? this.#from.child : undefined, forced: false };
    if (hasPrevious && !avoided) return this.#finish(here);
    const placed = [...this.#placed];
    const { root, area } = this.#site;
    const { floats } = root;
    for (let last = this.#placed.pop(); last; last = this.#placed.pop()) {
      const inside = this.#breakInside(last);
      if (inside) return inside;
      root.floats = last.floats;
      if (!last.avoidsBreakBefore) return this.#finish({ index: last.index, child: undefined, forced: false });
    }
    if (!area.room?.atTop) return undefined;
    // Nothing better is to be had on a later page.
    for (const entry of placed) this.#placed.push(entry);
    root.floats = floats;
    return this.#finish(here);
  }

  /** Lays a placed child out again with a little too little room, so that its end goes on to the next page. */
  #breakInside(entry: Placed): FlowContent | undefined {
    const site = this.#site;
    const { room } = site.area;
    const bottom = entry.step.cursor.y;
    if (!room || bottom <= (this.#placed.at(-1)?.step.cursor.y ?? 0)) return undefined;
    if (this.#from?.wasMoved && entry.index === this.#from.index) return undefined;
    site.root.floats = entry.floats;
    const step = this.#place(entry.index, {
      ...site,
      area: { ...site.area, room: roomBelow(room, room.left - bottom + 1, true) },
    });
    if (!step?.resume) return undefined;
    this.#placed.push({ ...entry, step });
    return this.#finish({ index: entry.index, child: step.resume, forced: false, wasMoved: true });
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
    };
  }
}
