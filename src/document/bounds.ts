// Bounding boxes follow Prawn's manual: https://prawnpdf.org/manual.pdf
import { type Block, checkBlock, optionsAndBlock, runThenRestore } from './blocks.js';
import { number, type Point } from './values.js';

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
  readonly absoluteTopLeft: Point;
  readonly absoluteTopRight: Point;
  readonly absoluteBottomLeft: Point;
  readonly absoluteBottomRight: Point;
  /** The origin of the bounds on the page: the same as `absoluteBottomLeft`. */
  readonly anchor: Point;
  /** The edges of the current column, from the left of the page. */
  readonly leftSide: number;
  readonly rightSide: number;
  /** A column's width, whatever its indent. */
  readonly bareColumnWidth: number;
  /** The same, plus the gap to the next column. */
  readonly widthOfColumn: number;
  /** The nearest box, from this one outwards, that has a height of its own. */
  readonly referenceBounds: Bounds;
  /** How far the box is indented. */
  readonly totalLeftPadding: number;
  readonly totalRightPadding: number;
  /** Narrows the box for the block. The four calls below do so until they are undone. */
  indent<Result>(left: number, right: number | Block<Result>, block?: Block<Result>): Result;
  addLeftPadding(amount: number): void;
  addRightPadding(amount: number): void;
  subtractLeftPadding(amount: number): void;
  subtractRightPadding(amount: number): void;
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

  indent<Result>(left: number, right: number | Block<Result>, block?: Block<Result>): Result {
    const [amount = 0, given] = optionsAndBlock<number, Block<Result>>(right, block);
    const run = checkBlock(given);
    const { leftIndent, rightIndent } = this.geometry;
    this.change({ leftIndent: leftIndent + number(left, 'left'), rightIndent: rightIndent + number(amount, 'right') });
    return runThenRestore(run, () => this.change({ leftIndent, rightIndent }));
  }

  addLeftPadding(amount: number): void {
    this.change({ leftIndent: this.totalLeftPadding + number(amount, 'amount') });
  }

  addRightPadding(amount: number): void {
    this.change({ rightIndent: this.totalRightPadding + number(amount, 'amount') });
  }

  subtractLeftPadding(amount: number): void {
    this.addLeftPadding(-number(amount, 'amount'));
  }

  subtractRightPadding(amount: number): void {
    this.addRightPadding(-number(amount, 'amount'));
  }

  get totalLeftPadding(): number {
    return this.geometry.leftIndent;
  }

  get totalRightPadding(): number {
    return this.geometry.rightIndent;
  }

  /** Grows a stretchy box down to the cursor. */
  stretch(): void {
    const { top, height, stretched } = this.geometry;
    if (height === undefined && top - this.#cursor.y > stretched) this.change({ stretched: top - this.#cursor.y });
  }

  get referenceBounds(): BoundingBox {
    return this.stretchy && this.parent ? this.parent.referenceBounds : this;
  }

  get leftSide(): number {
    return this.absoluteLeft + this.left;
  }

  get rightSide(): number {
    return this.leftSide + this.width;
  }

  get widthOfColumn(): number {
    return this.bareColumnWidth + this.columns.spacer;
  }

  get bareColumnWidth(): number {
    const { count, spacer } = this.columns;
    return (this.geometry.width - spacer * (count - 1)) / count;
  }

  get stretchy(): boolean {
    return this.geometry.height === undefined;
  }

  get width(): number {
    return this.bareColumnWidth - this.geometry.leftIndent - this.geometry.rightIndent;
  }

  get height(): number {
    this.stretch();
    return this.geometry.height ?? this.geometry.stretched;
  }

  get left(): number {
    return this.geometry.column * this.widthOfColumn;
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

  get absoluteTopLeft(): Point {
    return [this.absoluteLeft, this.absoluteTop];
  }

  get absoluteTopRight(): Point {
    return [this.absoluteRight, this.absoluteTop];
  }

  get absoluteBottomLeft(): Point {
    return [this.absoluteLeft, this.absoluteBottom];
  }

  get absoluteBottomRight(): Point {
    return [this.absoluteRight, this.absoluteBottom];
  }

  get anchor(): Point {
    return this.absoluteBottomLeft;
  }
}
