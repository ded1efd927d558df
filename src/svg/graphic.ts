import { IDENTITY, type Matrix, type Rect, transformRect } from '../core/geometry.js';
import type { BlendMode, Canvas, FillRule, Mask, Path } from '../graphics/canvas.js';
import { boundsOfPoints, cornersOf, rectPath } from '../graphics/shapes.js';
import { type Block, BlockBatch } from './block-batch.js';
import { isInvertible } from './matrices.js';

/** An element, ready to draw. */
export interface Graphic {
  /** The object bounding box: without strokes and markers. */
  bounds(): Rect;
  draw(canvas: Canvas): void;
  /** Set if the graphic is just an upright rectangle of one opaque colour, like a square of a QR code. */
  readonly block?: Block;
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
