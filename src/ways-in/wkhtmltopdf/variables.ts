// The values that headers and footers show: `[page]` in text, and the class `page` in HTML.
import { attribute, type Element, type HtmlDocument, textContent } from '../../html/element.js';
import type { OutlineEntry } from '../../pdf/outline.js';

/** By their names in lower case. */
export type Variables = ReadonlyMap<string, string>;

export interface PagePlace {
  /** In the whole file, from 0. */
  readonly index: number;
  readonly total: number;
  readonly offset: number;
  /** In its own input, from 0. */
  readonly indexInInput: number;
  readonly totalOfInput: number;
  readonly input: string;
  readonly title: string;
  readonly fileTitle: string;
  /** Of the whole file. */
  readonly outline: readonly OutlineEntry[];
}

/** What is the same on all pages. */
export function constantsOf(now: Date, replacements: readonly [string, string][]): Variables {
  const localDay = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  return new Map([
    ...replacements.map(([name, value]) => [name.toLowerCase(), value] as const),
    ['date', now.toLocaleDateString(undefined, { dateStyle: 'short' })],
    ['time', now.toLocaleTimeString(undefined, { timeStyle: 'short' }).replaceAll('\u202f', ' ')],
    ['isodate', localDay],
  ]);
}

export function variablesAt(place: PagePlace, constants: Variables): Variables {
  const { index, offset } = place;
  const section = currentAmong(place.outline, index);
  const subsection = currentAmong(section?.children, index);
  const values = {
    page: offset + index + 1,
    frompage: offset + 1,
    topage: offset + place.total,
    sitepage: place.indexInInput + 1,
    sitepages: place.totalOfInput,
    webpage: place.input,
    title: place.title,
    doctitle: place.fileTitle,
    section: section?.title ?? '',
    subsection: subsection?.title ?? '',
    subsubsection: currentAmong(subsection?.children, index)?.title ?? '',
  };
  return new Map([...constants, ...Object.entries(values).map(([name, value]) => [name, String(value)] as const)]);
}

/** The first heading on the page, or else the last one before it. */
function currentAmong(entries: readonly OutlineEntry[] | undefined, page: number): OutlineEntry | undefined {
  return (
    entries?.find(({ pageIndex }) => pageIndex === page) ?? entries?.findLast(({ pageIndex = 0 }) => pageIndex < page)
  );
}

/** Square brackets round any other word stay as they are. */
export function fillText(text: string, read: (name: string) => string | undefined): string {
  return text.replace(/\[([^[\]]*)\]/g, (written, name) => read(name.toLowerCase()) ?? written);
}

/**
 * Does the work of the `subst()` script in wkhtmltopdf's manual. An element with a variable's name as its class gets the
 * value if it is empty. If a script quotes the name, the value also replaces text, and goes to an element with that id.
 * Returns whether anything was filled.
 */
export function fillElements({ elements }: HtmlDocument, read: (name: string) => string | undefined): boolean {
  const scripts = elements.filter(({ tag }) => tag === 'script').map(textContent);
  const quoted = new Set(scripts.flatMap((script) => script.match(/(?<=['"][.#]?)[\w-]+(?=['"])/g) ?? []));
  let hasFilled = false;
  for (const element of elements) {
    if (!holdsOnlyText(element)) continue;
    const [id, isEmpty] = [attribute(element, 'id'), textContent(element).trim() === ''];
    const classes = attribute(element, 'class')?.split(/\s+/) ?? [];
    const names = [...classes.filter((name) => isEmpty || quoted.has(name)), ...(id && quoted.has(id) ? [id] : [])];
    const value = names.map((name) => read(name.toLowerCase())).find((each) => each !== undefined);
    if (value === undefined) continue;
    Object.assign(element, { children: [value] });
    hasFilled = true;
  }
  return hasFilled;
}

function holdsOnlyText({ tag, children }: Element): boolean {
  return !/^(img|hr|br|input|style|script)$/.test(tag) && children.every((child) => typeof child === 'string');
}
