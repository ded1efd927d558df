// What a document's parts share: its pages, the place of the cursor, and what is set for the next drawing.
import type { Conversion } from '../convert/pipeline/conversion.js';
import { IDENTITY } from '../core/geometry.js';
import { checkLimit } from '../core/limits.js';
import type { Room } from '../flow/index.js';
import type { Canvas } from '../graphics/canvas.js';
import { type Block, runThenRestore } from './blocks.js';
import { BoundingBox } from './bounds.js';
import { Fonts } from './fonts.js';
import { applyTransform, compositingOf, DEFAULT_PEN, type Pen, untransformed } from './graphics/pen.js';
import { Images } from './images.js';
import type { DocumentSettings } from './options.js';
import type { Bookmark } from './outline.js';
import type { PageChanges, PageSetup } from './page-setup.js';
import { Structure } from './structure.js';
import { defaultTextSettings, type TextSettings } from './text/text-options.js';
import { cannotFit, misuse, type Point, point, points, TOLERANCE } from './values.js';

/**
 * Kept until the document is rendered. Its canvas counts in points from the page's bottom left corner, with y negated,
 * since a canvas's y grows downwards. `rendering` is a new object for each time that the document is rendered.
 */
export type Drawing = (canvas: Canvas, rendering: object) => void;

export interface Page
  extends Pick<PageChanges, 'crop' | 'bleed' | 'trims' | 'artIndents' | 'template' | 'templatePage'> {
  readonly setup: PageSetup;
  readonly drawings: Drawing[];
}

export class DocumentState {
  readonly settings: DocumentSettings;
  readonly conversion: Conversion;
  readonly fonts: Fonts;
  readonly images: Images;
  readonly structure: Structure;
  readonly pages: Page[] = [];
  readonly bookmarks: Bookmark[] = [];
  /** The names that were made up for the destinations of link annotations. */
  readonly linkedPlaces: string[] = [];
  readonly marginBox: BoundingBox;
  /** The current page's size and margins, which a new page inherits. */
  setup: PageSetup;
  /** -1 while there is no page. */
  pageIndex = -1;
  bounds: BoundingBox;
  pen: Pen = DEFAULT_PEN;
  savedPens: readonly Pen[] = [];
  text: TextSettings;
  /** How often content has gone on to another column or page. */
  breakCount = 0;
  /** While a stamp or a repeat is drawn, where its drawings go. They cannot go on to another page. */
  sheet: Drawing[] | undefined;
  /** While a transaction is open, the functions that undo each change to the pages. */
  undoLog: (() => void)[] | undefined;
  /** A call of `html` is still loading, and must be awaited before any other. */
  awaitsHtml = false;
  /** How many pieces of HTML have been loaded. */
  htmlCalls = 0;
  /** The block that the caller gave to `onPageCreate`. */
  onPageCreate: (() => void) | undefined;
  readonly #startPage: (state: DocumentState) => void;
  #isStartingPage = false;
  #y = 0;

  /** `startPage` draws what each new page starts with. */
  constructor(
    settings: DocumentSettings,
    conversion: Conversion,
    setup: PageSetup,
    startPage: (state: DocumentState) => void,
  ) {
    this.#startPage = startPage;
    this.settings = settings;
    this.conversion = conversion;
    this.fonts = new Fonts(conversion);
    this.images = new Images(conversion);
    // What stands in a stamp or a repeat is no part of the structure.
    this.structure = new Structure(() => conversion.settings.tagged && !this.sheet);
    this.text = defaultTextSettings(settings);
    this.setup = setup;
    this.marginBox = this.bounds = new BoundingBox(this, undefined, { x: 0, top: 0, width: 0, height: 0 });
    this.enter(-1);
  }

  get y(): number {
    return this.#y;
  }

  set y(y: number) {
    this.#y = y;
    this.bounds.stretch();
  }

  get cursor(): number {
    return this.#y - this.bounds.absoluteBottom;
  }

  get isAtTop(): boolean {
    return this.#y > this.bounds.absoluteTop - TOLERANCE;
  }

  get page(): Page {
    if (this.pageIndex < 0) throw misuse('The document has no page yet. Call startNewPage first.');
    return this.pages[this.pageIndex];
  }

  /** The room below the cursor, for layout in `flow`. `unit` is how many of the layout's units make a point. */
  room(unit = 1): Room {
    const floor = this.bounds.referenceBounds.absoluteBottom;
    const [left, whole] = [(this.#y - floor) * unit, (this.bounds.absoluteTop - floor) * unit];
    return { left, whole, atTop: this.isAtTop, kind: 'page' };
  }

  /** From the bounds' coordinates to the page's. */
  absolute(at: Point, name = 'point'): Point {
    const [x, y] = point(at, name);
    return [this.bounds.absoluteLeft + x, this.bounds.absoluteBottom + y];
  }

  /** Runs a block with other text settings. */
  withText<Result>(text: TextSettings, block: Block<Result>): Result {
    const before = this.text;
    this.text = text;
    return runThenRestore(block, () => {
      this.text = before;
    });
  }

  checkIdle(): void {
    if (this.awaitsHtml) throw misuse('html has not finished. Await it, and each block that it stands in.');
  }

  /** Adds to a list in a way that a transaction can take back. */
  insert<Item>(list: Item[], item: Item, index = list.length): void {
    list.splice(index, 0, item);
    this.undoLog?.push(() => list.splice(index, 1));
  }

  /** Keeps a drawing, under the current transform, blend mode and mask. */
  record(drawing: Drawing): void {
    this.checkIdle();
    const { pen } = this;
    const transformed: Drawing = (canvas, rendering) => {
      canvas.save();
      applyTransform(pen, canvas);
      drawing(canvas, rendering);
      canvas.restore();
    };
    const placed = pen.matrix === IDENTITY && pen.clips.length === 0 ? drawing : transformed;
    const compositing = compositingOf(pen);
    const composited: Drawing = (canvas, rendering) =>
      canvas.group(1, (group) => placed(group, rendering), compositing);
    this.insert(this.sheet ?? this.page.drawings, compositing ? composited : placed);
  }

  /** Keeps a drawing whose colours do not come from the pen, and so must be faded as one layer. */
  recordLayer(drawing: Drawing): void {
    const opacity = this.pen.fillOpacity;
    if (opacity === 1) this.record(drawing);
    else this.record((canvas, rendering) => canvas.group(opacity, (group) => drawing(group, rendering)));
  }

  /** Makes a page the current one, with the cursor at the top of the bounds. */
  enter(pageIndex: number): void {
    this.pageIndex = pageIndex;
    this.setup = this.pages[pageIndex]?.setup ?? this.setup;
    const { width, height, margins } = this.setup;
    const { top, right, bottom, left } = margins;
    this.marginBox.change({ x: left, top: height - top, width: width - left - right, height: height - top - bottom });
    this.#y = this.bounds.absoluteTop;
  }

  /** Adds a page after the current one, and goes to it. */
  addPage(page: Omit<Page, 'drawings'>): void {
    this.checkIdle();
    if (this.sheet) throw misuse('A stamp or a repeat cannot start a page.');
    checkLimit(this.conversion.settings.limits, 'pages', this.pages.length + 1, 'The document');
    if (page.setup.width !== this.setup.width || page.setup.height !== this.setup.height) this.bounds = this.marginBox;
    // A transform, clip, blend mode or mask outside any block ends with its page.
    if (this.savedPens.length === 0) this.pen = untransformed(this.pen);
    this.insert(this.pages, { ...page, drawings: [] }, this.pageIndex + 1);
    this.enter(this.pageIndex + 1);
    if (this.#isStartingPage) {
      throw cannotFit("What onPageCreate's block draws goes on to another page. Keep it within the bounds.");
    }
    this.#isStartingPage = true;
    try {
      this.#startPage(this);
    } finally {
      this.#isStartingPage = false;
    }
  }

  /** Goes to the top of the next column, or of the bounds on the next page. */
  movePastBottom(): void {
    if (this.sheet) {
      throw cannotFit('What a stamp or a repeat draws does not fit its bounds. Place it with textBox or in a canvas.');
    }
    const { bounds } = this;
    const column = (bounds.geometry.column + 1) % bounds.columns.count;
    this.breakCount++;
    bounds.change({ column });
    this.#y = bounds.absoluteTop;
    if (column > 0) return;
    if (bounds.columns.reflowMargins && bounds.parent) {
      const { height, top } = bounds.geometry;
      const gain = bounds.parent.absoluteTop - top;
      bounds.change({ top: top + gain, height: height === undefined ? undefined : height + gain });
    }
    if (this.pageIndex === this.pages.length - 1) this.addPage({ setup: this.page.setup });
    else this.enter(this.pageIndex + 1);
  }

  /**
   * Moves on for something that found no room, and says whether that can help. A stretchy box that began too low for
   * it starts again at the top of the next page.
   */
  findRoom(): boolean {
    const { bounds } = this;
    const top = bounds.referenceBounds.absoluteTop;
    const beganTooLow = this.isAtTop && bounds.stretchy && bounds.absoluteTop < top - TOLERANCE;
    if (this.isAtTop && !beganTooLow) return false;
    if (beganTooLow) bounds.change({ top, stretched: 0, column: bounds.columns.count - 1 });
    this.movePastBottom();
    return true;
  }

  /** As `findRoom`, but throws where there is none to find. */
  needRoom(subject: string, height: number): void {
    if (this.findRoom()) return;
    const room = points(this.bounds.referenceBounds.height);
    throw cannotFit(`${subject} needs ${points(height)}, and its box is ${room} high. Make the box taller.`);
  }
}
