// CSS Generated Content for Paged Media §1: the named strings and running elements that a page's margins can show.
// https://drafts.csswg.org/css-gcpm-3/#running-headers-and-footers

import type { Box, FieldText, PageField, Semantics } from '../../boxes/box.js';
import { PersistentMap } from '../../core/persistent-map.js';
import { Sliced, walkFrames } from '../../flow/index.js';
import type { Body } from '../body/page-body.js';

type Which = Extract<PageField, { kind: 'string' }>['which'];

/** The values of some names on one page. It is never changed, as a page may wait for its total. */
class Assignments<Value> {
  readonly #entry: PersistentMap<Value>;
  readonly #made: readonly Assignment<Value>[];

  constructor(entry = new PersistentMap<Value>(), made: readonly Assignment<Value>[] = []) {
    this.#entry = entry;
    this.#made = made;
  }

  get(name: string, which: Which): Value | undefined {
    const first = this.#made.find((made) => made.name === name);
    if (!first) return this.#entry.get(name);
    if (which === 'last') return this.#made.findLast((made) => made.name === name)?.value;
    if (which === 'first-except') return undefined;
    return which === 'first' || first.startsPage ? first.value : this.#entry.get(name);
  }

  /** Those of the next page, on which these are `made`. */
  followedBy(made: readonly Assignment<Value>[]): Assignments<Value> {
    if (this.#made.length === 0) return made.length === 0 ? this : new Assignments(this.#entry, made);
    return new Assignments(
      this.#made.reduce((entry, { name, value }) => entry.with(name, value), this.#entry),
      made,
    );
  }

  with(more: readonly Assignment<Value>[]): Assignments<Value> {
    return new Assignments(this.#entry, [...this.#made, ...more]);
  }
}

export interface Assignment<Value> {
  readonly name: string;
  readonly value: Value;
  /** No text comes before it on its page. */
  readonly startsPage: boolean;
}

export interface PageMarks {
  readonly strings: Assignments<FieldText>;
  readonly running: Assignments<Box>;
}

/** What the boxes that start on a page set, in the order of the page. */
export interface FoundMarks {
  readonly strings: Assignment<FieldText>[];
  readonly running: Assignment<Box>[];
  readonly anchors: string[];
}

export const NO_MARKS: PageMarks = { strings: new Assignments(), running: new Assignments() };

/** Without `thorough`, only the running elements are looked for, which is quick. */
export function findMarks(
  { frame: body, fixed }: Pick<Body, 'frame' | 'fixed'>,
  pageNumber: number,
  thorough: boolean,
): FoundMarks {
  const found: FoundMarks = { strings: [], running: [], anchors: [] };
  let startsPage = true;
  const noteStrings = (semantics: Semantics | undefined): void => {
    for (const [name, text] of semantics?.strings ?? []) {
      // A string keeps the number of the page that set it.
      const value = text.map((part) =>
        typeof part === 'object' && part.kind === 'page' ? part.format([pageNumber]) : part,
      );
      found.strings.push({ name, value, startsPage });
    }
  };
  for (const { box } of fixed) noteStrings(box.semantics);
  walkFrames(body, true, {
    enter(frame) {
      const semantics = frame.sliced & Sliced.top ? undefined : frame.box?.semantics;
      if (semantics?.anchor) found.anchors.push(semantics.anchor);
      noteStrings(semantics);
      if (thorough || frame.hasPlaceholders) return true;
      startsPage &&= frame.firstBaseline === undefined;
      return false;
    },
    leaf(item) {
      if (item.kind === 'text') startsPage = false;
      else if (item.kind === 'placeholder' && typeof item.box.style.position === 'object') {
        noteStrings(item.box.semantics);
        found.running.push({ name: item.box.style.position.running, value: item.box, startsPage });
      }
    },
  });
  return found;
}

export function marksAfter(before: PageMarks, found: Omit<FoundMarks, 'anchors'>): PageMarks {
  return { strings: before.strings.followedBy(found.strings), running: before.running.followedBy(found.running) };
}
