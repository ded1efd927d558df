// The headings of all objects, as the outline, as a table of contents and as the XML of `--dump-outline`.

import type { OutlineEntry } from '../../pdf/outline.js';
import { escapeHtml } from '../../template/escaping/escape-text.js';
import { hrefTo } from './links.js';
import type { TocSettings } from './settings.js';

export interface Heading {
  readonly title: string;
  /** In the whole file, from 0. */
  readonly pageIndex: number;
  readonly y: number;
  readonly anchor: string;
  readonly children: readonly Heading[];
}

/** `name` starts the anchors, and `firstPage` is the index of the object's first page in the file. */
export function headingsOf(entries: readonly OutlineEntry[], name: string, firstPage: number): Heading[] {
  return entries.map(({ title, pageIndex = 0, y = 0, children = [] }, index) => {
    const anchor = `${name}.${index + 1}`;
    return { title, pageIndex: firstPage + pageIndex, y, anchor, children: headingsOf(children, anchor, firstPage) };
  });
}

export function flattened(headings: readonly Heading[]): Heading[] {
  return headings.flatMap((heading) => [heading, ...flattened(heading.children)]);
}

export function outlineOf(headings: readonly Heading[], depth: number): OutlineEntry[] {
  if (depth < 1) return [];
  return headings.map(({ title, anchor, children }) => ({ title, anchor, children: outlineOf(children, depth - 1) }));
}

/** It has the elements and the look of wkhtmltopdf's, so that a `--user-style-sheet` for that still applies. */
export function contentsHtml(headings: readonly Heading[], toc: TocSettings, pageOffset: number): string {
  const list = (entries: readonly Heading[]): string =>
    entries.length > 0 ? `<ul>${entries.map(item).join('')}</ul>` : '';
  const item = ({ title, anchor, pageIndex, children }: Heading): string => {
    const link = `<a${toc.links ? ` href="${hrefTo(anchor)}"` : ''}>${escapeHtml(title)}</a>`;
    return `<li><div>${link} <span>${pageOffset + pageIndex + 1}</span></div>${list(children)}</li>`;
  };
  const css = `body { font: 20px Arial }
    h1 { font-size: 1em; text-align: center }
    ul { padding: 0; list-style: none }
    ul ul { padding-left: ${toc.indentation.replace(/[<;{}]/g, '')}; font-size: ${toc.textShrink}em }
    div { display: flex; justify-content: space-between; align-items: last baseline; gap: 1em; break-inside: avoid }
    div { border-bottom: ${toc.dottedLines ? '1px dashed #c8c8c8' : 'none'} }
    a { color: inherit; text-decoration: none }`;
  const caption = escapeHtml(toc.caption);
  return `<!doctype html><title>${caption}</title><style>${css}</style><h1>${caption}</h1>${list(headings)}`;
}

/** Each object is an item, with its headings inside. Its page is the one before its first. */
export function outlineXml(objects: readonly Heading[], pageOffset: number): string {
  const item = ({ title, pageIndex, anchor, children }: Heading, indent: string): string => {
    const page = pageOffset + pageIndex + 1;
    const start = `${indent}<item title="${escapeHtml(title)}" page="${page}" link="${anchor}" backLink=""`;
    if (children.length === 0) return `${start}/>\n`;
    return `${start}>\n${children.map((child) => item(child, `${indent}  `)).join('')}${indent}</item>\n`;
  };
  const items = objects.map((object) => item(object, '  ')).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n<outline xmlns="http://wkhtmltopdf.org/outline">\n${items}</outline>\n`;
}
