// How a layout that a page cuts short goes on, and why it stopped.

import type { Origin } from '../../core/diagnostics.js';
import type { ArrangementResume } from '../arrangement/arrangement-pages.js';
import type { BlockResume } from '../block/block-flow.js';
import type { RootResume } from '../block/formatting-root.js';
import type { PictureResume } from '../breaking/tall-picture.js';
import type { ColumnResume } from '../columns/column.js';
import type { ColumnsResume } from '../columns/layout-columns.js';
import type { ContainerResume } from '../container/slicer.js';
import type { ParagraphResume } from '../inline/paragraph.js';
import type { ContainingBlockResume } from '../positioned/containing-block.js';
import type { TableResume } from '../table/layout-table.js';
import type { RowsResume } from '../table/table-pages.js';

/** Where the next page starts. Each layout reads its own kind, and hands the others back to the child that gave them. */
export type Resume =
  | ArrangementResume
  | BlockResume
  | ColumnResume
  | ColumnsResume
  | ContainerResume
  | ContainingBlockResume
  | ParagraphResume
  | PictureResume
  | RootResume
  | RowsResume
  | TableResume;

export interface ResumeBase<Kind extends string> {
  readonly kind: Kind;
  /** The innermost cause. A layout that stops because its child did passes the child's on. */
  readonly stop: Stop;
  /**
   * The box itself has ended, and only content that overflows it goes on. What follows the box need not wait.
   * https://drafts.csswg.org/css-break-3/#parallel-flows
   */
  readonly isOverflow?: boolean;
}

/** Why a page or a column ends where it does. */
export interface Stop {
  readonly reason: StopReason;
  /** The element that the reason speaks of. An anonymous box has none. */
  readonly origin: Origin | undefined;
}

export type StopReason =
  /** Its `break-before` forces a break. */
  | 'break-before'
  /** Its `break-after` forces a break. */
  | 'break-after'
  /** It asks for another named page. */
  | 'page-name'
  /** It resets the page total, and so starts a section. */
  | 'section'
  /** Too little of it would fit, so it starts on the next page. */
  | 'no-room'
  /** It would be split, which its `break-inside` forbids, so it starts on the next page. */
  | 'avoid-inside'
  /** It would fit, but it or its end moves on to stay with what follows. */
  | 'keep-with-next'
  /** More of its lines would fit, but `widows` or `orphans` moves them on. */
  | 'widows-orphans'
  /** It reaches the foot of the page, and goes on on the next. */
  | 'split';

/** Returns the resume as the kind that the caller made. Any other kind is a fault of the engine. */
export function resumeOf<Kind extends Resume['kind']>(
  kind: Kind,
  from: Resume | undefined,
): Extract<Resume, { kind: Kind }> | undefined {
  if (from && from.kind !== kind) throw new Error(`The ${kind} layout was handed a resume of kind ${from.kind}.`);
  return from as Extract<Resume, { kind: Kind }> | undefined;
}
