// All that stands in a page's margins, and how much room it needs there.

import type { BlockBox } from '../../boxes/box.js';
import { type MarginSources, marginBox } from '../../boxes/paged/margin-box.js';
import type { Warn } from '../../core/diagnostics.js';
import { clamp } from '../../core/geometry.js';
import type { PageStyles } from '../../css/cascade/page-styles.js';
import {
  childItem,
  type FlowContext,
  type Frame,
  groupFrame,
  horizontal,
  type Item,
  makeFrame,
  measureBox,
  spaceIn,
  walkFrames,
} from '../../flow/index.js';
import { placePositioned } from '../body/positioned-boxes.js';
import { DEFAULT_MARGIN, type PageGeometry, type PageOptions, PX_PER_MM } from '../page-geometry.js';
import type { Furniture } from './furniture.js';
import { layoutMarginBoxes, rowHeight } from './margin-boxes.js';
import { watermarkItem } from './watermark.js';

type Side = 'top' | 'bottom';

/** A header keeps this far from the paper's edge, which printers cannot reach, and this far from the body. */
const EDGE_CLEARANCE = 6 * PX_PER_MM;
const BODY_CLEARANCE = 2 * PX_PER_MM;

/** Positioned text that stands further into the page than this share of it is meant to lie over the body. */
const DEEPEST_BAND = 0.15;

/** A header and a footer together leave the body at least this share of the page. */
const LEAST_BODY = 0.1;

/** The least margins that hold what a page shows in them. */
export type MarginNeeds = Readonly<Record<Side, number>>;

/** The page with its margins grown as far as they need, unless that would leave too little for the body. */
export function withRoomFor(needs: MarginNeeds, geometry: PageGeometry, warn: Warn): PageGeometry {
  const { margin, height } = geometry;
  const [top, bottom] = [Math.max(margin.top, needs.top), Math.max(margin.bottom, needs.bottom)];
  if (top - margin.top + bottom - margin.bottom < 0.1) return geometry;
  if (top + bottom <= height * (1 - LEAST_BODY)) return { ...geometry, margin: { ...margin, top, bottom } };
  const hint = 'Make them shorter, or the page larger.';
  warn('overflow', 'The header and footer leave no room for the body, and so overlap it.', { hint });
  return geometry;
}

/** How far a band's text reaches into the page from its edge. Text in the side margins is in nobody's way. */
function depthOfText(page: Frame, side: Side, { width, height, margin }: PageGeometry): number {
  let deepest = 0;
  walkFrames(page, true, {
    enter: ({ box }) => !box?.style.transforms.length,
    leaf(item, x, y) {
      if (item.kind !== 'text' || x + item.width <= margin.left || x >= width - margin.right) return;
      const depth = side === 'top' ? y + item.font.descent : height - y + item.font.ascent;
      if (depth < height * DEEPEST_BAND) deepest = Math.max(deepest, depth);
    },
  });
  return deepest;
}

export class PageMargins {
  readonly #boxes = new Map<string, BlockBox>();
  readonly #furniture: Furniture;
  readonly #context: FlowContext;
  /** As the options and `@page` give it, before any margin has grown. */
  readonly #given: PageGeometry;
  readonly #spansSheet: boolean;

  constructor(
    styles: PageStyles,
    given: PageGeometry,
    furniture: Furniture,
    sources: MarginSources,
    context: FlowContext,
    headerLayout: PageOptions['headerLayout'],
  ) {
    this.#spansSheet = headerLayout === 'sheet';
    this.#furniture = furniture;
    this.#context = context;
    this.#given = given;
    for (const [name, style] of styles.marginBoxes) {
      const box = name === 'footnote' ? undefined : marginBox(style, sources);
      if (box) this.#boxes.set(name, { ...box, marginName: name });
    }
  }

  /** The margin that keeps the body clear of what stands on that side. */
  needed(side: Side): number {
    const band = this.#spansSheet ? undefined : this.#band(side);
    const row = this.#rowHeight(side);
    const given = this.#given.margin[side];
    if (!band) return Math.max(given, row);
    const margin = Math.max(given, Math.max(row, Math.min(given, EDGE_CLEARANCE)) + band.height + BODY_CLEARANCE);
    if (!band.hasPlaceholders) return margin;
    const placed = this.#onPage(band, side, this.#given, this.#offsetOf(band, side, margin));
    return Math.max(margin, depthOfText(placed, side, this.#given));
  }

  /** In the coordinates of the sheet. */
  frame(geometry: PageGeometry): Frame {
    const { width, height, margin, surround } = geometry;
    const rows = { top: margin.top, bottom: margin.bottom };
    const bands: Item[] = [];
    for (const side of ['top', 'bottom'] as const) {
      const band = this.#band(side);
      if (!band) continue;
      if (!this.#spansSheet) rows[side] = this.#offsetOf(band, side, margin[side]);
      bands.push(childItem(this.#onPage(band, side, geometry, this.#spansSheet ? 0 : rows[side]), 0, 0, 'atomic'));
    }
    const { watermark } = this.#furniture;
    const items = [...layoutMarginBoxes(this.#boxes, geometry, rows, this.#context), ...bands];
    if (watermark) items.push(watermarkItem(watermark, geometry, this.#context));
    return makeFrame({ box: undefined, width, height, originX: surround, originY: surround, items });
  }

  /** How far a band stands from the paper's edge. Margin boxes keep to that edge, and it goes between them and the body. */
  #offsetOf(band: Frame, side: Side, margin: number): number {
    const spare = margin - band.height - BODY_CLEARANCE;
    return this.#rowHeight(side) > 0 ? spare : clamp(spare, 0, clamp(spare / 2, EDGE_CLEARANCE, DEFAULT_MARGIN));
  }

  /** As in Chromium, the containing block of a band's positioned boxes is the whole page. */
  #onPage(band: Frame, side: Side, { width, height, margin }: PageGeometry, offset: number): Frame {
    const left = this.#spansSheet ? 0 : margin.left;
    const item = childItem(band, left, side === 'top' ? offset : height - offset - band.height, 'atomic');
    return placePositioned(groupFrame(width, height, [item]), this.#context);
  }

  #rowHeight(side: Side): number {
    return this.#boxes.size === 0 ? 0 : rowHeight(this.#boxes, side, this.#given, this.#context);
  }

  #band(side: Side): Frame | undefined {
    const box = side === 'top' ? this.#furniture.header : this.#furniture.footer;
    const { width, margin } = this.#given;
    if (!box) return undefined;
    if (this.#spansSheet) return measureBox(box, spaceIn(this.#context, width, margin[side]));
    return measureBox(box, spaceIn(this.#context, width - horizontal(margin), undefined));
  }
}
