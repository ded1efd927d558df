import type { Box, PageField } from '../../boxes/box.js';
import type { Warn } from '../../core/diagnostics.js';
import { checkLimit, DEFAULT_LIMITS, type Limits, type Poll } from '../../core/limits.js';
import type { FontSet } from '../../text/font-set.js';

/** Names one of a conversion's caches. Boxes are never changed, so what is worked out about them is kept there. */
export class MemoSlot<Key, Value> {
  /** Whether each page has its own, as it must if it holds frames. */
  readonly perPage: boolean;
  /** Only carries the types. */
  declare readonly entry?: [Key, Value];

  constructor(lifetime: 'conversion' | 'page' = 'conversion') {
    this.perPage = lifetime === 'page';
  }
}

export interface FlowSetup {
  readonly fonts: FontSet;
  readonly warn: Warn;
  readonly limits?: Limits;
  readonly poll?: Poll;
  readonly mode: 'no-quirks' | 'limited-quirks' | 'quirks';
}

/** Gives the text of a field on one page, or undefined to leave its stand-in. */
export type FieldReader = (field: PageField) => string | undefined;

type Memos = Map<MemoSlot<unknown, unknown>, Map<unknown, unknown>>;

/** What the contexts of all pages share. */
interface Lasting {
  readonly memos: Memos;
  /** Those of the latest page. */
  pageMemos: Memos | undefined;
  /** The tables and grids whose empty slots are counted, and the sum of those. */
  readonly counted: WeakSet<Box>;
  emptySlots: number;
}

const NO_FIELDS: FieldReader = () => undefined;

/** What all layouts of one page share. */
export class FlowContext {
  readonly fonts: FontSet;
  readonly warn: Warn;
  readonly poll: Poll | undefined;
  readonly quirks: boolean;
  /**
   * A box with no text of its own gives its line no height. It holds in limited quirks mode too.
   * https://quirks.spec.whatwg.org/#the-line-height-calculation-quirk
   */
  readonly lineHeightQuirk: boolean;
  readonly fieldText: FieldReader;
  readonly #setup: FlowSetup;
  readonly #lasting: Lasting;
  readonly #pageMemos: Memos = new Map();

  constructor(setup: FlowSetup, fieldText = NO_FIELDS, previousPage?: FlowContext) {
    const { fonts, warn, mode } = setup;
    this.#setup = setup;
    this.#lasting = previousPage
      ? previousPage.#lasting
      : { memos: new Map(), pageMemos: undefined, counted: new WeakSet(), emptySlots: 0 };
    // A resume may refer to its page's context, and that page's memos to the resume before: all pages would stay alive.
    const earlier = this.#lasting.pageMemos;
    for (const slot of earlier?.keys() ?? []) earlier?.delete(slot);
    this.#lasting.pageMemos = this.#pageMemos;
    this.fonts = fonts;
    this.warn = warn;
    this.poll = setup.poll;
    this.quirks = mode === 'quirks';
    this.lineHeightQuirk = mode !== 'no-quirks';
    this.fieldText = fieldText;
  }

  /** The context for another page. It keeps what is known of the boxes, and none of this page's frames. */
  forPage(fieldText = NO_FIELDS): FlowContext {
    return new FlowContext(this.#setup, fieldText, this);
  }

  /** A context that remembers nothing, for boxes whose text and widths change from page to page. */
  afresh(fieldText = NO_FIELDS): FlowContext {
    return new FlowContext(this.#setup, fieldText);
  }

  memo<Key, Value>(slot: MemoSlot<Key, Value>): Map<Key, Value> {
    const memos = this.#memosOf(slot);
    let memo = memos.get(slot);
    if (!memo) {
      memo = new Map();
      memos.set(slot, memo);
    }
    return memo as Map<Key, Value>;
  }

  /** Empties a memo. `Map.clear` would keep the entries alive until V8's next full collection. */
  forget<Key, Value>(slot: MemoSlot<Key, Value>): void {
    this.#memosOf(slot).delete(slot);
  }

  /** Call this before the slots of a table or grid are made. Each box counts once. */
  countEmptySlots(box: Box, count: number): void {
    const lasting = this.#lasting;
    if (count <= 0 || lasting.counted.has(box)) return;
    lasting.counted.add(box);
    lasting.emptySlots += count;
    const limits = this.#setup.limits ?? DEFAULT_LIMITS;
    checkLimit(limits, 'emptySlots', lasting.emptySlots, 'The size of the tables and grids');
  }

  #memosOf({ perPage }: MemoSlot<unknown, unknown>): Memos {
    return perPage ? this.#pageMemos : this.#lasting.memos;
  }
}
