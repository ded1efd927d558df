// CSS Tables §2.2: supplies the tables, row groups, rows and cells that the markup leaves out.
// https://drafts.csswg.org/css-tables-3/#fixup-algorithm
import { trimmed } from '../core/memory.js';
import { sumOf } from '../core/numbers.js';
import { ITEMS_PER_STEP } from '../core/steps.js';
import type { Display } from '../css/values/types.js';
import { blockChildren } from './block-container.js';
import type { BlockBox, TableBox, TableCell, TableColumn, TablePart, TableRow, TableSection } from './box.js';
import { anonymous, blockBox, isBlank, type LoosePart, type RawItem, type Source } from './content.js';
import { assignSlots, columnSpan } from './table-slots.js';

/** Returns the `display` of an item that belongs inside a table, and undefined for any other. */
export function tableRole(item: RawItem): Display | undefined {
  if (item.kind === 'table-part') return 'table-row';
  if (item.kind !== 'block' && item.kind !== 'loose-part') return undefined;
  return item.style.display.startsWith('table-') ? item.style.display : undefined;
}

const TABLE_LEVELS: Partial<Record<Display, number>> = {
  table: 1,
  'inline-table': 1,
  'table-header-group': 2,
  'table-row-group': 2,
  'table-footer-group': 2,
  'table-row': 3,
  'table-cell': 4,
  'table-caption': 4,
};

/** How many levels below its parent a box ends up, once the parts between them are supplied. */
export function levelsBetween(parent: Display, child: Display): number {
  const from = TABLE_LEVELS[parent] ?? 4;
  const to = TABLE_LEVELS[child] ?? 1;
  return to > from ? to - from : to - from + 4;
}

/** Wraps each run of cells, rows and the like in a table, for a parent that is no part of one. */
export function wrapStrayParts(parent: Source, content: readonly RawItem[]): readonly RawItem[] {
  if (!content.some(tableRole)) return content;
  const display = parent.style.display === 'inline' ? 'inline-table' : 'table';
  return wrapRuns(
    withoutSpaceBetweenParts(content),
    (item) => !tableRole(item),
    (run) => tableBox(anonymous(parent, display), run),
  );
}

function withoutSpaceBetweenParts(content: readonly RawItem[]): RawItem[] {
  const kept: RawItem[] = [];
  /** The length of `kept` after the last part, while only white space has come since. */
  let afterPart: number | undefined;
  for (const item of content) {
    const isPart = tableRole(item) !== undefined;
    if (isPart && afterPart !== undefined) kept.length = afterPart;
    kept.push(item);
    if (isPart) afterPart = kept.length;
    else if (item.kind !== 'text' || !isBlank(item.text)) afterPart = undefined;
  }
  return kept;
}

/** Keeps the items that fit, and replaces each run of the others with its wrapper. */
function wrapRuns<Item extends RawItem>(
  content: readonly RawItem[],
  fits: (item: RawItem) => boolean,
  wrap: (run: RawItem[]) => Item,
): readonly Item[] {
  if (content.every(fits)) return content as readonly Item[];
  const items: Item[] = [];
  let run: RawItem[] = [];
  for (const item of content) {
    if (!fits(item)) {
      run.push(item);
      continue;
    }
    if (run.length > 0) items.push(wrap(run));
    run = [];
    items.push(item as Item);
  }
  if (run.length > 0) items.push(wrap(run));
  return items;
}

export function loosePart({ style, origin, treeOrder, semantics }: Source, content: readonly RawItem[]): LoosePart {
  return { kind: 'loose-part', style, origin, treeOrder, semantics, content };
}

const isCell = (item: RawItem): boolean => item.kind === 'block' && item.style.display === 'table-cell';
const isRow = (item: RawItem): boolean => item.kind === 'table-part';
const isTableChild = (item: RawItem): boolean => tableRole(item) !== undefined && !isCell(item) && !isRow(item);

export function tableBox(table: Source, content: readonly RawItem[]): TableBox {
  const captions: BlockBox[] = [];
  const columns: TableColumn[] = [];
  const bodies: TableSection[] = [];
  let head: TableSection | undefined;
  let foot: TableSection | undefined;
  let columnCount = 0;
  const wrapRows = (run: RawItem[]): LoosePart | BlockBox => loosePart(anonymous(table, 'table-row-group'), run);
  for (const child of wrapRuns(content, isTableChild, wrapRows)) {
    const { display } = child.style;
    if (child.kind === 'block') captions.push(child);
    else if (display.startsWith('table-column')) addColumns(columns, child);
    else {
      const section = tableSection(child);
      columnCount = Math.max(columnCount, assignSlots(section.rows));
      if (display === 'table-header-group' && !head) head = section;
      else if (display === 'table-footer-group' && !foot) foot = section;
      else bodies.push(section);
    }
  }
  columnCount = Math.max(columnCount, columns.length);
  const { style, origin, treeOrder, semantics } = table;
  return { kind: 'table', style, origin, treeOrder, semantics, captions, columnCount, columns, head, bodies, foot };
}

/** Whether it has more cells than one step of work measures. */
export function isLong(table: TableBox): boolean {
  return slotsInBodies(table) > ITEMS_PER_STEP;
}

export function slotsInBodies({ bodies, columnCount }: TableBox): number {
  return sumOf(bodies, ({ rows }) => rows.length) * columnCount;
}

function tableSection(section: LoosePart): TableSection {
  const { style, origin, treeOrder, semantics, content } = section;
  const rows = wrapRuns(content, isRow, (run) => tableRow(anonymous(section, 'table-row'), run));
  return { kind: 'table-part', style, origin, treeOrder, semantics, rows };
}

export function tableRow(row: Source, content: readonly RawItem[]): TableRow {
  const { style, origin, treeOrder, semantics } = row;
  const cells = wrapRuns(content, isCell, (run): TableCell => {
    const cell = anonymous(row, 'table-cell');
    return blockBox(cell, blockChildren(cell, wrapStrayParts(cell, run)));
  });
  return { kind: 'table-part', style, origin, treeOrder, semantics, cells: trimmed(cells) };
}

function addColumns(columns: TableColumn[], part: LoosePart): void {
  const add = (spanning: Source, column: TableColumn): void => {
    for (let left = columnSpan(spanning, 'span', columns.length); left > 0; left--) columns.push(column);
  };
  if (part.style.display === 'table-column') {
    add(part, { column: tablePart(part), group: undefined });
    return;
  }
  const group = tablePart(part);
  const members = part.content.filter((item): item is LoosePart => tableRole(item) === 'table-column');
  if (members.length === 0) add(part, { column: undefined, group });
  for (const member of members) add(member, { column: tablePart(member), group });
}

function tablePart({ style, origin, treeOrder, semantics }: Source): TablePart {
  return { kind: 'table-part', style, origin, treeOrder, semantics };
}
