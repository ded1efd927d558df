// The calls follow Prawn's manual: https://prawnpdf.org/manual.pdf
import type { Host } from '../convert/host.js';
import * as is from '../convert/options/checks.js';
import { encryption } from '../convert/options/pdf-options.js';
import type { Size } from '../core/geometry.js';
import type { Encryption } from '../pdf/encryption.js';
import * as annotations from './annotations.js';
import { type After, type Block, checkBlock, optionsAndBlock } from './blocks.js';
import type { Bounds } from './bounds.js';
import * as boxes from './boxes.js';
import type { FontFamily } from './font-families.js';
import { Graphics } from './graphics/graphics.js';
import { Grid, type GridBox, type GridOptions, type GridSlot } from './grid.js';
import { flowHtml, type HtmlOptions } from './html/html-call.js';
import { type ImageOptions, type ImageSource, imageOptions, placeImage } from './images.js';
import { openDocument } from './open-document.js';
import type { DocumentOptions } from './options.js';
import { addDestination, type Destination, Outline } from './outline.js';
import { type NewPageOptions, newPageOptions } from './page-setup.js';
import { deletePage, pageIndexOf, startNewPage } from './pages.js';
import { renderDocument } from './render.js';
import { type NumberPagesOptions, type PageFilter, Repeats } from './repeats.js';
import type { DocumentState } from './state.js';
import type {
  Cell,
  CellData,
  CellOptions,
  HtmlCellData,
  HtmlCellOptions,
  HtmlTableData,
  TableData,
} from './table/cell.js';
import { looseCell, Table, type TableBlock, whenLoaded } from './table/table.js';
import type { TableOptions } from './table/table-options.js';
import { type ListItem, type ListOptions, list } from './text/list.js';
import * as text from './text/text-calls.js';
import type * as Text from './text/text-options.js';
import { TEXT_CHECKS } from './text/text-options.js';
import { type CurrentFont, changeSetting, currentFont, type FontChoice, setFont } from './text/text-settings.js';
import { group, rollback, transaction } from './transactions.js';
import { misuse, number, type Point, type Position, point } from './values.js';

type Fragments = readonly Text.TextFragment[];
type HtmlTableOptions = TableOptions<HtmlCellData> | TableBlock;
type At = { readonly at?: Point };
type AddFamilies = (families: Readonly<Record<string, FontFamily>>) => void;

/**
 * Draws pages with a cursor, as Prawn does. Lengths are points, from the bottom left of the bounds. A call that takes a
 * block gives what the block gives, so one with `html` in it can be awaited. A setter with a block sets only for that
 * block, and with no argument gives the value. Each host's entry adds `render`.
 */
export class DocumentBase extends Graphics {
  readonly outline: Outline;
  /** Adds families of font files. `fontFamilies.update(…)`, as in Prawn, does the same. */
  readonly fontFamilies: AddFamilies & { readonly update: AddFamilies };
  readonly #state: DocumentState;
  readonly #repeats: Repeats;
  #grid: Grid | undefined;
  #encryption: Encryption | undefined;

  constructor(host: Host, options?: DocumentOptions) {
    const state = openDocument(options, host);
    super(state);
    this.#state = state;
    this.#repeats = new Repeats(state);
    this.outline = new Outline(state);
    const update: AddFamilies = (families) => state.fonts.addFamilies(families);
    this.fontFamilies = Object.assign(update, { update });
  }

  get pageCount(): number {
    return this.#state.pages.length;
  }

  /** Counts from 1. */
  get pageNumber(): number {
    return this.#state.pageIndex + 1;
  }

  /** Adds a page after the current one. */
  startNewPage(options?: NewPageOptions): void {
    startNewPage(this.#state, newPageOptions(options, ''));
  }

  goToPage(pageNumber: number): void {
    this.#state.enter(pageIndexOf(this.#state, pageNumber));
  }

  /** `index` counts from 0, or back from -1. Says whether there was such a page. */
  deletePage(index: number): boolean {
    return deletePage(this.#state, index);
  }

  /** Calls the block on each page that starts from now on. */
  onPageCreate(block?: (document: this) => void): void {
    this.#state.onPageCreate = block && (() => block(this));
  }

  get bounds(): Bounds {
    return this.#state.bounds;
  }

  get marginBox(): Bounds {
    return this.#state.marginBox;
  }

  /** The height above the bottom of the bounds. */
  get cursor(): number {
    return this.#state.cursor;
  }

  /** The cursor's height above the bottom of the page. */
  get y(): number {
    return this.#state.y;
  }

  set y(y: number) {
    this.#state.y = number(y, 'y');
  }

  moveDown(amount: number): void {
    this.y -= number(amount, 'amount');
  }

  moveUp(amount: number): void {
    this.y += number(amount, 'amount');
  }

  moveCursorTo(y: number): void {
    this.y = number(y, 'y') + this.bounds.absoluteBottom;
  }

  pad<Result>(amount: number, block: Block<Result>): Result {
    return boxes.pad(this.#state, amount, amount, block);
  }

  padTop<Result>(amount: number, block: Block<Result>): Result {
    return boxes.pad(this.#state, amount, 0, block);
  }

  padBottom<Result>(amount: number, block: Block<Result>): Result {
    return boxes.pad(this.#state, 0, amount, block);
  }

  indent<Result>(left: number, right: number | Block<Result>, block?: Block<Result>): Result {
    return this.#state.bounds.indent(left, right, block);
  }

  /** Afterwards the cursor is back where it was, on the page where it was. */
  float<Result>(block: Block<Result>): Result {
    return boxes.float(this.#state, block);
  }

  boundingBox<Result>(topLeft: Point, options: boxes.BoundingBoxOptions, block: Block<Result>): Result {
    return boxes.boundingBox(this.#state, topLeft, options, block);
  }

  columnBox<Result>(topLeft: Point, options: boxes.ColumnBoxOptions, block: Block<Result>): Result {
    return boxes.columnBox(this.#state, topLeft, options, block);
  }

  /** The bounds are the whole page. */
  canvas<Result>(block: Block<Result>): Result {
    return boxes.canvas(this.#state, block);
  }

  /** A column between the margins, which goes on from the top of later pages. */
  span<Result>(
    width: number,
    options: { readonly position?: Position } | Block<Result>,
    block?: Block<Result>,
  ): Result {
    const [given, run] = optionsAndBlock(options, block);
    return boxes.span(this.#state, width, given, checkBlock(run));
  }

  defineGrid(options: GridOptions): Grid {
    this.#grid = new Grid(this, options);
    return this.#grid;
  }

  grid(): Grid;
  grid(...slot: [row: number, column: number] | [from: GridSlot, to: GridSlot]): GridBox;
  grid(from?: number | GridSlot, to?: number | GridSlot): Grid | GridBox {
    if (!this.#grid) throw misuse('There is no grid yet. Call defineGrid first.');
    if (from === undefined) return this.#grid;
    return typeof from === 'number' ? this.#grid.box([from, to as number]) : this.#grid.box(from, to as GridSlot);
  }

  /** Keeps what the block draws on one page, and says whether a page could hold it. It may run three times. */
  group<Result>(block: Block<Result>): After<Result, boolean> {
    return group(this.#state, block) as After<Result, boolean>;
  }

  /** Takes back what the block draws if it calls `rollback` or throws. Says whether it stays. */
  transaction<Result>(block: Block<Result>): After<Result, boolean> {
    return transaction(this.#state, block) as After<Result, boolean>;
  }

  rollback(): never {
    return rollback(this.#state);
  }

  /** `name` is a family, one of the 14 PDF fonts, or the path of a font file. */
  font(): CurrentFont;
  font<Result = void>(name: string, options?: FontChoice | Block<Result>, block?: Block<Result>): Result;
  font(name?: string, options?: FontChoice | Block, block?: Block): unknown {
    const state = this.#state;
    return name === undefined ? currentFont(state) : setFont(state, name, ...optionsAndBlock(options, block));
  }

  fontSize<Result = number>(value?: number, block?: Block<Result>): Result {
    return changeSetting(this.#state, 'size', value, block) as Result;
  }

  characterSpacing<Result = number>(value?: number, block?: Block<Result>): Result {
    return changeSetting(this.#state, 'characterSpacing', value, block) as Result;
  }

  wordSpacing<Result = number>(value?: number, block?: Block<Result>): Result {
    return changeSetting(this.#state, 'wordSpacing', value, block) as Result;
  }

  fontFeatures<Result = Text.FontFeatures>(value?: Text.FontFeatures, block?: Block<Result>): Result {
    return changeSetting(this.#state, 'fontFeatures', value, block) as Result;
  }

  textLang<Result = string>(value?: string, block?: Block<Result>): Result {
    return changeSetting(this.#state, 'lang', value, block) as Result;
  }

  hyphens<Result = Text.TextSettings['hyphens']>(value?: Text.TextSettings['hyphens'], block?: Block<Result>): Result {
    return changeSetting(this.#state, 'hyphens', value, block) as Result;
  }

  /** Loads the patterns of these languages ahead. A browser or a bundle needs that, since drawing cannot wait. */
  async loadHyphenation(...languages: string[]): Promise<void> {
    for (const lang of languages) await this.#state.conversion.fonts.hyphenate(TEXT_CHECKS.lang(lang, 'lang'));
  }

  textRenderingMode<Result = Text.TextRenderingMode>(value?: Text.TextRenderingMode, block?: Block<Result>): Result {
    return changeSetting(this.#state, 'mode', value, block) as Result;
  }

  defaultLeading(value?: number): number {
    return changeSetting(this.#state, 'leading', value);
  }

  defaultKerning(value?: boolean): boolean {
    return changeSetting(this.#state, 'kerning', value);
  }

  textDirection(value?: 'ltr' | 'rtl'): 'ltr' | 'rtl' {
    return changeSetting(this.#state, 'direction', value);
  }

  /** The fonts that are tried, in turn, for a character that the current one lacks. */
  fallbackFonts(value?: readonly string[]): readonly string[] {
    return changeSetting(this.#state, 'fallbackFonts', value);
  }

  /** Adds tags to inline markup. */
  tags(value?: Text.MarkupStyles): Text.MarkupStyles {
    return changeSetting(this.#state, 'tags', value);
  }

  /** Adds classes to inline markup. */
  styles(value?: Text.MarkupStyles): Text.MarkupStyles {
    return changeSetting(this.#state, 'styles', value);
  }

  /** Flows from the cursor, across columns and pages. Nothing is drawn for `null` or `undefined`. */
  text(content: Text.TextContent | null | undefined, options?: Text.TextOptions): void {
    text.text(this.#state, content, options);
  }

  formattedText(fragments: Fragments, options?: Text.TextOptions): void {
    text.formattedText(this.#state, fragments, options);
  }

  /** Draws on a baseline, with no wrapping. The cursor stays. */
  drawText(content: Text.TextContent, options: Text.DrawTextOptions): void {
    text.drawText(this.#state, content, options);
  }

  /** Gives what did not fit: as fragments, if it was markup. The cursor stays. */
  textBox(content: Text.TextContent, options: Text.TextBoxOptions & text.AsMarkup): Text.TextFragment[];
  textBox(content: Text.TextContent, options?: Text.TextBoxOptions): string;
  textBox(content: Text.TextContent, options?: Text.TextBoxOptions): string | Text.TextFragment[] {
    return text.textBox(this.#state, content, options);
  }

  formattedTextBox(fragments: Fragments, options?: Text.TextBoxOptions): Text.TextFragment[] {
    return text.formattedTextBox(this.#state, fragments, options);
  }

  /** How far `text` would move the cursor, if no page ended. */
  heightOf(content: Text.TextContent, options?: Text.TextOptions & Text.TextBoxOptions): number {
    return text.heightOf(this.#state, content, options);
  }

  heightOfFormatted(fragments: Fragments, options?: Text.TextOptions & Text.TextBoxOptions): number {
    return text.heightOfFormatted(this.#state, fragments, options);
  }

  /** Kerns only with `kerning: true`, as in Prawn. */
  widthOf(content: Text.TextContent, options?: Text.FontOptions): number {
    return text.widthOf(this.#state, content, options);
  }

  list(items: readonly ListItem[], options?: ListOptions): void {
    list(this.#state, items, options);
  }

  /** Flows HTML from the cursor, inside the bounds, in the current font and colour. */
  html(html: string | Uint8Array, options?: HtmlOptions): Promise<void> {
    return flowHtml(this.#state, html, options);
  }

  /** Draws a PNG, JPEG or SVG file, and gives the size that it has on the page. */
  image(source: ImageSource, options?: ImageOptions): Size {
    return placeImage(this.#state, source, imageOptions(options, ''));
  }

  /** The block styles the table before it is sized. If a cell has `html`, this and the next three give a promise. */
  table(data: TableData, options?: TableOptions | TableBlock, block?: TableBlock): Table;
  table(data: HtmlTableData, options?: HtmlTableOptions, block?: TableBlock): Table | Promise<Table>;
  table(data: HtmlTableData, options?: HtmlTableOptions, block?: TableBlock): Table | Promise<Table> {
    const made = this.makeTable(data, options, block);
    const draw = (table: Table): Table => {
      table.draw();
      return table;
    };
    return made instanceof Promise ? made.then(draw) : draw(made);
  }

  /** A table to measure, to draw later, or to put in a cell. */
  makeTable(data: TableData, options?: TableOptions | TableBlock, block?: TableBlock): Table;
  makeTable(data: HtmlTableData, options?: HtmlTableOptions, block?: TableBlock): Table | Promise<Table>;
  makeTable(data: HtmlTableData, options?: HtmlTableOptions, block?: TableBlock): Table | Promise<Table> {
    const [given, style] = optionsAndBlock(options, block);
    const table = new Table(this.#state, data as TableData, given as TableOptions, style);
    return whenLoaded(this.#state, table, () => table);
  }

  makeCell(content: CellData, options?: CellOptions): Cell;
  makeCell(content: HtmlCellOptions, options?: CellOptions): Promise<Cell>;
  makeCell(content: CellData | HtmlCellOptions, options?: CellOptions): Cell | Promise<Cell> {
    const cell = looseCell(this.#state, content as CellData, options);
    return whenLoaded(this.#state, cell, () => cell);
  }

  /** Draws one cell with its top left corner `at` a point, or else at the cursor. The cursor stays. */
  cell(options: CellOptions & At): Cell;
  cell(options: HtmlCellOptions & At): Promise<Cell>;
  cell(options: (CellOptions | HtmlCellOptions) & At): Cell | Promise<Cell> {
    const { at, ...given } = is.record(options, '');
    const cell = looseCell(this.#state, given, undefined);
    return whenLoaded(this.#state, cell, () => {
      cell.draw(at as Point | undefined);
      return cell;
    });
  }

  /** Draws on those pages when the document is rendered. A `dynamic` block runs for each, and any other once, now. */
  repeat<Result>(
    pages: PageFilter,
    options: { readonly dynamic?: boolean } | Block<Result>,
    block?: Block<Result>,
  ): Result {
    const [given, run] = optionsAndBlock(options, block);
    return this.#repeats.repeat(pages, given, checkBlock(run)) as Result;
  }

  /**
   * Later drawings show fully where the block draws white, and not where it draws black or nothing. The mask lasts to
   * the end of the `saveGraphicsState` block around it, or else of the page.
   */
  softMask<Result>(block: Block<Result>): Result {
    return this.#repeats.softMask(block);
  }

  /** What the block draws is stored once, however often it is stamped. */
  createStamp<Result>(name: string, block: Block<Result>): Result {
    return this.#repeats.createStamp(name, block);
  }

  stamp(name: string): void {
    this.#repeats.stamp(name);
  }

  /** Stamps it this far from where it was drawn. */
  stampAt(name: string, offset: Point): void {
    this.translate(...point(offset, 'point'), () => this.stamp(name));
  }

  /** Numbers the pages that there are by now. `<page>` and `<total>` stand for the numbers. */
  numberPages(text: string, options?: NumberPagesOptions): void {
    this.#repeats.numberPages(text, options);
  }

  /** Names a place for links and bookmarks: by default, the cursor's. */
  addDest(name: string, destination?: Destination): void {
    addDestination(this.#state, name, destination);
  }

  /** A point of a page, from its bottom left corner. */
  destXyz(left: number, top: number, page = this.pageNumber): Destination {
    return { page, left, top };
  }

  /** The top of a page. */
  destFit(page = this.pageNumber): Destination {
    return { page };
  }

  /** Makes a rectangle of the page a link. */
  linkAnnotation(rect: annotations.AnnotationRect, options: annotations.LinkAnnotationOptions): void {
    annotations.linkAnnotation(this.#state, rect, options);
  }

  /** Adds a comment, which readers show as an icon. */
  textAnnotation(
    rect: annotations.AnnotationRect,
    contents: string,
    options?: annotations.TextAnnotationOptions,
  ): void {
    annotations.textAnnotation(this.#state, rect, contents, options);
  }

  /** Encrypts the file with AES-256. */
  encryptDocument(options: Encryption = {}): void {
    this.#encryption = encryption(options, '');
  }

  /** Calls `component(this, ...args)`. */
  draw<Args extends unknown[], Result>(component: (document: this, ...args: Args) => Result, ...args: Args): Result {
    return is.callback<typeof component>()(component, 'component')(this, ...args);
  }

  /** As `draw`, but afterwards the font, the colours and all other settings of text and lines are as they were. */
  drawIsolated<Args extends unknown[], Result>(
    component: (document: this, ...args: Args) => Result,
    ...args: Args
  ): Result {
    const { text } = this.#state;
    return this.#state.withText(text, () => this.saveGraphicsState(() => this.draw(component, ...args)));
  }

  /** The PDF, page by page. */
  protected chunks(): AsyncGenerator<Uint8Array> {
    return renderDocument(this.#state, this.#repeats, this.#encryption);
  }
}
