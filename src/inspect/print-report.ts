// A report as people read it: for each page, a table of numbers beside a tree of names.
import type { SourcePlace } from '../core/diagnostics.js';
import type { BoxReport, LayoutReport, PageReport, ReportNode } from './report.js';

const HEADINGS = ['x', 'y', 'width', 'height', 'line'];
/** A framework's utility classes would push all else off the screen. */
const MOST_CLASSES = 4;
/** The kinds of `display` that a tag does not give away. */
const NOTED_DISPLAY = /flex|grid|inline-block/;

interface Row {
  readonly cells: readonly string[];
  readonly label: string;
}

/** Gives the lines, without their line breaks. */
export function* printReport({ pages }: LayoutReport): Generator<string> {
  for (const page of pages) {
    if (page.number > 1) yield '';
    yield pageHeading(page, pages.length);
    yield '';
    const rows: Row[] = [{ cells: HEADINGS, label: '' }];
    for (const node of [...page.body, ...page.margins]) addRows(node, '', '', rows);
    const widths = HEADINGS.map((_, at) => rows.reduce((most, { cells }) => Math.max(most, cells[at].length), 0));
    if (rows.length > 1) {
      for (const { cells, label } of rows) {
        yield `  ${cells.map((cell, at) => cell.padStart(widths[at])).join('  ')}  ${label}`.trimEnd();
      }
      yield '';
    }
    yield `  ${page.ending.message}`;
  }
}

function pageHeading({ number, width, height, area, scale }: PageReport, total: number): string {
  const size = `${short(width)} × ${short(height)} px`;
  const inside = `${short(area.width)} × ${short(area.height)} at ${short(area.x)}, ${short(area.y)}`;
  const scaled = scale === 1 ? '' : `, body scaled to ${short(scale * 100)}%`;
  return `Page ${number} of ${total}: ${size}, page area ${inside}${scaled}`;
}

/** `branch` goes before the node's own label, and `trunk` before the branches of its children. */
function addRows(node: ReportNode, branch: string, trunk: string, rows: Row[]): void {
  const numbers = [node.x, node.y, node.width, node.height].map((pixels) => pixels.toFixed(1));
  if (node.type === 'text') {
    rows.push({ cells: [...numbers, ''], label: `${branch}"${node.text}"` });
    return;
  }
  const children = node.children.filter((child) => child.type === 'box' || child.text.trim() !== '');
  const [first] = children;
  const onlyText = children.length === 1 && first.type === 'text' ? ` "${first.text}"` : '';
  rows.push({ cells: [...numbers, lineOf(node.source)], label: branch + nameOf(node) + notesOf(node) + onlyText });
  if (onlyText) return;
  children.forEach((child, index) => {
    const isLast = index === children.length - 1;
    addRows(child, trunk + (isLast ? '└ ' : '├ '), trunk + (isLast ? '  ' : '│ '), rows);
  });
}

function nameOf({ name, classes = [] }: BoxReport): string {
  if (classes.length <= MOST_CLASSES) return name;
  return name.replace(`.${classes.join('.')}`, () => `.${classes.slice(0, MOST_CLASSES).join('.')}…`);
}

function notesOf({ display, position, float, continued, continues }: BoxReport): string {
  const notes = [
    NOTED_DISPLAY.test(display) && display,
    position,
    float && `float ${float}`,
    continued && 'continued',
    continues && 'continues',
  ].filter(Boolean);
  return notes.length > 0 ? ` [${notes.join(', ')}]` : '';
}

/** The file goes without saying: it is the input, or the header or footer that the box stands under. */
function lineOf(source: SourcePlace | undefined): string {
  return String(source?.line ?? '');
}

function short(value: number): string {
  return String(Math.round(value * 10) / 10);
}
