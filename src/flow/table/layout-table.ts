// CSS 2 §17.4: the wrapper box, which stacks a table and its captions.
// https://drafts.csswg.org/css2/#model

import type { BlockBox, TableBox } from '../../boxes/box.js';
import { sum } from '../../core/numbers.js';
import { deriveStyle, INITIAL_STYLE } from '../../css/compute-style.js';
import { effectsOf } from '../../css/effects.js';
import { avoidsBreakInside, movedWhole } from '../breaking/breaks.js';
import { showsPageFields } from '../breaking/page-fields.js';
import { isPastMidPage } from '../breaking/policy.js';
import { layoutBox, measureBox } from '../dispatch/layout-box.js';
import { type ChildItem, childItem, type Frame, makeFrame, Sliced } from '../frames/frame.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf } from '../model/resume.js';
import { type Laid, type Room, roomBelow, type Space, spaceIn } from '../model/space.js';
import { relativeOffset } from '../positioned/containing-block.js';
import { autoMarginShare, horizontal, marginsOf, vertical } from '../sizing/edges.js';
import { type MeasuredRow, measureBand } from './measure-rows.js';
import { TableGrid } from './table-grid.js';
import type { RowsResume } from './table-pages.js';
import { applyHeight, layoutTableProper } from './table-proper.js';
import { measureTable, tablePadding, usedTableWidth } from './table-widths.js';

interface Sizes {
  /** What the grid was asked to fill. */
  readonly width: number;
  readonly grid: TableGrid;
  readonly leastHeight: number;
}

export interface TableResume extends ResumeBase<'table'> {
  readonly sizes: Sizes;
  /** Among the captions and the grid, from the top. */
  readonly part: number;
  readonly inside: Resume | undefined;
}

export function layoutTable(table: TableBox, space: Space, resume?: Resume): Laid | undefined {
  const from = resumeOf('table', resume);
  const sizes = sizeTable(table, space, from?.sizes);
  const { room } = space;
  const laid =
    table.captions.length > 0 ? stackCaptions(table, space, sizes, from) : gridAlone(table, room, sizes, from);
  const isBroken = laid?.resume && !laid.forcedBreak && !from;
  return isBroken && room && !room.atTop && avoidsBreakInside(table.style, room.kind) ? undefined : laid;
}

function gridAlone(table: TableBox, room: Room | undefined, sizes: Sizes, from?: TableResume): Laid | undefined {
  const laid = layoutTableProper(sizes.grid, table, sizes.leastHeight, room, gridPosition(sizes, from));
  if (!laid?.resume) return laid;
  return { ...laid, resume: { kind: 'table', stop: laid.resume.stop, sizes, part: 0, inside: laid.resume } };
}

function sizeTable(table: TableBox, space: Space, earlier: Sizes | undefined): Sizes {
  const measures = measureTable(table, space.context);
  const padding = tablePadding(measures, space.containingWidth);
  const width = usedTableWidth(measures, padding, space);
  if (earlier?.width === width) {
    return { ...earlier, grid: new TableGrid(measures, space.context, earlier.grid.padding, width, earlier.grid) };
  }
  const grid = new TableGrid(measures, space.context, padding, width);
  const heightOf = (caption: BlockBox): number =>
    measureBox(caption, spaceIn(space.context, grid.width, undefined)).height +
    vertical(marginsOf(caption.style, grid.width));
  const captionHeight = typeof space.height === 'number' ? sum(table.captions.map(heightOf)) : 0;
  return { width, grid, leastHeight: applyHeight(grid, space, captionHeight) };
}

/** What was measured for the last page does not hold on one of another width, or where it shows the page's number. */
function gridPosition(sizes: Sizes, from: TableResume | undefined): RowsResume | undefined {
  const position = resumeOf('rows', from?.inside);
  const measured = position?.rows.band;
  if (!position || !measured) return position;
  const { grid, width } = sizes;
  // The cells of a row that is split go on from their resumes, and so read this page's fields anyway.
  const isOneSplitRow = measured.length === 1 && position.rows.consumed !== undefined;
  if (from?.sizes.width === width && (isOneSplitRow || !showsFields(measured, grid))) return position;
  const band = measureBand(grid, measured[0].section, measured[0].index);
  return { ...position, rows: { ...position.rows, band } };
}

/** One spanning cell can make a band of thousands of rows, which many pages ask about. */
const bandsShowFields = new WeakMap<readonly MeasuredRow[], boolean>();

function showsFields(band: readonly MeasuredRow[], { context }: TableGrid): boolean {
  const shows =
    bandsShowFields.get(band) ?? band.some(({ row }) => row.cells.some((cell) => showsPageFields(cell, context)));
  if (band.length > 1) bandsShowFields.set(band, shows);
  return shows;
}

/** The wrapper takes over what moves the table or makes it a layer. */
function tableInWrapper(table: TableBox): TableBox {
  const style = deriveStyle(table.style, {
    position: 'static',
    float: 'none',
    zIndex: 'auto',
    opacity: 1,
    transforms: [],
    ...effectsOf(INITIAL_STYLE),
    clip: 'auto',
    outlineStyle: 'none',
    outlineWidth: 0,
  });
  return { ...table, style, semantics: undefined };
}

function stackCaptions(table: TableBox, space: Space, sizes: Sizes, from: TableResume | undefined): Laid | undefined {
  const { grid, leastHeight } = sizes;
  const onSide = (side: string): BlockBox[] => table.captions.filter(({ style }) => style.captionSide === side);
  const parts = [...onSide('top'), tableInWrapper(table), ...onSide('bottom')];
  const items: ChildItem[] = [];
  let gridItem: ChildItem | undefined;
  let y = 0;
  const finish = (resume?: TableResume, forcedBreak?: Laid['forcedBreak']): Laid => {
    const below = (baseline: number | undefined): number | undefined =>
      gridItem && baseline !== undefined ? gridItem.y + baseline : undefined;
    const frame = makeFrame({
      box: table,
      width: grid.width,
      height: y,
      items,
      decoration: 'none',
      sliced: (from ? Sliced.top : 0) + (resume ? Sliced.bottom : 0),
      firstBaseline: below(gridItem?.frame.firstBaseline),
      lastBaseline: below(gridItem?.frame.lastBaseline),
    });
    return { frame, resume, forcedBreak };
  };

  for (let part = from?.part ?? 0; part < parts.length; part++) {
    const box = parts[part];
    const resumed = part === from?.part ? from : undefined;
    const margins = box.kind === 'block' ? marginsOf(box.style, grid.width) : undefined;
    const top = y + (resumed ? 0 : (margins?.top ?? 0));
    const room = roomBelow(
      space.room,
      top,
      items.length > 0 && (gridItem !== undefined || isPastMidPage(space.room, top)),
    );
    const laid =
      box.kind === 'table'
        ? layoutTableProper(grid, box, leastHeight, room, gridPosition(sizes, resumed))
        : layoutBox(box, spaceIn(space.context, grid.width, undefined, { room }), resumed?.inside);
    // A caption above keeps with the table's first rows.
    if (!laid) {
      if (!gridItem && !space.room?.atTop) return undefined;
      return finish({ kind: 'table', stop: movedWhole(box, (room as Room).kind), sizes, part, inside: undefined });
    }
    if (box.kind === 'table') gridItem = childItem(laid.frame, 0, top, 'block');
    items.push(box.kind === 'table' && gridItem ? gridItem : captionItem(box, laid.frame, table, grid.width, top));
    y = top + laid.frame.height;
    if (laid.resume)
      return finish({ kind: 'table', stop: laid.resume.stop, sizes, part, inside: laid.resume }, laid.forcedBreak);
    y += margins?.bottom ?? 0;
  }
  return finish();
}

function captionItem(
  { style }: BlockBox | TableBox,
  frame: Frame,
  table: TableBox,
  width: number,
  y: number,
): ChildItem {
  const margins = marginsOf(style, width);
  const free = width - horizontal(margins) - frame.width;
  const share = (free > 0 ? autoMarginShare(style) : undefined) ?? Number(table.style.direction === 'rtl');
  const offset = relativeOffset(style, width, undefined);
  return childItem(frame, margins.left + free * share + offset.x, y + offset.y, 'block');
}
