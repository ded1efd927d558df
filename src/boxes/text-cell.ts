// Most cells hold one short text, and a table may have half a million. As a block with a paragraph and a fragment, each
// would take five times the memory.

import type { Origin } from '../core/diagnostics.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { ElementStyles } from '../css/styled-document.js';
import { contentOf, type Element } from '../html/element.js';
import type { Box, Paragraph, TableCell } from './box.js';
import { blockBox, paragraph, type Source, text } from './content.js';
import { withSymbols } from './symbol-fonts.js';
import { collapsedAlone } from './white-space.js';

/** A longer text may take several pages, and its paragraph is then remembered from one to the next. */
const LONGEST_TEXT = 256;

/** A cell in one slot that holds nothing but a text in its own style. Copy it with `changedBox`. */
class TextCell implements TableCell {
  declare readonly style: ComputedStyle;
  declare readonly origin: Origin | undefined;
  declare readonly treeOrder: number;
  declare readonly text: string;
  declare column: number;

  // These are the same for all, so they are kept on the prototype.
  declare readonly kind: 'block';
  declare readonly semantics: undefined;
  declare readonly marker: undefined;
  declare readonly colSpan: 1;
  declare readonly rowSpan: 1;
  static {
    Object.assign(TextCell.prototype, {
      kind: 'block',
      semantics: undefined,
      marker: undefined,
      colSpan: 1,
      rowSpan: 1,
    });
  }

  constructor({ style, origin, treeOrder }: Source, characters: string) {
    this.style = style;
    this.origin = origin;
    this.treeOrder = treeOrder;
    this.text = characters;
    this.column = 0;
  }

  /** It is made anew each time. */
  get children(): readonly Paragraph[] {
    return [paragraph(this, [text(this.text, this.style)], true)];
  }
}

/** Returns undefined unless the cell is that simple. test/speed/text-cells.test.ts holds the two forms equal. */
export function textCellOf(element: Element, source: Source, styles: ElementStyles): TableCell | undefined {
  const content = contentOf(element);
  if (typeof content !== 'string' || (element.tag !== 'td' && element.tag !== 'th') || source.semantics)
    return undefined;
  if (styles.before ?? styles.after ?? styles.firstLine ?? styles.firstLetter ?? styles.footnoteMarker)
    return undefined;
  const { style } = source;
  if (!showsTextAsItIs(style)) return undefined;
  for (const { name } of element.attributes)
    if (name === 'colspan' || name === 'rowspan' || name === 'data-show-sum') return undefined;
  const shown = collapsedAlone(withSymbols(content, style));
  return shown !== '' && shown.length <= LONGEST_TEXT ? new TextCell(source, shown) : undefined;
}

function showsTextAsItIs(style: ComputedStyle): boolean {
  return (
    style.whiteSpaceCollapse === 'collapse' &&
    style.textTransform === 'none' &&
    style.writingMode === 'horizontal-tb' &&
    style.textBoxTrim === 'none' &&
    style.contentVisibility !== 'hidden' &&
    typeof style.content === 'string' &&
    !style.isListItem
  );
}

/** A copy of a box with some changes. A spread would lose what a `TextCell` has from its class. */
export function changedBox<B extends Box>(box: B, changes: Partial<B>): B {
  const whole = box instanceof TextCell ? { ...blockBox(box, box.children), column: box.column } : box;
  return { ...(whole as B), ...changes };
}
