// A short cut for the cells of a long table. A cell with one line of plain text gets the frame of one above it, if that
// has the same style and borders. test/speed/text-cells.test.ts holds it equal to the full road.
import type { TableCell } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsFixed } from '../../css/predicates.js';
import { hasColumns } from '../columns/column-sizes.js';
import { geometryOf } from '../container/geometry.js';
import { layoutContainer } from '../container/layout-container.js';
import { type Frame, type TextItem, withLine } from '../frames/frame.js';
import { layoutPlainText, measurerFor, type PlainTextMeasurer, plainLine } from '../inline/plain-text.js';
import { EPSILON, type Space } from '../model/space.js';

interface Model {
  readonly style: ComputedStyle;
  readonly border: Edges | undefined;
  readonly measurer: PlainTextMeasurer;
  readonly contentWidth: number;
  readonly frame: Frame;
}

/** For each column. It is enough for striped rows, with a class or two for some values. */
const MOST_MODELS = 8;

/** The frames of one table on one page. `border` is given only where borders are collapsed. */
export class TextCellFrames {
  readonly #byColumn: Model[][] = [];

  /** Returns undefined if no cell above is like this one, or if the text needs more than a line. */
  likeOneAbove(cell: TableCell, text: string, border: Edges | undefined): Frame | undefined {
    const models = cell.column < this.#byColumn.length ? this.#byColumn[cell.column] : undefined;
    for (let index = 0; models && index < models.length; index++) {
      const { style, border: itsBorder, measurer, contentWidth, frame } = models[index];
      if (style !== cell.style || itsBorder !== border) continue;
      const plain = measurer.measure(text);
      if (!plain || plain.max > contentWidth + EPSILON) return undefined;
      return withLine(frame, cell, plainLine(plain, style, contentWidth, (frame.items[0] as TextItem).y));
    }
    return undefined;
  }

  /** Lays a cell out, and keeps its frame for those below. Returns undefined if the cell is not that simple. */
  asModel(cell: TableCell, text: string, border: Edges | undefined, space: Space): Frame | undefined {
    const { style, column } = cell;
    if (style.position !== 'static' || containsFixed(style) || hasColumns(style)) return undefined;
    const geometry = geometryOf(cell, space);
    const measurer = measurerFor(style, space.context);
    const plain = measurer?.measure(text);
    if (!measurer || !plain || plain.max > geometry.width + EPSILON) return undefined;
    const frame = layoutContainer(cell, space, undefined, layoutPlainText, geometry)?.frame;
    while (this.#byColumn.length <= column) this.#byColumn.push([]);
    const models = this.#byColumn[column];
    if (frame && models.length < MOST_MODELS)
      models.push({ style, border, measurer, contentWidth: geometry.width, frame });
    return frame;
  }
}
