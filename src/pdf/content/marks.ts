import { type Matrix, type Rect, transformRect } from '../../core/geometry.js';
import type { AnnotationDetails, TextAnnotation } from '../../graphics/annotation.js';
import type { LinkTarget } from '../../graphics/canvas.js';
import type { TaggedContent } from '../../graphics/structure.js';

/** A link, a text annotation or an anchor. It paints nothing, so it belongs to the page and not to a content stream. */
export type Mark =
  | {
      readonly kind: 'link';
      readonly area: Rect;
      readonly target: LinkTarget;
      readonly details?: AnnotationDetails;
      readonly tag?: TaggedContent;
    }
  | { readonly kind: 'text'; readonly area: Rect; readonly details: TextAnnotation; readonly tag?: TaggedContent }
  | { readonly kind: 'anchor'; readonly area: Rect; readonly name: string };

export function transformMark(matrix: Matrix, mark: Mark): Mark {
  return { ...mark, area: transformRect(matrix, mark.area) };
}

/** A rectangle as PDF gives it: by two corners. */
export function corners({ x, y, width, height }: Rect): number[] {
  return [x, y, x + width, y + height];
}
