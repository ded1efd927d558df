// A fixed box shows on every page. It is laid out once for all pages of one size, unless it shows a field.
// https://drafts.csswg.org/css-position-3/#fixed-cb

import type { Box } from '../../boxes/box.js';
import type { BoxTree } from '../../boxes/box-tree.js';
import type { Rect, Size } from '../../core/geometry.js';
import {
  type ChildItem,
  childItem,
  type FieldReader,
  type FlowContext,
  type Frame,
  groupFrame,
  layoutAbsolute,
  makeFrame,
  type Placeholder,
  placeholderAt,
} from '../../flow/index.js';
import { placePositioned } from './positioned-boxes.js';
import { SharedGroups } from './shared-groups.js';
import { foreseeStaticPositions } from './static-positions.js';

/** Each page gets fixed boxes of its own up to about this many frames and words. It shares the rest with the others. */
const MOST_UNSHARED = 300;
/** A box counts as at least this many, since the audit compares each with all the others. */
const LEAST_SIZE = 25;
const MOST_SETTINGS = 8;

/** A box, and then the fixed boxes inside it. */
interface Laid {
  readonly items: readonly ChildItem[];
  readonly showsFields: boolean;
}

/** The boxes as they stand on all pages of one size and place on the sheet. */
interface Setting {
  readonly laid: Map<Box, Laid>;
  /** How many of the boxes that have moved are laid out at their new place. */
  moves: number;
  /** Of the boxes that the flow has yet to meet. Set when the first is asked for. */
  foreseen?: ReadonlyMap<Box, Placeholder>;
  /** Set on the second page. */
  division?: { readonly own: readonly Box[]; readonly shared: SharedGroups | undefined };
}

export class FixedBoxes {
  readonly #boxes: ReadonlySet<Box>;
  readonly #context: FlowContext;
  readonly #tree: BoxTree;
  readonly #staticPositions = new Map<Box, Placeholder>();
  readonly #moved: Box[] = [];
  readonly #settings = new Map<string, Setting>();

  constructor(boxes: readonly Box[], tree: BoxTree, context: FlowContext) {
    this.#boxes = new Set(boxes);
    this.#tree = tree;
    this.#context = context;
  }

  get isEmpty(): boolean {
    return this.#boxes.size === 0;
  }

  /** A box keeps, on all later pages, the static position that it has where the flow meets it. */
  notePosition(at: Placeholder): void {
    if (!this.#boxes.has(at.box) || this.#staticPositions.has(at.box)) return;
    this.#staticPositions.set(at.box, at);
    if (usesStaticPosition(at.box)) this.#moved.push(at.box);
  }

  /** Adds them to a page area. `place` holds all numbers that say where on its sheet the area is painted. */
  addTo(area: Frame, place: readonly number[], fieldText: FieldReader): Frame {
    if (this.isEmpty) return area;
    const setting = this.#settingFor(`${area.width} ${area.height} ${place}`);
    const { laid } = setting;
    if (laid.size > 0) setting.division ??= divide(laid);
    const layOut = (box: Box): Laid => laid.set(box, this.#layOut(box, area, setting, fieldText)).get(box) as Laid;
    for (const box of this.#moved.slice(setting.moves)) {
      const { items } = layOut(box);
      setting.division?.shared?.replace(box, items[0]);
    }
    setting.moves = this.#moved.length;
    const own = Array.from(setting.division?.own ?? this.#boxes, (box) => {
      const known = laid.get(box);
      return known && !known.showsFields ? known.items : layOut(box).items;
    });
    const shared = setting.division?.shared?.root() ?? [];
    return makeFrame({ ...area, items: area.items.concat(own.flat(), shared) });
  }

  #settingFor(key: string): Setting {
    const setting = this.#settings.get(key) ?? { laid: new Map(), moves: 0 };
    const [oldest] = this.#settings.set(key, setting).keys();
    if (this.#settings.size > MOST_SETTINGS) this.#settings.delete(oldest);
    return setting;
  }

  /** A box that the flow has yet to meet starts from the top of the page area, as far across as it will later. */
  #staticPositionOf(box: Box, whole: Rect, setting: Setting): Placeholder {
    const met = this.#staticPositions.get(box);
    if (met) return met;
    if (isStaticAcross(box) && !setting.foreseen) {
      const unmet = [...this.#boxes].filter((each) => isStaticAcross(each) && !this.#staticPositions.has(each));
      setting.foreseen = foreseeStaticPositions(this.#tree, new Set(unmet), whole.width, this.#context.afresh());
    }
    const { x, width, alignX } = setting.foreseen?.get(box) ?? {
      ...whole,
      alignX: Number(box.style.direction === 'rtl'),
    };
    return placeholderAt(box, { ...whole, x, width }, alignX);
  }

  #layOut(box: Box, { width, height }: Size, setting: Setting, fieldText: FieldReader): Laid {
    let showsFields = false;
    const context = this.#context.afresh((field) => {
      showsFields = true;
      return fieldText(field);
    });
    const whole = { x: 0, y: 0, width, height };
    const at = this.#staticPositionOf(box, whole, setting);
    const direction = this.#tree.root?.style.direction ?? 'ltr';
    const { frame, x, y } = layoutAbsolute(at, at.containingBlock ?? whole, direction, context);
    const { items } = placePositioned(groupFrame(width, height, [childItem(frame, x, y, 'block')]), context);
    return { items: items as ChildItem[], showsFields };
  }
}

function isStaticAcross({ style }: Box): boolean {
  return style.left === 'auto' && style.right === 'auto';
}

function usesStaticPosition(box: Box): boolean {
  return isStaticAcross(box) || (box.style.top === 'auto' && box.style.bottom === 'auto');
}

function divide(laid: ReadonlyMap<Box, Laid>): Setting['division'] {
  const own: Box[] = [];
  const shared = new Map<Box, ChildItem>();
  let size = 0;
  for (const [box, { items, showsFields }] of [...laid].sort(([a], [b]) => a.treeOrder - b.treeOrder)) {
    if (size <= MOST_UNSHARED) size += Math.max(LEAST_SIZE, sizeOf(items[0].frame));
    if (size <= MOST_UNSHARED || showsFields || items.length > 1) own.push(box);
    else shared.set(box, items[0]);
  }
  return { own, shared: shared.size > 0 ? new SharedGroups(shared) : undefined };
}

function sizeOf({ items }: Frame): number {
  let size = 1;
  for (const item of items)
    size += item.kind === 'child' ? sizeOf(item.frame) : item.kind === 'text' ? item.runs.length : 1;
  return size;
}
