// Lays HTML's boxes out in the bounds, from the cursor, and records what each column or page gets of them.
import type { Box } from '../../boxes/box.js';
import type { Conversion } from '../../convert/pipeline/conversion.js';
import { OutlineCollector } from '../../convert/pipeline/outline.js';
import type { PreparedDocument } from '../../convert/pipeline/prepare-document.js';
import { PX_PER_PT } from '../../core/geometry.js';
import {
  addAbsolutes,
  childItem,
  continueAbsolutes,
  FlowContext,
  type Frame,
  fits,
  groupFrame,
  layoutBox,
  type Placeholder,
  type Resume,
  type Room,
  spaceIn,
  takePlaceholders,
} from '../../flow/index.js';
import type { PaintEnvironment } from '../../paint/environment.js';
import { paintFrame } from '../../paint/paint-frame.js';
import type { Tag } from '../../paint/tags.js';
import type { OutlineEntry } from '../../pdf/outline.js';
import type { Bookmark } from '../outline.js';
import type { DocumentState, Page } from '../state.js';
import { points } from '../values.js';

export class HtmlFlow {
  readonly #state: DocumentState;
  readonly #content: PreparedDocument;
  #context: FlowContext;
  readonly #newTag: () => Tag | undefined;
  readonly #environments = new WeakMap<object, PaintEnvironment>();
  readonly #outline: OutlineCollector;
  readonly #pages: Page[] = [];
  /** The root, and after it what would have gone in a page's margins or at its foot. */
  readonly #boxes: Box[];

  constructor(
    state: DocumentState,
    content: PreparedDocument,
    { fonts, warn, settings }: Conversion,
    newTag: () => Tag | undefined,
  ) {
    const { root, bookmarks = [] } = content.tree;
    this.#state = state;
    this.#content = content;
    this.#context = new FlowContext({ fonts, warn, mode: content.document.mode, limits: settings.limits });
    this.#newTag = newTag;
    this.#outline = new OutlineCollector(bookmarks);
    this.#boxes = root ? [root] : [];
  }

  run(): void {
    for (const box of this.#boxes) this.#flow(box);
    const bookmarkOf = ({ pageIndex = 0, children = [], ...rest }: OutlineEntry): Bookmark => ({
      ...rest,
      page: this.#pages[pageIndex],
      children: children.map(bookmarkOf),
    });
    for (const entry of this.#outline.entries()) this.#state.insert(this.#state.bookmarks, bookmarkOf(entry));
  }

  #flow(box: Box): void {
    const state = this.#state;
    let resume: Resume | 'done' | undefined;
    let carried: Placeholder[] = [];
    for (;;) {
      const width = state.bounds.width * PX_PER_PT;
      const room = state.room(PX_PER_PT);
      const laid =
        resume === 'done' ? undefined : layoutBox(box, spaceIn(this.#context, width, undefined, { room }), resume);
      const isMisplaced = !resume && (!laid || (room.atTop && !fits(laid.frame.height, room)));
      if (isMisplaced && state.findRoom()) continue;
      const items = continueAbsolutes(carried, this.#context, room);
      const height = laid?.frame.height ?? 0;
      if (laid) items.unshift(childItem(laid.frame, 0, 0, 'block'));
      const settled = this.#settle(groupFrame(width, height, items), room);
      this.#draw(settled.frame, room);
      this.#context = this.#context.forPage();
      [resume, carried] = [laid?.resume ?? 'done', settled.taken.map((at) => ({ ...at, y: at.rest?.top ?? 0 }))];
      if (resume === 'done' && carried.length === 0) return;
      state.movePastBottom();
    }
  }

  /** Places the positioned boxes that only a page would contain. Takes out those that go on on the next. */
  #settle(frame: Frame, room: Room): ReturnType<typeof takePlaceholders> {
    const isPositioned = ({ box }: Placeholder): boolean =>
      ['absolute', 'fixed'].includes(box.style.position as string);
    const furniture = takePlaceholders(frame, (each) => !isPositioned(each));
    for (const { box } of furniture.taken) {
      const message =
        'A Document has no place for footnotes, page floats or running elements, so they follow the HTML.';
      this.#context.warn('unsupported-css', message, { origin: box.origin, hint: 'Draw them with repeat or textBox.' });
      this.#boxes.push(box);
    }
    const positioned = takePlaceholders(furniture.frame, ({ rest }) => !rest);
    return takePlaceholders(addAbsolutes(positioned.frame, positioned.taken, this.#context, room), () => true);
  }

  #draw(frame: Frame, room: Room): void {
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
        tag: this.#newTag(),
      };
      this.#environments.set(rendering, environment);
      canvas.save();
      canvas.transform([1 / PX_PER_PT, 0, 0, 1 / PX_PER_PT, x, -y]);
      paintFrame(frame, 0, 0, canvas, { environment, viewport: undefined }, environment.tag);
      canvas.restore();
    });
    if (!state.sheet) {
      const area = { x: 0, y: (state.setup.height - y) * PX_PER_PT, width: frame.width, height: frame.height };
      this.#outline.addPage({ body: frame, area, scale: 1 }, this.#pages.push(state.page) - 1);
    }
    state.y -= frame.height / PX_PER_PT;
  }
}
