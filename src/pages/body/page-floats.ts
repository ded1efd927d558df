// The boxes that leave the flow for the head or foot of their page: `float: top`, `float: bottom` and footnotes.
// https://drafts.csswg.org/css-page-floats-3/#float-property
// https://drafts.csswg.org/css-gcpm-3/#footnotes
import type { Box } from '../../boxes/box.js';
import { pageBox, returnedToFlow } from '../../boxes/paged/margin-box.js';
import type { Edges, Size } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import {
  autoMarginShare,
  bordersOf,
  childItem,
  type FlowContext,
  type Frame,
  groupFrame,
  horizontal,
  type Item,
  insetsOf,
  layoutBox,
  makeFrame,
  marginsOf,
  type Placeholder,
  paddingOf,
  placeChild,
  type Resume,
  spaceIn,
  vertical,
} from '../../flow/index.js';
import { placePositioned } from './positioned-boxes.js';

type Place = 'top' | 'bottom' | 'footnote';

/** A page float that waits for a page, or for its next one. */
export interface PageFloat {
  readonly source: Box;
  readonly box: Box;
  readonly resume: Resume | undefined;
}

interface Stacked {
  readonly float: PageFloat;
  readonly frame: Frame;
  readonly rest: PageFloat | undefined;
}

export function isPageFloat({ box: { style } }: Placeholder): boolean {
  return style.float === 'top' || style.float === 'bottom' || style.float === 'footnote';
}

export function pageFloat(source: Box): PageFloat {
  return { source, box: returnedToFlow(source), resume: undefined };
}

/** The three stacks of one page. */
export class FloatAreas {
  readonly #size: Size;
  readonly #context: FlowContext;
  readonly #footnoteStyle: ComputedStyle | undefined;
  #stacked: Stacked[] = [];
  /** What all three take of the page's height. */
  height = 0;

  constructor(size: Size, context: FlowContext, footnoteStyle: ComputedStyle | undefined) {
    this.#size = size;
    this.#context = context;
    this.#footnoteStyle = footnoteStyle;
  }

  get topHeight(): number {
    return this.#stack('top').height;
  }

  /** The parts that did not fit. */
  get rests(): PageFloat[] {
    return this.#stacked.flatMap(({ rest }) => rest ?? []);
  }

  holds(source: Box): boolean {
    return this.#stacked.some(({ float }) => float.source === source);
  }

  /**
   * Adds a float, if the stacks then take at most `limit`. With `cut`, as much of it as fits is enough; with `force`,
   * something is added in any case.
   */
  add(float: PageFloat, limit: number, fit: 'whole' | 'cut' | 'force'): boolean {
    const place = float.source.style.float as Place;
    const opensArea = place === 'footnote' && !this.#stacked.some((other) => other.float.source.style.float === place);
    const around = vertical(this.#margins(float.box)) + (opensArea ? this.#footnoteEdges().height : 0);
    const room = {
      left: limit - this.height - around,
      whole: this.#size.height,
      atTop: fit === 'force',
      kind: 'page',
    } as const;
    const width = this.#size.width - (place === 'footnote' ? this.#footnoteEdges().width : 0);
    const laid = layoutBox(float.box, spaceIn(this.#context, width, this.#size.height, { room }), float.resume);
    if (!laid || (laid.resume && fit === 'whole')) return false;
    const frame = placePositioned(laid.frame, this.#context, { passesOn: ({ style }) => style.position === 'fixed' });
    this.#stacked.push({ float, frame, rest: laid.resume && { ...float, resume: laid.resume } });
    this.height += laid.frame.height + around;
    return true;
  }

  /** Drops the floats that are not wanted after all. The room that was kept for them stays empty. */
  keep(wanted: (source: Box) => boolean): void {
    this.#stacked = this.#stacked.filter(({ float }) => wanted(float.source));
  }

  /** On a page area of this height. Footnotes go lowest. */
  items(height: number): Item[] {
    if (this.#stacked.length === 0) return [];
    const [top, bottom, notes] = [this.#stack('top'), this.#stack('bottom'), this.#footnoteArea()];
    return [
      childItem(top, 0, 0, 'block'),
      childItem(bottom, 0, height - notes.height - bottom.height, 'block'),
      childItem(notes, 0, height - notes.height, 'block'),
    ];
  }

  /** A float's margins are capped, since they must leave it room on an empty page, or it would never end. */
  #margins({ style }: Box): Edges {
    const margin = marginsOf(style, this.#size.width);
    const most = this.#size.height / 3;
    return { ...margin, top: Math.min(margin.top, most), bottom: Math.min(margin.bottom, most) };
  }

  #footnoteEdges(): Size {
    const style = this.#footnoteStyle;
    if (!style) return { width: 0, height: 0 };
    const [margin, insets] = [marginsOf(style, this.#size.width), insetsOf(style, this.#size.width)];
    return { width: horizontal(margin) + horizontal(insets), height: vertical(margin) + vertical(insets) };
  }

  #stack(place: Place): Frame {
    const { width } = this.#size;
    const items: Item[] = [];
    let y = 0;
    for (const { float, frame } of this.#stacked) {
      if (float.source.style.float !== place) continue;
      const margin = this.#margins(float.box);
      const x = margin.left + (autoMarginShare(float.box.style) ?? 0) * (width - frame.width - horizontal(margin));
      items.push(placeChild(frame, x, y + margin.top, 'block', { width, percentageHeight: undefined }));
      y += frame.height + vertical(margin);
    }
    return groupFrame(0, y, items);
  }

  #footnoteArea(): Frame {
    const notes = this.#stack('footnote');
    const style = this.#footnoteStyle;
    if (!style || notes.items.length === 0) return notes;
    const { width } = this.#size;
    const margin = marginsOf(style, width);
    const height = notes.height + vertical(insetsOf(style, width));
    const edges = { border: bordersOf(style), padding: paddingOf(style, width) };
    const area = makeFrame({
      box: pageBox(style),
      width: width - horizontal(margin),
      height,
      ...edges,
      items: notes.items,
    });
    return groupFrame(0, height + vertical(margin), [childItem(area, margin.left, margin.top, 'block')]);
  }
}
