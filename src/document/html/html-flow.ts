// Lays HTML's boxes out in the bounds, from the cursor, and records what each column or page gets of them.
import { Audit, type AuditSetup } from '../../audit/audit.js';
import type { BoxTree } from '../../boxes/box-tree.js';
import { returnedToFlow } from '../../boxes/paged/margin-box.js';
import type { Conversion } from '../../convert/pipeline/conversion.js';
import { OutlineCollector } from '../../convert/pipeline/outline.js';
import type { PreparedDocument } from '../../convert/pipeline/prepare-document.js';
import { IDENTITY, PX_PER_PT } from '../../core/geometry.js';
import { FlowContext, type Frame, fits, type Room } from '../../flow/index.js';
import { reportMissingTargets } from '../../pages/read-fields.js';
import type { PaintEnvironment } from '../../paint/environment.js';
import { paintFrame } from '../../paint/paint-frame.js';
import type { Tag } from '../../paint/tags.js';
import type { OutlineEntry } from '../../pdf/outline.js';
import type { Bookmark } from '../outline.js';
import type { DocumentState, Page } from '../state.js';
import { points } from '../values.js';
import { layoutPortion, likelyFacts, type Portion, refill, type Slot } from './portions.js';

/** Filling in a page number may move what it points to. If a few passes do not settle that, more will not. */
const MOST_PASSES = 3;

/** The pages of the anchors in all of a document's HTML, so that one call can refer to another. */
const anchorPages = new WeakMap<DocumentState, Map<string, Page | undefined>>();

/** A portion as it was first laid out. In a stamp it may have no page. */
interface Placed extends Slot {
  readonly page: Page | undefined;
  readonly frame: Frame;
}

export class HtmlFlow {
  readonly #state: DocumentState;
  readonly #content: PreparedDocument;
  readonly #context: FlowContext;
  readonly #newTag: () => Tag | undefined;
  readonly #environments = new WeakMap<object, PaintEnvironment>();
  readonly #auditSetup: AuditSetup;
  readonly #outline: OutlineCollector;
  readonly #pages: Page[] = [];
  readonly #anchors: Map<string, Page | undefined>;

  constructor(
    state: DocumentState,
    content: PreparedDocument,
    { fonts, warn, warnings, settings }: Conversion,
    newTag: () => Tag | undefined,
  ) {
    const { bookmarks = [] } = content.tree;
    this.#state = state;
    this.#content = content;
    this.#context = new FlowContext({ fonts, warn, mode: content.document.mode, limits: settings.limits });
    this.#newTag = newTag;
    this.#auditSetup = { fonts, warnings };
    this.#outline = new OutlineCollector(bookmarks);
    this.#anchors = anchorPages.get(state) ?? new Map();
    anchorPages.set(state, this.#anchors);
  }

  run(): void {
    for (const _ of this.steps()) this.#state.movePastBottom();
  }

  /** Draws a portion at the cursor for each step. Between steps, the caller moves the cursor to the next place. */
  *steps(): Generator<void> {
    const { tree } = this.#content;
    const audit = new Audit(this.#auditSetup, tree.root);
    if (tree.root) yield* this.#flow(tree, audit);
    audit.finish();
    const bookmarkOf = ({ pageIndex = 0, children = [], ...rest }: OutlineEntry): Bookmark => ({
      ...rest,
      page: this.#pages[pageIndex],
      children: children.map(bookmarkOf),
    });
    for (const entry of this.#outline.entries()) this.#state.insert(this.#state.bookmarks, bookmarkOf(entry));
  }

  *#flow(tree: BoxTree, audit: Audit): Generator<void> {
    const state = this.#state;
    const placed: Placed[] = [];
    const running: Portion['found']['running'] = [];
    const finalFrames = this.#finalFrames(tree, placed);
    for (let before: Portion | undefined; ; ) {
      const { portion, slot } = this.#nextPortion(tree, before);
      const page = state.pages[state.pageIndex];
      const index = placed.push({ ...slot, page, frame: portion.frame }) - 1;
      this.#check(portion.frame, audit);
      this.#draw(portion.frame, slot.room, (rendering) => finalFrames(rendering)[index]);
      for (const anchor of portion.found.anchors) this.#noteAnchor(anchor, page);
      running.push(...portion.found.running);
      if (!portion.next) break;
      before = portion;
      yield;
    }
    for (const { value: box } of running) {
      const message = 'A Document has no margin boxes for running elements, so they follow the HTML.';
      this.#context.warn('unsupported-css', message, { origin: box.origin, hint: 'Draw them with repeat or textBox.' });
      yield* this.#flow({ ...tree, root: returnedToFlow(box) }, audit);
    }
  }

  /** Lays out the next portion at the cursor. The first moves on to where there is room for it. */
  #nextPortion(tree: BoxTree, before: Portion | undefined): { portion: Portion; slot: Slot } {
    const state = this.#state;
    for (;;) {
      const room = state.room(PX_PER_PT);
      const slot = { width: state.bounds.width * PX_PER_PT, room, facts: likelyFacts(state) };
      const portion = layoutPortion(tree, before, slot, this.#context);
      const hasNotStarted = portion.next !== undefined && portion.next.root === undefined;
      const isMisplaced = !before && (hasNotStarted || (room.atTop && !fits(portion.frame.height, room)));
      if (!isMisplaced || !state.findRoom()) return { portion, slot };
    }
  }

  /** The first anchor of a name counts, unless a transaction has taken its page back. */
  #noteAnchor(anchor: string, page: Page | undefined): void {
    const known = this.#anchors.get(anchor);
    if (!known || !this.#state.pages.includes(known)) this.#anchors.set(anchor, page);
  }

  /** Page numbers are final only when the document is rendered, so HTML that has fields is laid out again then. */
  #finalFrames(tree: BoxTree, placed: readonly Placed[]): (rendering: object) => readonly Frame[] {
    const { fields, running } = tree.paging;
    // The fields of fixed and running boxes are not listed.
    const hasFields = fields.some(({ kind }) => kind !== 'leader') || tree.fixed.length > 0 || running.size > 0;
    const known = new WeakMap<object, readonly Frame[]>();
    return (rendering) => {
      // Inside a stamp, `rendering` is the stamp. It is drawn once for all its pages.
      if ('draw' in rendering && fields.some(({ kind }) => kind === 'page')) {
        const hint = 'Use repeat with dynamic: true.';
        this.#context.warn('unsupported-css', 'In a stamp or a repeat, counter(page) shows one number on all pages.', {
          hint,
        });
      }
      const frames =
        known.get(rendering) ?? (hasFields ? this.#withFinalNumbers(tree, placed) : placed.map(({ frame }) => frame));
      known.set(rendering, frames);
      return frames;
    };
  }

  #withFinalNumbers(tree: BoxTree, placed: readonly Placed[]): Frame[] {
    const { pages } = this.#state;
    const { warn } = this.#context;
    const numbers = new Map<Page | undefined, number>(pages.map((page, index) => [page, index + 1]));
    let own = new Map<string, number>();
    const pageOf = (anchor: string): number | undefined => own.get(anchor) ?? numbers.get(this.#anchors.get(anchor));
    const counterAt: Slot['facts']['counterAt'] = (anchor, counter) =>
      counter === 'page' ? pageOf(anchor) : pageOf(anchor) && pages.length;
    const slots = placed.map((slot) => ({
      ...slot,
      facts: { number: numbers.get(slot.page) ?? 1, total: () => pages.length, counterAt },
    }));
    for (let pass = 1; ; pass++) {
      const filled = refill(tree, slots, this.#context.afresh());
      const found = new Map(
        filled
          .flatMap(({ anchors }, index) => anchors.map((anchor) => [anchor, slots[index].facts.number] as const))
          .reverse(),
      );
      const isSettled = [...found].every(([anchor, number]) => number === pageOf(anchor));
      own = found;
      if (!isSettled && pass < MOST_PASSES) continue;
      reportMissingTargets(tree.paging, (anchor) => pageOf(anchor) !== undefined, warn);
      const last = placed.length - 1;
      if (filled[last].frame.height > placed[last].frame.height + 1) {
        const hint = 'Give the page numbers more room, so that they do not wrap.';
        warn('overflow', 'With its final page numbers some HTML is longer, and may overlap what follows.', { hint });
      }
      return filled.map(({ frame }) => frame);
    }
  }

  /** Where the frame lands on the paper is not known in a stamp, or under a transform. */
  #check(frame: Frame, audit: Audit): void {
    const { sheet, pen, setup, bounds, y, pageIndex } = this.#state;
    if (sheet || pen.matrix !== IDENTITY) audit.checkFrame(frame);
    else {
      const [width, height] = [setup.width * PX_PER_PT, setup.height * PX_PER_PT];
      audit.checkFrame(frame, { x: -bounds.leftSide * PX_PER_PT, y: y * PX_PER_PT - height, width, height }, pageIndex);
    }
  }

  #draw(frame: Frame, room: Room, finalFrame: (rendering: object) => Frame): void {
    const state = this.#state;
    const [x, y] = [state.bounds.leftSide, state.y];
    const excess = Math.max(frame.reachRight - frame.width, frame.height - room.left);
    if (excess > 1) {
      const message = `Some HTML reaches ${points(excess / PX_PER_PT)} beyond its bounds.`;
      this.#context.warn('overflow', message, { hint: 'Make it smaller, or its bounding box larger.' });
    }
    state.recordLayer((canvas, rendering) => {
      const environment = this.#environments.get(rendering) ?? {
        pictures: this.#content.pictures,
        effects: this.#content.effects,
        tag: this.#newTag(),
      };
      this.#environments.set(rendering, environment);
      canvas.save();
      canvas.transform([1 / PX_PER_PT, 0, 0, 1 / PX_PER_PT, x, -y]);
      paintFrame(finalFrame(rendering), 0, 0, canvas, { environment, viewport: undefined }, environment.tag);
      canvas.restore();
    });
    if (!state.sheet) {
      const area = { x: 0, y: (state.setup.height - y) * PX_PER_PT, width: frame.width, height: frame.height };
      this.#outline.addPage({ body: frame, area, scale: 1 }, this.#pages.push(state.page) - 1);
    }
    state.y -= frame.height / PX_PER_PT;
  }
}
