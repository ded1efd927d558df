import type { Rect, Size } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Frame } from '../flow/frame.js';

/** A finished page, ready to paint. */
export interface Page extends Size {
  /** The page area: the page less its margins. */
  readonly area: Rect;
  /** Below 1 where the content was shrunk to fit. The body is laid out in the area's size divided by this. */
  readonly scale: number;
  /** The style whose background covers the page area: the root's or the body's (CSS Backgrounds §2.11). */
  readonly canvasStyle: ComputedStyle | undefined;
  /** The initial containing block, at the area's corner: it holds the root's frame and what is positioned on it. */
  readonly body: Frame;
}
