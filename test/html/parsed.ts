import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import type { Node } from '../../src/html/element.js';
import { type ParseOptions, parseHtml } from '../../src/html/parse.js';

/** Parses, and gives the document with its warnings and the body's content written out again, without attributes. */
export function parsed(input: string | Uint8Array, options: Partial<ParseOptions> = {}) {
  const warnings: { code: string; message: string; line?: number }[] = [];
  const document = parseHtml(input, {
    dialect: 'html',
    limits: DEFAULT_LIMITS,
    warn: (code, message, details) => warnings.push({ code, message, ...details?.origin?.locate() }),
    ...options,
  });
  const find = (tag: string) => document.elements.filter((element) => element.tag === tag);
  return { document, warnings, find, body: find('body')[0].children.map(markup).join('') };
}

function markup(node: Node): string {
  return typeof node === 'string' ? node : `<${node.tag}>${node.children.map(markup).join('')}</${node.tag}>`;
}
