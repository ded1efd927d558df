// The Quill editor saves flat lists, and classes that depend on its own sheet. These hints stand in for that sheet.
import { attribute, type Element } from '../element.js';

const NUMBERING = ['decimal', 'lower-alpha', 'lower-roman'];
const BULLETS = new Map([
  ['bullet', 'disc'],
  ['checked', '"\u2611 "'],
  ['unchecked', '"\u2610 "'],
]);
const CLASSES = new Map([
  ['ql-align-center', 'text-align:center;'],
  ['ql-align-right', 'text-align:right;'],
  ['ql-align-justify', 'text-align:justify;'],
  ['ql-direction-rtl', 'direction:rtl;'],
  ['ql-size-small', 'font-size:0.75em;'],
  ['ql-size-large', 'font-size:1.5em;'],
  ['ql-size-huge', 'font-size:2.5em;'],
  ['ql-font-serif', 'font-family:serif;'],
  ['ql-font-monospace', 'font-family:monospace;'],
  ['ql-code-block', 'font-family:monospace;white-space:pre-wrap;'],
]);

export function quillClassHints(classes: string, element: Element): string {
  if (!classes.includes('ql-')) return '';
  const hints = classes.split(/\s+/).map((name) => CLASSES.get(name) ?? '');
  const level = indentOf(element);
  if (level > 0 && !isInEditor(element)) hints.push(`margin-inline-start:${3 * level}em;`);
  if (level > 0 && element.tag === 'li') hints.push(quillItemHints(element));
  return hints.join('');
}

/** The marker of an item in a list where bullets, numbers and levels are all siblings. */
export function quillItemHints(item: Element): string {
  const bullet = bulletOf(item);
  if (bullet) return `list-style-type:${bullet};counter-increment:list-item 0;`;
  if (item.parent?.tag !== 'ol') return '';
  const level = indentOf(item);
  const type = `list-style-type:${NUMBERING[level % NUMBERING.length]};`;
  // A deeper item counts on a counter of its own, and leaves the list's as it was.
  return level === 0 ? type : `${type}counter-reset:list-item ${numbersIn(item.parent).get(item) ?? 0};`;
}

/** Inside `.ql-editor` the document is assumed to bring Quill's sheet, which indents by padding. */
function isInEditor(element: Element): boolean {
  const container = element.tag === 'li' ? element.parent?.parent : element.parent;
  return container !== undefined && /\bql-editor\b/.test(attribute(container, 'class') ?? '');
}

function bulletOf(item: Element): string | undefined {
  return BULLETS.get(attribute(item, 'data-list') ?? '');
}

function indentOf(element: Element): number {
  return Number(/\bql-indent-(\d)\b/.exec(attribute(element, 'class') ?? '')?.[1] ?? 0);
}

const numbersByList = new WeakMap<Element, Map<Element, number>>();

/** For each numbered item, how many came before it on its level. */
function numbersIn(list: Element): Map<Element, number> {
  let numbers = numbersByList.get(list);
  if (numbers) return numbers;
  numbers = new Map();
  const counts: number[] = [];
  for (const item of list.children) {
    if (typeof item === 'string') continue;
    const level = indentOf(item);
    counts.length = level + 1;
    counts[level] ??= 0;
    if (!bulletOf(item)) numbers.set(item, counts[level]++);
  }
  numbersByList.set(list, numbers);
  return numbers;
}
