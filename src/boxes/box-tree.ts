import type { ComputedStyle } from '../css/computed-style.js';
import type { Bookmark } from './bookmarks.js';
import type { Box } from './box.js';
import type { PagingFacts } from './paged/paging-notes.js';

export interface BoxTree {
  /** Nothing if the root element has `display: none`. */
  readonly root: Box | undefined;
  /** The style whose background covers the page area: the root's, or else the body's. */
  readonly canvasStyle: ComputedStyle | undefined;
  /** The `position: fixed` boxes that the page contains. They also stand in the tree. */
  readonly fixed: readonly Box[];
  readonly paging: PagingFacts;
  /** Only if an outline was asked for. */
  readonly bookmarks?: readonly Bookmark[];
}
