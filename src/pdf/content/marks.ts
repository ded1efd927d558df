import { type Matrix, multiply, type Rect, transformRect } from '../../core/geometry.js';
import type { AnnotationDetails, TextAnnotation } from '../../graphics/annotation.js';
import type { LinkTarget } from '../../graphics/canvas.js';
import type { Widget } from '../../graphics/form-field.js';
import type { TaggedContent } from '../../graphics/structure.js';

export interface FieldMark {
  readonly kind: 'field';
  readonly area: Rect;
  readonly widget: Widget;
  /** From the coordinates that the widget is drawn in to those of `area`. */
  readonly matrix: Matrix;
  readonly tag?: TaggedContent;
}

/** A link, a text annotation, a field or an anchor. It paints nothing, so it belongs to the page and not to a content stream. */
export type Mark =
  | {
      readonly kind: 'link';
      readonly area: Rect;
      readonly target: LinkTarget;
      readonly details?: AnnotationDetails;
      readonly tag?: TaggedContent;
    }
  | { readonly kind: 'text'; readonly area: Rect; readonly details: TextAnnotation; readonly tag?: TaggedContent }
  | FieldMark
  | { readonly kind: 'anchor'; readonly area: Rect; readonly name: string };

export function transformMark(matrix: Matrix, mark: Mark): Mark {
  const area = transformRect(matrix, mark.area);
  return mark.kind === 'field' ? { ...mark, area, matrix: multiply(matrix, mark.matrix) } : { ...mark, area };
}

/** Of equal links at one place, a reader needs only one. */
export function withoutRepeatedLinks(marks: readonly Mark[]): Mark[] {
  const keyOf = (mark: Mark): unknown => (mark.kind === 'link' && !mark.tag ? JSON.stringify(mark) : mark);
  return [...new Map(marks.map((mark) => [keyOf(mark), mark])).values()];
}

/** A rectangle as PDF gives it: by two corners. */
export function corners({ x, y, width, height }: Rect): number[] {
  return [x, y, x + width, y + height];
}
