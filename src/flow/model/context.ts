import type { Box, PageField } from '../../boxes/box.js';
import type { Warn } from '../../core/diagnostics.js';
import { checkLimit, DEFAULT_LIMITS, type Limits, type Poll } from '../../core/limits.js';
import type { FontSet } from '../../text/font-set.js';

/** Names one of a conversion's caches. Boxes are never changed, so what is worked out about them is kept there. */
export class MemoSlot<Key, Value> {
  /** Whether it is emptied after each page, as it must be if it holds frames. */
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

/** What all layouts of one conversion share. */
export class FlowContext {
  readonly fonts: FontSet;
  readonly warn: Warn;
  readonly poll: Poll | undefined;
  readonly quirks: boolean;
  /** Quirks Mode §3.3: a box with no text of its own gives its line no height. It holds in limited quirks too. */
  readonly lineHeightQuirk: boolean;
  /** What a field reads on the page in hand; nothing leaves its stand-in. */
  fieldText: (field: PageField) => string | undefined = () => undefined;
  readonly #setup: FlowSetup;
  readonly #memos = new Map<MemoSlot<unknown, unknown>, Map<unknown, unknown>>();
  readonly #counted = new WeakSet<Box>();
  #emptySlots = 0;

  constructor(setup: FlowSetup) {
    const { fonts, warn, mode } = setup;
    this.#setup = setup;
    this.fonts = fonts;
    this.warn = warn;
    this.poll = setup.poll;
    this.quirks = mode === 'quirks';
    this.lineHeightQuirk = mode !== 'no-quirks';
  }

  /** A context that remembers nothing yet, for boxes whose text changes from page to page. */
  withFields(fieldText: FlowContext['fieldText']): FlowContext {
    const context = new FlowContext(this.#setup);
    context.fieldText = fieldText;
    return context;
  }

  memo<Key, Value>(slot: MemoSlot<Key, Value>): Map<Key, Value> {
    let memo = this.#memos.get(slot);
    if (!memo) {
      memo = new Map();
      this.#memos.set(slot, memo);
    }
    return memo as Map<Key, Value>;
  }

  /** To be called before the slots of a table or grid are made. Each box counts once. */
  countEmptySlots(box: Box, count: number): void {
    if (count <= 0 || this.#counted.has(box)) return;
    this.#counted.add(box);
    this.#emptySlots += count;
    checkLimit(
      this.#setup.limits ?? DEFAULT_LIMITS,
      'emptySlots',
      this.#emptySlots,
      'The size of the tables and grids',
    );
  }

  /** Unlike `Map.clear`, whose old table keeps its entries alive until V8's next full collection. */
  forget<Key, Value>(slot: MemoSlot<Key, Value>): void {
    this.#memos.delete(slot);
  }

  /** Lets go of the frames of a finished page. */
  endPage(): void {
    for (const slot of this.#memos.keys()) if (slot.perPage) this.#memos.delete(slot);
  }
}
