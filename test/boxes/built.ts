import type { Box, Fragment, Paragraph, TableSection } from '../../src/boxes/box.js';
import { buildBoxes } from '../../src/boxes/build-boxes.js';
import { pictureUrls } from '../../src/boxes/picture-urls.js';
import { atOnce } from '../../src/core/steps.js';
import { styleDocument } from '../../src/css/cascade/style-document.js';
import { loadSheets } from '../../src/css/sheets/load-sheets.js';
import { parsed } from '../html/parsed.js';

const PICTURE = { width: 20, height: 10, ratio: 2, draw() {} };

/** Builds the boxes of a document in which every image loads, but for those named "missing". */
export async function built(html: string, dialect: 'html' | 'prawn' = 'html') {
  const { document } = parsed(`<!doctype html>${html}`, { dialect });
  const warnings: string[] = [];
  const options = { viewport: { width: 720, height: 1000 }, warn: (code: string) => void warnings.push(code) };
  const sheets = await loadSheets(document, { ...options, extraCss: [], loader: { load: async () => undefined } });
  const styled = styleDocument(document, sheets, { ...options, fontUnits: () => ({ ex: 8, ch: 8 }) });
  const urls = [...pictureUrls(styled).keys()];
  const pictures = new Map(urls.filter((url) => !url.includes('missing')).map((url) => [url, PICTURE]));
  const tree = atOnce(buildBoxes(styled, { pictures, svgPicture: () => PICTURE, warn: options.warn }));
  const body = childrenOf(tree.root as Box)[0] as Box;
  return { tree, body, urls, warnings, children: childrenOf(body) };
}

export function childrenOf(box: Box | Paragraph): readonly (Box | Paragraph)[] {
  return 'children' in box ? box.children : [];
}

/**
 * The body's content in short: `{…}` is a block, `"…"` a paragraph, `<…>` an inline box with `~` at a sliced end, `⏎` a
 * break and `▣` a picture. A marker stands before its block; in a table `;` ends a row and `/` a section.
 */
export async function outline(html: string, dialect?: 'html' | 'prawn') {
  return (await built(html, dialect)).children.map(write).join('');
}

function write(node: Box | Paragraph | Fragment): string {
  switch (node.kind) {
    case 'text':
      return node.text;
    case 'open':
      return node.sliced ? '~' : '<';
    case 'close':
      return node.sliced ? '~' : '>';
    case 'break':
      return '⏎';
    case 'box':
      return write(node.box);
    case 'paragraph':
      return `"${node.fragments.map(write).join('')}"`;
    case 'replaced':
      return '▣';
    case 'block':
      return `${node.marker?.fragments.map(write).join('') ?? ''}{${node.children.map(write).join('')}}`;
    case 'table':
      return `table(${[node.head ?? [], node.bodies, node.foot ?? []].flat().map(writeSection).join('/')})`;
    default:
      return `${node.kind}(${node.children.map(write).join('')})`;
  }
}

function writeSection({ rows }: TableSection): string {
  return rows.map(({ cells }) => cells.map(write).join('')).join(';');
}
