// Makes the box for each value of `display`.
// https://drafts.csswg.org/css-display-3/#the-display-properties

import { blockChildren } from './block-container.js';
import type { Box, Paragraph, TableRow } from './box.js';
import { anonymous, blockBox, isBlank, isBox, type LoosePart, type RawItem, type Source } from './content.js';
import { loosePart, tableBox, tableRow, wrapStrayParts } from './table-fixup.js';
import { markTrimmedLines } from './text-box-trim.js';

/** Wraps the content in the kind of box that `display` asks for. It does not handle `inline` and `contents`. */
export function containerBox(
  source: Source,
  content: readonly RawItem[],
  marker?: Paragraph,
): Box | LoosePart | TableRow {
  const { style, origin, treeOrder, semantics } = source;
  switch (style.display) {
    case 'flex':
    case 'inline-flex':
      return { kind: 'flex', style, origin, treeOrder, semantics, children: itemsOf(source, content) };
    case 'grid':
    case 'inline-grid':
      return { kind: 'grid', style, origin, treeOrder, semantics, children: itemsOf(source, content) };
    case 'table':
    case 'inline-table':
      return tableBox(source, content);
    case 'table-row':
      return tableRow(source, content);
    case 'table-header-group':
    case 'table-row-group':
    case 'table-footer-group':
    case 'table-column-group':
    case 'table-column':
      return loosePart(source, content);
    default: {
      const block = blockBox(source, blockChildren(source, wrapStrayParts(source, content)), marker);
      if (style.textBoxTrim !== 'none') markTrimmedLines(block);
      return block;
    }
  }
}

/** CSS Flexbox §4 and Grid §6: each box is an item, and so is each run of text that is not just white space. */
function itemsOf(container: Source, content: readonly RawItem[]): Box[] {
  const items: Box[] = [];
  let run: RawItem[] = [];
  const endRun = (): void => {
    if (run.some((item) => item.kind !== 'text' || !isBlank(item.text))) {
      const item = anonymous(container, 'block');
      items.push(blockBox(item, blockChildren(item, run)));
    }
    run = [];
  };
  for (const item of content) {
    if (isBox(item)) {
      endRun();
      items.push(item);
    } else run.push(item);
  }
  endRun();
  return items;
}
