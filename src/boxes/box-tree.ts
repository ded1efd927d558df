import type { ComputedStyle } from '../css/computed-style.js';
import type { ElementBookmark } from './bookmarks.js';
import type { Box, TableBox } from './box.js';
import type { PagingFacts } from './paged/paging-notes.js';

export interface BoxTree {
  /** Undefined if the root element has `display: none`. */
  readonly root: Box | undefined;
  /** The style whose background covers the page area: the root's, or else the body's. */
  readonly canvasStyle: ComputedStyle | undefined;
  /** The `position: fixed` boxes whose containing block is the page. They are also in the tree under `root`. */
  readonly fixed: readonly Box[];
  /** The tables that take long to measure. They are also in the tree under `root`, the inner ones first. */
  readonly longTables?: ReadonlySet<TableBox>;
  readonly paging: PagingFacts;
  /** Filled only if an outline was asked for. */
  readonly bookmarks?: readonly ElementBookmark[];
}
