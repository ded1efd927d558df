import type { Color } from './color.js';

/** What any annotation may have beside its place. */
export interface AnnotationDetails {
  /** The text of a note, or what a screen reader says for a link. */
  readonly contents?: string;
  /** That of a link's border, or of a note's icon. */
  readonly color?: Color;
  /** The radii of a link's corners and the width of its border, in points. By default it has none. */
  readonly border?: readonly [radiusX: number, radiusY: number, width: number];
}

/** A comment that readers show as an icon: a text annotation (ISO 32000-2 §12.5.6.4). */
export interface TextAnnotation extends AnnotationDetails {
  /** Its heading, which by custom is its author. */
  readonly title?: string;
  /** The name of its icon, such as `Comment`. */
  readonly icon?: string;
  /** Its text shows from the start. */
  readonly open?: boolean;
}
