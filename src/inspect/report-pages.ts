// Turns pages into the plain data of report.ts.

import { textOf } from '../audit/item-text.js';
import { type Rect, transformRect } from '../core/geometry.js';
import { Sliced } from '../flow/index.js';
import type { Overlay, Page } from '../pages/page.js';
import { explainEnding } from './explain-ending.js';
import { Names, type Sources } from './names.js';
import { type Placed, type PlacedBox, type PlacedTextItem, placeBody, placeBoxes } from './placed-boxes.js';
import type { BoxReport, LayoutReport, PageReport, ReportNode, TextReport } from './report.js';

export class ReportBuilder {
  readonly #names: Names;
  readonly #pages: PageReport[] = [];

  constructor(sources: Sources) {
    this.#names = new Names(sources);
  }

  get report(): LayoutReport {
    return { pages: this.#pages };
  }

  /** An overlay that shows the page total comes long after its page, and is added to that. */
  add(part: Page | Overlay): void {
    if (part.kind === 'overlay') {
      const page = this.#pages[part.pageIndex];
      const body = [...page.body, ...this.#nodes(part.fixed ? placeBody(part.fixed) : [])];
      this.#pages[part.pageIndex] = { ...page, body, margins: this.#nodes(placeBoxes(part.margins)) };
      return;
    }
    const body = this.#nodes(placeBody(part));
    this.#pages.push({
      number: this.#pages.length + 1,
      width: rounded(part.width),
      height: rounded(part.height),
      area: roundedRect(part.area),
      scale: part.scale,
      ending: explainEnding(part.ending.reason, this.#names.ofElement(part.ending.origin), body),
      body,
      margins: [],
    });
    if (part.overlay) this.add(part.overlay);
  }

  #nodes(placed: readonly Placed[]): ReportNode[] {
    return placed.map((each) => (each.kind === 'box' ? this.#box(withoutWrapper(each)) : textReport(each)));
  }

  #box({ box, frame, matrix, children }: PlacedBox): BoxReport {
    const { display, position, float } = box.style;
    return {
      type: 'box',
      ...this.#names.ofBox(box),
      display,
      position: typeof position === 'string' && position !== 'static' ? position : undefined,
      float: float === 'none' ? undefined : float,
      ...roundedRect(transformRect(matrix, { x: 0, y: 0, width: frame.width, height: frame.height })),
      continued: frame.sliced & Sliced.top ? true : undefined,
      continues: frame.sliced & Sliced.bottom ? true : undefined,
      children: this.#nodes(children),
    };
  }
}

/** A table has two frames: a wrapper that also holds its captions, and the table proper. One node shows both. */
function withoutWrapper(placed: PlacedBox): PlacedBox {
  if (placed.box.kind !== 'table') return placed;
  const isProper = (child: Placed): child is PlacedBox =>
    child.kind === 'box' && child.box.kind === 'table' && child.box.treeOrder === placed.box.treeOrder;
  return { ...placed, children: placed.children.flatMap((child) => (isProper(child) ? child.children : child)) };
}

function textReport({ item, matrix }: PlacedTextItem): TextReport {
  const { ascent, descent } = item.font;
  const area = transformRect(matrix, { x: 0, y: -ascent, width: item.width, height: ascent + descent });
  return { type: 'text', text: textOf(item), ...roundedRect(area) };
}

/** Hundredths of a pixel are finer than layout's 64ths. */
function rounded(pixels: number): number {
  return Math.round(pixels * 100) / 100 || 0;
}

function roundedRect({ x, y, width, height }: Rect): Rect {
  return { x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height) };
}
