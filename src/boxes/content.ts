// The form that boxes have while they are built, and the constructors that keep each kind in one shape.

import type { Origin } from '../core/diagnostics.js';
import type { Draft } from '../core/draft.js';
import { anonymousStyle } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Display } from '../css/values/types.js';
import type { Picture } from '../graphics/picture.js';
import type {
  BlockBox,
  Box,
  Fragment,
  InlineBox,
  Paragraph,
  ReplacedBox,
  Semantics,
  TableCell,
  TableRow,
} from './box.js';

/** What every box has, whatever its kind. */
export interface Source {
  readonly style: ComputedStyle;
  readonly origin: Origin | undefined;
  readonly treeOrder: number;
  readonly semantics: Semantics | undefined;
}

/** A row group, column group or column that has not been put into a table yet. */
export interface LoosePart extends Source {
  readonly kind: 'loose-part';
  readonly content: readonly RawItem[];
}

/** One item of an element's content, before white space is collapsed and anonymous boxes are added. */
export type RawItem = Exclude<Fragment, { kind: 'box' }> | Box | LoosePart | TableRow;

export type TextFragment = Extract<Fragment, { kind: 'text' }>;

export const ZERO_WIDTH_SPACE = '\u200b';

export function anonymous(parent: Source, display: Display): Source {
  return bareSource(anonymousStyle(parent.style, display), parent.treeOrder);
}

/** For a box that has no element, such as a page's box or one that the drawing API makes. */
export function bareSource(style: ComputedStyle, treeOrder = 0): Source {
  return { style, origin: undefined, treeOrder, semantics: undefined };
}

/** Every block has a cell's fields, so that all blocks share one shape. A table fills them in for its cells. */
export function blockBox(source: Source, children: BlockBox['children'], marker?: Paragraph): Draft<TableCell> {
  const { style, origin, treeOrder, semantics } = source;
  return { kind: 'block', style, origin, treeOrder, semantics, children, marker, column: 0, colSpan: 1, rowSpan: 1 };
}

export function replacedBox({ style, origin, treeOrder, semantics }: Source, picture: Picture): ReplacedBox {
  return { kind: 'replaced', style, origin, treeOrder, semantics, picture };
}

export function inlineBox({ style, origin, treeOrder, semantics }: Source): InlineBox {
  return { kind: 'inline', style, origin, treeOrder, semantics };
}

export function paragraph({ style, origin }: Source, fragments: readonly Fragment[], startsBlock: boolean): Paragraph {
  return { kind: 'paragraph', style, origin, fragments, startsBlock };
}

export function text(characters: string, style: ComputedStyle): TextFragment {
  return { kind: 'text', text: characters, style };
}

/** Returns the items with the inline box's `open` fragment before them and its `close` fragment after. */
export function enclosed<Item>(box: InlineBox, items: readonly Item[]): (Item | (Fragment & RawItem))[] {
  return [{ kind: 'open', box, sliced: false }, ...items, { kind: 'close', box, sliced: false }];
}

export function isBox(item: RawItem): item is Box {
  const { kind } = item;
  return kind === 'block' || kind === 'replaced' || kind === 'table' || kind === 'flex' || kind === 'grid';
}

export function isInlineLevel({ display }: ComputedStyle): boolean {
  return display.startsWith('inline');
}

/** Whether the text is only spaces, tabs and line breaks. A no-break space does not count as blank. */
export function isBlank(characters: string): boolean {
  return !/[^ \t\n\r\f]/.test(characters);
}
