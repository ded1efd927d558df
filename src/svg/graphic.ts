import { IDENTITY, type Matrix, type Rect, transformRect } from '../core/geometry.js';
import type { BlendMode, Canvas, FillRule, Mask, Path } from '../graphics/canvas.js';
import type { Color } from '../graphics/color.js';
import { boundsOfPoints, cornersOf, rectPath } from '../graphics/shapes.js';
import { isInvertible } from './matrices.js';

/** An element, ready to draw. */
export interface Graphic {
  /** The object bounding box: without strokes and markers. */
  bounds(): Rect;
  draw(canvas: Canvas): void;
  /** Set if the graphic is just an upright rectangle of one opaque colour, like a square of a QR code. */
  readonly block?: Block;
}

interface Block {
  readonly rect: Rect;
  readonly color: Color;
}

export const NOTHING: Graphic = { bounds: () => boundsOfPoints([]), draw() {} };

export function blockGraphic(block: Block): Graphic {
  return { block, bounds: () => block.rect, draw: (canvas) => canvas.fill(rectPath(block.rect), block.color) };
}

export function transformed(graphic: Graphic, matrix: Matrix): Graphic {
  if (matrix === IDENTITY || graphic === NOTHING) return graphic;
  if (!isInvertible(matrix)) return NOTHING;
  const { block } = graphic;
  if (block && matrix[1] === 0 && matrix[2] === 0) {
    return blockGraphic({ rect: transformRect(matrix, block.rect), color: block.color });
  }
  return {
    bounds: () => transformRect(matrix, graphic.bounds()),
    draw(canvas) {
      canvas.save();
      canvas.transform(matrix);
      graphic.draw(canvas);
      canvas.restore();
    },
  };
}

export function clipped(graphic: Graphic, path: Path, rule: FillRule = 'nonzero'): Graphic {
  if (path.length === 0 || graphic === NOTHING) return NOTHING;
  return {
    bounds: graphic.bounds,
    draw(canvas) {
      canvas.save();
      canvas.clip(path, rule);
      graphic.draw(canvas);
      canvas.restore();
    },
  };
}

export function faded(graphic: Graphic, opacity: number): Graphic {
  return opacity >= 1 ? graphic : isolated(graphic, opacity);
}

export function masked(graphic: Graphic, mask: Mask): Graphic {
  if (graphic === NOTHING) return NOTHING;
  return { bounds: graphic.bounds, draw: (canvas) => canvas.group(1, graphic.draw, { mask }) };
}

/** Draws as a layer of its own, so that blend modes inside it see nothing else. */
export function isolated(graphic: Graphic, opacity = 1, blendMode?: BlendMode): Graphic {
  if (graphic === NOTHING) return NOTHING;
  return { bounds: graphic.bounds, draw: (canvas) => canvas.group(opacity, graphic.draw, { blendMode }) };
}

export function grouped(graphics: readonly Graphic[]): Graphic {
  const members = graphics.filter((graphic) => graphic !== NOTHING);
  if (members.length <= 1) return members[0] ?? NOTHING;
  let bounds: Rect | undefined;
  return {
    bounds: () => (bounds ??= boundsOfPoints(members.flatMap((member) => cornersOf(member.bounds())))),
    draw(canvas) {
      const batch = new BlockBatch(canvas);
      for (const member of members) {
        if (member.block) batch.add(member.block);
        else {
          batch.flush();
          member.draw(canvas);
        }
      }
      batch.flush();
    },
  };
}

/**
 * Fills blocks of one colour as one path, since readers show seams between separate fills that touch. Grouping
 * by colour changes the painting order, so colours share a batch only while each block has a grid cell to itself.
 */
class BlockBatch {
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
