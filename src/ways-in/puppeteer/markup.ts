// What a page can tell of its HTML without laying it out.
import { type DefaultTreeAdapterTypes, defaultTreeAdapter, html as names, parse, serialize } from 'parse5';
import type { ConvertOptions } from '../../convert/options/options.js';
import type { Warn } from '../../core/diagnostics.js';
import { DEFAULT_LIMITS } from '../../core/limits.js';
import { decodeDocument } from '../../html/decode.js';
import { attribute, type Element, type HtmlDocument } from '../../html/element.js';
import { documentMetadata } from '../../html/metadata.js';
import { parseHtml } from '../../html/parse.js';
import type { Content } from './navigation.js';

const NEVER_SHOWN = new Set(['head', 'script', 'noscript', 'style', 'template', 'title']);
const DRAWN = new Set(['img', 'svg', 'input', 'textarea', 'select', 'hr', 'object', 'embed']);

/** Warnings are dropped here, since the conversion reports them later. */
const quiet: Warn = () => {};

function decodedHtml({ html, encoding }: Content): string {
  return decodeDocument(html, { encoding, warn: quiet }).text;
}

function documentOf(text: string, { limits }: ConvertOptions, warn: Warn): HtmlDocument {
  return parseHtml(text, { dialect: 'html', limits: { ...DEFAULT_LIMITS, ...limits }, warn });
}

export function titleOf(content: Content, options: ConvertOptions): string {
  return documentMetadata(documentOf(decodedHtml(content), options, quiet)).title ?? '';
}

/** As a browser would write it out, with the added sheets at the end of the head. */
export function serialized(content: Content, sheets: readonly string[]): string {
  const adapter = defaultTreeAdapter;
  const first = (parent: DefaultTreeAdapterTypes.ParentNode): DefaultTreeAdapterTypes.Element =>
    parent.childNodes.filter(adapter.isElementNode)[0];
  const document = parse(decodedHtml(content));
  for (const sheet of sheets) {
    const style = adapter.createElement('style', names.NS.HTML, []);
    adapter.insertText(style, sheet);
    adapter.appendChild(first(first(document)), style);
  }
  return serialize(document);
}

/** Whether the page has scripts, and nothing to show without them but a word that says it is loading. */
export function isMadeByScripts(content: Content, options: ConvertOptions): boolean {
  const text = decodedHtml(content);
  if (!/<script|onload/i.test(text)) return false;
  let hasScripts = false;
  const { root, elements } = documentOf(text, options, (code) => {
    hasScripts ||= code === 'script-ignored';
  });
  hasScripts ||= elements.some((element) => attribute(element, 'onload') !== undefined);
  const pending: (Element | string)[] = hasScripts ? [root] : [];
  for (const node of pending) {
    if (typeof node === 'string') {
      if (!/^(loading[ .…]*)?$/i.test(node.trim())) return false;
    } else if (DRAWN.has(node.tag) || node.tag.endsWith('barcode')) return false;
    else if (!NEVER_SHOWN.has(node.tag)) for (const child of node.children) pending.push(child);
  }
  return hasScripts;
}
