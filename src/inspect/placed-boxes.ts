// Where each box and each text of a page lands on the sheet. The report and the outlines are both made from this.
import type { PaintedBox } from '../boxes/box.js';
import { IDENTITY, type Matrix, multiply } from '../core/geometry.js';
import { transformMatrix } from '../css/transform-matrix.js';
import { type Frame, type TextItem, walkFrames } from '../flow/index.js';
import type { Page } from '../pages/page.js';

export interface PlacedBox {
  readonly kind: 'box';
  readonly box: PaintedBox;
  readonly frame: Frame;
  /** Maps from the frame's top left corner to the sheet. */
  readonly matrix: Matrix;
  readonly children: readonly Placed[];
}

export interface PlacedTextItem {
  readonly kind: 'text';
  readonly item: TextItem;
  /** Maps from the left end of the baseline to the sheet. */
  readonly matrix: Matrix;
}

export type Placed = PlacedBox | PlacedTextItem;

/** The boxes in a page area: the body, or the fixed boxes of an overlay. */
export function placeBody({ body, area, scale }: Pick<Page, 'area' | 'scale' | 'body'>): Placed[] {
  return placeBoxes(body, [scale, 0, 0, scale, area.x, area.y]);
}

/** A frame that only groups others, such as a column, is left out, and its parent takes its children. */
export function placeBoxes(root: Frame, toSheet: Matrix = IDENTITY): Placed[] {
  const placed: Placed[] = [];
  walkFrames(
    root,
    { siblings: placed, toSheet },
    {
      enter(frame, x, y, outer) {
        const { box } = frame;
        if (!box) return outer;
        let matrix = moved(outer.toSheet, x, y);
        // Inline boxes cannot be transformed: https://www.w3.org/TR/css-transforms-1/#transformable-element
        if (box.style.transforms.length > 0 && box.kind !== 'inline') {
          matrix = multiply(matrix, transformMatrix(box.style, frame.width, frame.height));
        }
        const children: Placed[] = [];
        outer.siblings.push({ kind: 'box', box, frame, matrix, children });
        return { siblings: children, toSheet: moved(matrix, -x, -y) };
      },
      leaf(item, x, y, outer) {
        if (item.kind === 'text') outer.siblings.push({ kind: 'text', item, matrix: moved(outer.toSheet, x, y) });
      },
    },
  );
  return placed;
}

function moved(matrix: Matrix, x: number, y: number): Matrix {
  return multiply(matrix, [1, 0, 0, 1, x, y]);
}
