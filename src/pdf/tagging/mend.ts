// HTML lets anything stand in a list or a row, and lets rows differ in length. ISO 32000-1 §14.8.4.3 does not:
// https://www.pdfa.org/resource/iso-32000-pdf/
import type { Steps } from '../../core/steps.js';
import type { Role } from '../../graphics/structure.js';
import { isNode, type Kid, type Node } from './nodes.js';

/** What each strict element may hold. Anything else is wrapped in the first of these. */
const ALLOWED_KIDS: Partial<Record<Role, readonly Role[]>> = {
  L: ['LI', 'L'],
  LI: ['LBody', 'Lbl'],
  TOC: ['TOCI', 'TOC'],
  Table: ['TBody', 'THead', 'TFoot', 'TR', 'Caption'],
  THead: ['TR'],
  TBody: ['TR'],
  TFoot: ['TR'],
  TR: ['TD', 'TH'],
  Ruby: ['RB', 'RT'],
};

/** Puts elements in reading order, and gives lists and tables the shape that the standard asks for. */
export function* mend(kids: Kid[]): Steps<void> {
  kids.sort(byOrder);
  for (const node of kids.filter(isNode)) {
    const allowed = ALLOWED_KIDS[node.element.role];
    if (allowed) node.kids = withStraysWrapped(node.kids.sort(byOrder), allowed);
    yield* mend(node.kids);
    if (allowed) yield;
    if (node.element.role === 'Table') mendTable(node);
    if (node.element.role === 'Ruby') putBasesFirst(node.kids as Node[]);
  }
}

/** An annotation above its base is drawn before it, and must be read after it. */
function putBasesFirst(parts: Node[]): void {
  for (let index = 0; index + 1 < parts.length; index += 2) {
    const [first, second] = [parts[index], parts[index + 1]];
    if (first.element.role === 'RT' && second.element.role === 'RB') parts.splice(index, 2, second, first);
  }
}

function byOrder(a: Kid, b: Kid): number {
  return a.order - b.order;
}

function withStraysWrapped(kids: readonly Kid[], allowed: readonly Role[]): Kid[] {
  const result: Kid[] = [];
  let wrapper: Node | undefined;
  for (const kid of kids) {
    if (isNode(kid) && allowed.includes(kid.element.role)) {
      wrapper = undefined;
      result.push(kid);
    } else if (wrapper) wrapper.kids.push(kid);
    else {
      wrapper = { order: kid.order, element: { role: allowed[0] }, kids: [kid] };
      result.push(wrapper);
    }
  }
  return result;
}

/** A table has at most one caption, one head and one foot, and neither of the last two without a body. */
function mendTable(table: Node): void {
  const parts = table.kids.filter(isNode);
  const withRole = (role: Role): Node[] => parts.filter((part) => part.element.role === role);
  const [caption, ...furtherCaptions] = withRole('Caption');
  const [heads, feet] = [withRole('THead'), withRole('TFoot')];
  const surplus = [...heads.slice(1), ...feet.slice(1)];
  if (surplus.length + withRole('TBody').length === 0) surplus.push(...[...feet, ...heads].slice(0, 1));
  for (const part of surplus) part.element = { ...part.element, role: 'TBody' };
  const sections = parts.filter((part) => part.element.role !== 'Caption');
  for (const further of furtherCaptions) caption.kids.push({ ...further, element: { ...further.element, role: 'P' } });
  table.kids = caption ? [caption, ...sections] : sections;
  squareRows(sections.flatMap((part) => (part.element.role === 'TR' ? part : part.kids.filter(isNode))));
}

/** Fills each gap with an empty cell, and cuts back a span that runs into another cell or past the last row. */
function squareRows(rows: readonly Node[]): void {
  /** For each column, the index of the first row that no cell covers yet. */
  const freeFrom: number[] = [];
  const emptyCell = (): Node => ({ order: 0, element: { role: 'TD' }, kids: [] });
  const covered = rows.map((row, index) => {
    const isCovered = (column: number): boolean => freeFrom[column] > index;
    const cells: Node[] = [];
    let column = 0;
    for (const node of row.kids.filter(isNode)) {
      const cell = node.element.cell ?? { rowSpan: 1, colSpan: 1 };
      for (; isCovered(column) || column < (cell.column ?? 0); column++) {
        if (isCovered(column)) continue;
        cells.push(emptyCell());
        freeFrom[column] = index + 1;
      }
      const rowSpan = Math.min(cell.rowSpan, rows.length - index);
      const start = column;
      while (column < start + cell.colSpan && !isCovered(column)) freeFrom[column++] = index + rowSpan;
      node.element = { ...node.element, cell: { ...cell, rowSpan, colSpan: column - start } };
      cells.push(node);
    }
    row.kids = cells;
    return freeFrom.filter((free) => free > index).length;
  });
  for (const [index, row] of rows.entries()) {
    for (let count = covered[index]; count < freeFrom.length; count++) row.kids.push(emptyCell());
  }
}
