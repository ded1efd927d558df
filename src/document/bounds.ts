// Bounding boxes follow Prawn's manual: https://prawnpdf.org/manual.pdf
import type { Point } from './values.js';

/** The box that the cursor moves in. Points count from its bottom left corner; absolute ones from the page's. */
export interface Bounds {
  readonly width: number;
  /** A stretchy box, which was given no height, is as tall as the cursor has gone down in it. */
  readonly height: number;
  readonly stretchy: boolean;
  readonly parent: Bounds | undefined;
  /** In a column box, `left` and `right` are those of the current column. */
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly topLeft: Point;
  readonly topRight: Point;
  readonly bottomLeft: Point;
  readonly bottomRight: Point;
  readonly absoluteLeft: number;
  readonly absoluteRight: number;
  readonly absoluteTop: number;
  readonly absoluteBottom: number;
  /** Goes to the next column, or to the top of the bounds on the next page. */
  movePastBottom(): void;
}

interface Cursor {
  readonly y: number;
  movePastBottom(): void;
}

/** All that can change in a box. It is replaced whole, so that a transaction can put it back. */
export interface BoxGeometry {
  readonly x: number;
  readonly top: number;
  readonly width: number;
  /** Undefined for a stretchy box. */
  readonly height: number | undefined;
  readonly stretched: number;
  readonly leftIndent: number;
  readonly rightIndent: number;
  readonly column: number;
}

export interface Columns {
  readonly count: number;
  readonly spacer: number;
  readonly reflowMargins: boolean;
}

const ONE_COLUMN: Columns = { count: 1, spacer: 0, reflowMargins: false };

export class BoundingBox implements Bounds {
  readonly parent: BoundingBox | undefined;
  readonly columns: Columns;
  geometry: BoxGeometry;
  readonly #cursor: Cursor;

  constructor(
    cursor: Cursor,
    parent: BoundingBox | undefined,
    area: Pick<BoxGeometry, 'x' | 'top' | 'width' | 'height'>,
    columns = ONE_COLUMN,
  ) {
    this.#cursor = cursor;
    this.parent = parent;
    this.columns = columns;
    this.geometry = { ...area, stretched: 0, leftIndent: 0, rightIndent: 0, column: 0 };
  }

  change(changes: Partial<BoxGeometry>): void {
    this.geometry = { ...this.geometry, ...changes };
  }

  movePastBottom(): void {
    this.#cursor.movePastBottom();
  }

  /** Grows a stretchy box down to the cursor. */
  stretch(): void {
    const { top, height, stretched } = this.geometry;
    if (height === undefined && top - this.#cursor.y > stretched) this.change({ stretched: top - this.#cursor.y });
  }

  /** The nearest box, from this one outwards, that has a height of its own. */
  get reference(): BoundingBox {
    return this.stretchy && this.parent ? this.parent.reference : this;
  }

  /** Where flowing content starts on the page: the left of the current column. */
  get leftSide(): number {
    return this.absoluteLeft + this.left;
  }

  get #columnWidth(): number {
    const { count, spacer } = this.columns;
    return (this.geometry.width - spacer * (count - 1)) / count;
  }

  get stretchy(): boolean {
    return this.geometry.height === undefined;
  }

  get width(): number {
    return this.#columnWidth - this.geometry.leftIndent - this.geometry.rightIndent;
  }

  get height(): number {
    this.stretch();
    return this.geometry.height ?? this.geometry.stretched;
  }

  get left(): number {
    return this.geometry.column * (this.#columnWidth + this.columns.spacer);
  }

  get right(): number {
    return this.left + this.width;
  }

  get top(): number {
    return this.height;
  }

  get bottom(): number {
    return 0;
  }

  get topLeft(): Point {
    return [this.left, this.top];
  }

  get topRight(): Point {
    return [this.right, this.top];
  }

  get bottomLeft(): Point {
    return [this.left, 0];
  }

  get bottomRight(): Point {
    return [this.right, 0];
  }

  get absoluteLeft(): number {
    return this.geometry.x + this.geometry.leftIndent;
  }

  get absoluteRight(): number {
    return this.absoluteLeft + this.width;
  }

  get absoluteTop(): number {
    return this.geometry.top;
  }

  get absoluteBottom(): number {
    return this.geometry.top - this.height;
  }
}
