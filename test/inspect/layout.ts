import { inspect } from '../../src/convert/inspect.js';
import type { ConvertOptions } from '../../src/index.js';
import type { BoxReport, PageReport, ReportNode } from '../../src/inspect/report.js';
import { nodeHost } from '../../src/node/host.js';

/** On one line, so that the lines of a test's own HTML count from 1. */
export const BARE =
  '<!doctype html><style>@page { size: 400px 100px; margin: 0 } body, p { margin: 0; font: 16px/20px Arial }</style>';

/** The pages' reports, on pages of 400 by 100px with 20px lines. */
export async function inspectBare(html: string, options: ConvertOptions = {}) {
  return (await inspect(BARE + html, { systemFonts: false, strict: true, ...options }, nodeHost)).pages;
}

export function flatten(nodes: readonly ReportNode[]): ReportNode[] {
  return nodes.flatMap((node) => (node.type === 'box' ? [node, ...flatten(node.children)] : node));
}

export function boxOn(page: PageReport, name: string) {
  return flatten([...page.body, ...page.margins]).find(
    (node) => node.type === 'box' && node.name === name,
  ) as BoxReport;
}

export function textIn(...nodes: readonly ReportNode[]): string {
  return flatten(nodes)
    .map((node) => (node.type === 'text' ? node.text : ''))
    .join('');
}
