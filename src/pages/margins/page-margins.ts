// All that stands in a page's margins, and how much room it needs there.
import type { BlockBox, Box } from '../../boxes/box.js';
import { type MarginSources, marginBox } from '../../boxes/paged/margin-box.js';
import { clamp } from '../../core/geometry.js';
import type { PageStyles } from '../../css/cascade/page-styles.js';
import {
  childItem,
  type FlowContext,
  type Frame,
  horizontal,
  type Item,
  makeFrame,
  measureBox,
  spaceIn,
} from '../../flow/index.js';
import { DEFAULT_MARGIN, type PageGeometry, PX_PER_MM } from '../page-geometry.js';
import { layoutMarginBoxes, rowHeight } from './margin-boxes.js';
import { watermarkItem } from './watermark.js';

/** What the options of these names put on every page. */
export interface Furniture {
  readonly header?: Box;
  readonly footer?: Box;
  readonly watermark?: Box;
}

type Side = 'top' | 'bottom';

/** A header keeps this far from the paper's edge, which printers cannot reach, and this far from the body. */
const EDGE_CLEARANCE = 6 * PX_PER_MM;
const BODY_CLEARANCE = 2 * PX_PER_MM;

export class PageMargins {
  readonly #boxes = new Map<string, BlockBox>();
  readonly #furniture: Furniture;
  readonly #context: FlowContext;
  /** As the options and `@page` give it, before any margin has grown. */
  readonly #given: PageGeometry;

  constructor(
    styles: PageStyles,
    given: PageGeometry,
    furniture: Furniture,
    sources: MarginSources,
    context: FlowContext,
  ) {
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
    const band = this.#band(side);
    const row = this.#rowHeight(side);
    const given = this.#given.margin[side];
    if (!band) return Math.max(given, row);
    return Math.max(given, Math.max(row, Math.min(given, EDGE_CLEARANCE)) + band.height + BODY_CLEARANCE);
  }

  /** In the coordinates of the sheet. */
  frame(geometry: PageGeometry): Frame {
    const { width, height, margin, surround } = geometry;
    const rows = { top: margin.top, bottom: margin.bottom };
    const bands: Item[] = [];
    for (const side of ['top', 'bottom'] as const) {
      const band = this.#band(side);
      if (!band) continue;
      const spare = margin[side] - band.height - BODY_CLEARANCE;
      // Margin boxes keep to the paper's edge, and the header goes between them and the body.
      rows[side] =
        this.#rowHeight(side) > 0 ? spare : clamp(spare, 0, clamp(spare / 2, EDGE_CLEARANCE, DEFAULT_MARGIN));
      bands.push(
        childItem(band, margin.left, side === 'top' ? rows.top : height - rows.bottom - band.height, 'atomic'),
      );
    }
    const { watermark } = this.#furniture;
    const items = [...layoutMarginBoxes(this.#boxes, geometry, rows, this.#context), ...bands];
    if (watermark) items.push(watermarkItem(watermark, geometry, this.#context));
    return makeFrame({ box: undefined, width, height, originX: surround, originY: surround, items });
  }

  #rowHeight(side: Side): number {
    return this.#boxes.size === 0 ? 0 : rowHeight(this.#boxes, side, this.#given, this.#context);
  }

  #band(side: Side): Frame | undefined {
    const box = side === 'top' ? this.#furniture.header : this.#furniture.footer;
    const { width, margin } = this.#given;
    return box && measureBox(box, spaceIn(this.#context, width - horizontal(margin), undefined));
  }
}
