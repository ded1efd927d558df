import type { Origin } from '../core/diagnostics.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { TargetPart } from '../css/values/types.js';
import type { LinkTarget } from '../graphics/canvas.js';
import type { FormField } from '../graphics/form-field.js';
import type { Picture } from '../graphics/picture.js';

/** What a box means, apart from how it looks. Most boxes have none of this. */
export interface Semantics {
  readonly link?: LinkTarget;
  /** The name that links reach it by. */
  readonly anchor?: string;
  /** What a picture shows, in words. */
  readonly alt?: string;
  /** The field of the PDF that it stands for. */
  readonly field?: FormField;
  /** The named strings that it sets for the margin boxes. */
  readonly strings?: ReadonlyMap<string, FieldText>;
}

interface BoxBase {
  readonly style: ComputedStyle;
  /** The element that generated it, or undefined for an anonymous box. */
  readonly origin: Origin | undefined;
  /** Its position in tree order, which is the order in which positioned boxes are painted. */
  readonly treeOrder: number;
  readonly semantics: Semantics | undefined;
  /** True for the root and the body in quirks mode, which are at least as tall as the page. */
  readonly fillsPage?: boolean;
  /** True for a field or a list, which a percentage width lets shrink below its natural width. */
  readonly isCompressible?: boolean;
  /** Only a page's margin box has one: `top-left` and so on. */
  readonly marginName?: string;
  /** Only a fieldset has one. It sits on the top border, and is not among the children. */
  readonly legend?: Box;
}

/** A box with a rectangle of its own. Its style says whether it is in the flow, floated, positioned or inline-level. */
export type Box = BlockBox | ReplacedBox | TableBox | FlexBox | GridBox;

/** A block container: a block, a list item, an inline block, a cell, a caption. */
export interface BlockBox extends BoxBase {
  readonly kind: 'block';
  /** Includes floats and positioned boxes, except those among text, which are fragments of their paragraph. */
  readonly children: readonly (Box | Paragraph)[];
  /** Set for a `TextCell`, whose children are one paragraph of just this text. */
  readonly text?: string;
  /** An outside list marker, which hangs beside the first line. An inside one is part of the paragraph. */
  readonly marker: Paragraph | undefined;
}

export interface ReplacedBox extends BoxBase {
  readonly kind: 'replaced';
  readonly picture: Picture;
  /** True for an `<svg>`: its corner is put on a whole pixel, but its size is not rounded. */
  readonly keepsExactSize?: boolean;
}

/** Children are in tree order, with text wrapped in anonymous blocks. Absolutely positioned ones are among them. */
export interface FlexBox extends BoxBase {
  readonly kind: 'flex';
  readonly children: readonly Box[];
  /** A MathML element has items as a flex container does, but this says how they are placed. */
  readonly formula?: Formula;
}

export interface Formula {
  /** The children of `scripts` and `limits` are the base, then what goes below it, then what goes above. */
  readonly schema: 'row' | 'fraction' | 'stack' | 'square-root' | 'root' | 'scripts' | 'limits';
  readonly hasBelow: boolean;
  /** What goes above is an accent, which sits close on its base. */
  readonly hasAccent: boolean;
  /** The operators that grow with their neighbours, as brackets do. */
  readonly stretchy: ReadonlySet<Box>;
}

export interface GridBox extends BoxBase {
  readonly kind: 'grid';
  readonly children: readonly Box[];
}

/** A table with its missing parts supplied and each cell given its slot. */
export interface TableBox extends BoxBase {
  readonly kind: 'table';
  readonly captions: readonly BlockBox[];
  readonly columnCount: number;
  /** One for each column that a `col` or `colgroup` covers: there may be fewer than `columnCount`. */
  readonly columns: readonly TableColumn[];
  readonly head: TableSection | undefined;
  readonly bodies: readonly TableSection[];
  readonly foot: TableSection | undefined;
  /**
   * Set if the head or foot differs from page to page, and returns them for one page. `head` and `foot` then serve for
   * measuring: they hold every row, and the widest value of each sum.
   */
  readonly endsOn?: (page: TablePage) => TableEnds;
}

export type TableEnds = Pick<TableBox, 'head' | 'foot'>;

/** The position of a row in a table's bodies. Either index may be one past the last, to mark an end. */
export interface BodyPlace {
  readonly body: number;
  readonly row: number;
}

/** One of the pages that a table spans. */
export interface TablePage {
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** The rows that begin on this page. While `end` is undefined, the foot shows the widest value of each sum. */
  readonly rows: { readonly start: BodyPlace; readonly end: BodyPlace | undefined };
}

/** A column, column group, row group or row: it has a background, but no layout of its own. */
export interface TablePart extends BoxBase {
  readonly kind: 'table-part';
}

export interface TableColumn {
  readonly column: TablePart | undefined;
  readonly group: TablePart | undefined;
}

export interface TableSection extends TablePart {
  readonly rows: readonly TableRow[];
}

export interface TableRow extends TablePart {
  /** The cells that start in this row. */
  readonly cells: readonly TableCell[];
}

export interface TableCell extends BlockBox {
  readonly column: number;
  readonly colSpan: number;
  /** Never reaches past its section. */
  readonly rowSpan: number;
}

/** A non-replaced inline element, such as `<b>`. */
export interface InlineBox extends BoxBase {
  readonly kind: 'inline';
  /** The element with `display: contents` whose text an anonymous box holds. */
  readonly standsFor?: Origin;
}

/** A run of inline content between blocks: one inline formatting context. */
export interface Paragraph {
  readonly kind: 'paragraph';
  /** The style of the block that holds it. */
  readonly style: ComputedStyle;
  readonly origin: Origin | undefined;
  /** Each `open` has its `close` in the same paragraph. */
  readonly fragments: readonly Fragment[];
  /** It holds the first formatted line of its block, which `text-indent` moves. */
  readonly startsBlock: boolean;
  /** The fragments as `::first-line` styles them, up to the first break, inside that pseudo-element's box. */
  readonly firstLine?: readonly Fragment[];
  /** `text-box-trim` cuts the leading above its first line, and below its last. */
  readonly trimsStart?: boolean;
  readonly trimsEnd?: boolean;
  /** `line-clamp` ends its block after this many of its lines. */
  readonly clampedAt?: number;
}

export type Fragment =
  /**
   * White space is collapsed and `text-transform` applied. A collapsible space may still end a fragment, but none
   * starts a paragraph or follows a forced break. A preserved newline is a `break`; tabs stay.
   */
  | { readonly kind: 'text'; readonly text: string; readonly style: ComputedStyle; readonly field?: Field }
  /** An end of an inline box. Where a block split the box, that end is `sliced`: no margin, border or padding. */
  | { readonly kind: 'open' | 'close'; readonly box: InlineBox; readonly sliced: boolean }
  | { readonly kind: 'break'; readonly style: ComputedStyle; readonly clear: ComputedStyle['clear'] }
  /** An atomic inline, a float, or a box that is out of the flow. */
  | { readonly kind: 'box'; readonly box: Box };

/** Text that is known only after layout, such as a page number. Until then its fragment holds placeholder text. */
export type Field =
  | PageField
  /** Repeats its text to fill the line. */
  | { readonly kind: 'leader' };

export type PageField =
  | { readonly kind: 'page' | 'pages'; readonly format: CounterFormat }
  /** A counter's value where an anchor stands. */
  | { readonly kind: 'target'; readonly anchor: string; readonly counter: string; readonly format: CounterFormat }
  | { readonly kind: 'target-text'; readonly anchor: string; readonly part: TargetPart }
  | { readonly kind: 'string'; readonly name: string; readonly which: 'first' | 'start' | 'last' | 'first-except' };

/** Writes the values of nested counters, which come from the outermost in. */
export type CounterFormat = (values: readonly number[]) => string;

/** Text with fields in it, as a named string may be. */
export type FieldText = readonly (string | PageField)[];

/** Whatever a frame can be drawn for. */
export type PaintedBox = Box | InlineBox | TablePart;
