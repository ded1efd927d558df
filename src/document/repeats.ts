// What is drawn on many pages: stamps, repeats and page numbers.
// The calls follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../convert/options/checks.js';
import { didYouMean } from '../core/did-you-mean.js';
import type { Stamp } from '../graphics/canvas.js';
import { type Block, checkBlock, rethrow, runThenRestore, whenDone } from './blocks.js';
import { float } from './boxes.js';
import { untransformed } from './graphics/pen.js';
import type { DocumentState, Drawing, Page } from './state.js';
import { fragmentsOf } from './text/markup.js';
import { fillArea, textBoxArea } from './text/place-text.js';
import { TEXT_BOX_CHECKS, type TextBoxOptions } from './text/text-options.js';
import { savepoint } from './transactions.js';
import { cannotFit, integer, misuse, optionsOf } from './values.js';

/** Which pages, counted from 1. A range takes in both its ends, and one that is left out is open. */
export type PageFilter =
  | 'all'
  | 'odd'
  | 'even'
  | number
  | readonly number[]
  | { readonly from?: number; readonly to?: number }
  | ((pageNumber: number) => boolean);

export interface NumberPagesOptions extends TextBoxOptions {
  /** The number of the first page that gets one. */
  readonly startCountAt?: number;
  /** What `<total>` shows: by default, the number of pages. */
  readonly totalPages?: number;
  readonly pageFilter?: PageFilter;
}

type Matches = (pageNumber: number) => boolean;

/** How far a stamp's bounds reach each way. It may be drawn off the page, and moved onto it when it is used. */
const REACH = 14_400;
/** Tall enough for a line or two in the margin, where a text box would otherwise have no height. */
const NUMBER_BOX_HEIGHT = 50;

const range = optionsOf({ from: is.count, to: is.count });
const repeatOptions = optionsOf({ dynamic: is.boolean });
const numberOptions = optionsOf({ ...TEXT_BOX_CHECKS, startCountAt: integer, totalPages: is.count, pageFilter });

function pageFilter(value: unknown, name: string): Matches {
  if (typeof value === 'function') return value as Matches;
  if (typeof value === 'string') {
    const word = is.oneOf('all', 'odd', 'even')(value, name);
    return (page) => word === 'all' || page % 2 === Number(word === 'odd');
  }
  if (is.isRecord(value)) {
    const { from = 1, to = Infinity } = range(value, name);
    return (page) => page >= from && page <= to;
  }
  const pages = new Set(is.listOf(is.count)(value ?? null, name));
  return (page) => pages.has(page);
}

export class Repeats {
  readonly #state: DocumentState;
  readonly #stamps = new Map<string, Stamp>();
  readonly #repeaters: { readonly matches: Matches; readonly draw: Block }[] = [];

  constructor(state: DocumentState) {
    this.#state = state;
  }

  createStamp<Result>(name: string, block: Block<Result>): Result {
    if (this.#stamps.has(is.filledText(name, 'name'))) throw misuse(`There is a stamp '${name}' already.`);
    return this.#capture(block, (stamp) => {
      this.#stamps.set(name, stamp);
      this.#state.undoLog?.push(() => this.#stamps.delete(name));
    });
  }

  softMask<Result>(block: Block<Result>): Result {
    const state = this.#state;
    return this.#capture(block, (stamp) => {
      state.pen = { ...state.pen, softMask: { matrix: state.pen.matrix, stamp } };
    });
  }

  stamp(name: string): void {
    const stamp = this.#stamps.get(name);
    const advice = (): string => didYouMean(String(name), this.#stamps.keys()) || ' Make it with createStamp.';
    if (!stamp) throw misuse(`There is no stamp '${name}'.${advice()}`);
    this.#state.recordLayer((canvas) => canvas.drawStamp(stamp));
  }

  /** Unless the repeat is dynamic, returns the block's result, so that a block with `html` in it can be awaited. */
  repeat(filter: PageFilter, options: unknown, block: Block): unknown {
    const state = this.#state;
    const matches = pageFilter(filter, 'pageFilter');
    const add = (draw: Block): void => state.insert(this.#repeaters, { matches, draw });
    if (!repeatOptions(options, '').dynamic) {
      return this.#capture(block, (stamp) => add(() => state.sheet?.push((canvas) => canvas.drawStamp(stamp))));
    }
    const { pen, text } = state;
    checkBlock(block);
    return add(() => {
      Object.assign(state, { pen: untransformed(pen), text });
      return block();
    });
  }

  /** Copies of the pages, with their repeats. It waits only for blocks that are asynchronous. */
  async finishedPages(): Promise<Page[]> {
    const state = this.#state;
    const pages = state.pages.map((page) => ({ page, drawings: [] as Drawing[] }));
    const before = savepoint(state);
    try {
      for (const [index, { drawings }] of pages.entries()) {
        for (const { draw } of this.#repeaters.filter(({ matches }) => matches(index + 1))) {
          state.bounds = state.marginBox;
          state.enter(index);
          // The rollback below empties this list again.
          const repeated: Drawing[] = [];
          const result = this.#into(repeated, draw);
          if (result instanceof Promise) await result;
          for (const drawing of repeated) drawings.push(drawing);
        }
      }
      // Copied last, since a repeat may add a destination to any page.
      return pages.map(({ page, drawings }) => ({ ...page, drawings: [...page.drawings, ...drawings] }));
    } finally {
      before.rollBack();
    }
  }

  numberPages(template: string, given: NumberPagesOptions | undefined): void {
    const state = this.#state;
    const { startCountAt = 1, totalPages = state.pages.length, pageFilter, ...rest } = numberOptions(given, '');
    const options = { height: NUMBER_BOX_HEIGHT, ...rest };
    const pattern = is.text(template, 'text').replaceAll('<total>', String(totalPages));
    let firstIndex: number | undefined;
    float(state, () => {
      for (const index of state.pages.keys()) {
        if (pageFilter && !pageFilter(index + 1)) continue;
        firstIndex ??= index;
        state.enter(index);
        const text = pattern.replaceAll('<page>', String(startCountAt + index - firstIndex));
        const area = textBoxArea(state, options);
        const left = fillArea(state, fragmentsOf(state, text, options), area, options, undefined);
        if (left.length > 0) throw cannotFit(`The page number '${text}' does not fit. Give it more width or height.`);
      }
    });
  }

  #into<Result>(drawings: Drawing[], block: Block<Result>): Result {
    const state = this.#state;
    const { sheet, pen } = state;
    Object.assign(state, { sheet: drawings, pen: untransformed(pen) });
    return runThenRestore(block, () => Object.assign(state, { sheet, pen }));
  }

  /** A block that throws leaves no stamp. */
  #capture<Result>(block: Block<Result>, keep: (stamp: Stamp) => void): Result {
    const drawings: Drawing[] = [];
    const stamp: Stamp = {
      bounds: { x: -REACH, y: -REACH, width: 2 * REACH, height: 2 * REACH },
      draw(canvas) {
        for (const drawing of drawings) drawing(canvas, stamp);
      },
    };
    const done = (result: unknown): unknown => {
      keep(stamp);
      return result;
    };
    return whenDone(() => this.#into(drawings, block), done, rethrow) as Result;
  }
}
