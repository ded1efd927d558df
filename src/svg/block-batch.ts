// Draws many small rectangles, such as the squares of a QR code, with no seams between them.
import type { Rect } from '../core/geometry.js';
import type { Canvas } from '../graphics/canvas.js';
import type { Color } from '../graphics/color.js';
import { rectPath } from '../graphics/shapes.js';

export interface Block {
  readonly rect: Rect;
  readonly color: Color;
}

/**
 * Fills blocks of one colour as one path, since readers show seams between separate fills that touch. Grouping
 * by colour changes the painting order, so colours share a batch only while each block has a grid cell to itself.
 */
export class BlockBatch {
  readonly #canvas: Canvas;
  readonly #byColor = new Map<string, Block[]>();
  readonly #cells = new Set<string>();
  #first: Rect | undefined;
  #isGrid = true;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
  }

  add(block: Block): void {
    const { r, g, b, cmyk } = block.color;
    const key = `${r} ${g} ${b} ${cmyk}`;
    const cell = cellOf(block.rect, this.#first ?? block.rect);
    const keepsGrid = this.#isGrid && cell !== undefined && !this.#cells.has(cell);
    if (this.#first && !keepsGrid && !(this.#byColor.size === 1 && this.#byColor.has(key))) {
      this.flush();
      this.add(block);
      return;
    }
    this.#first ??= block.rect;
    this.#isGrid = keepsGrid;
    if (cell) this.#cells.add(cell);
    const blocks = this.#byColor.get(key);
    if (blocks) blocks.push(block);
    else this.#byColor.set(key, [block]);
  }

  flush(): void {
    for (const blocks of this.#byColor.values()) {
      this.#canvas.fill(
        blocks.flatMap((block) => rectPath(block.rect)),
        blocks[0].color,
      );
    }
    this.#byColor.clear();
    this.#cells.clear();
    this.#first = undefined;
    this.#isGrid = true;
  }
}

/** Takes `unit` as one cell of a grid. Returns the column and row of the cell that `rect` fills exactly, if any. */
function cellOf(rect: Rect, unit: Rect): string | undefined {
  const [column, row] = [(rect.x - unit.x) / unit.width, (rect.y - unit.y) / unit.height];
  const errors = [
    column - Math.round(column),
    row - Math.round(row),
    rect.width / unit.width - 1,
    rect.height / unit.height - 1,
  ];
  return errors.every((error) => Math.abs(error) < 0.01) ? `${Math.round(column)} ${Math.round(row)}` : undefined;
}
