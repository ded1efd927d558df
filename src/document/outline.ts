// Bookmarks, and the places that they and links lead to.
// The calls follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../convert/options/checks.js';
import { didYouMean } from '../core/did-you-mean.js';
import { PX_PER_PT } from '../core/geometry.js';
import type { OutlineEntry } from '../pdf/outline.js';
import { optionsAndBlock } from './blocks.js';
import { pageIndexOf } from './pages.js';
import type { DocumentState, Page } from './state.js';
import { misuse, number, optionsOf } from './values.js';

/** A page number, and a point from that page's bottom left corner: by default, its top left one. */
export interface Destination {
  readonly page: number;
  readonly left?: number;
  readonly top?: number;
}

export interface SectionOptions {
  /** A page number, a destination, or a name that `addDest` gives. */
  readonly destination?: number | string | Destination;
  /** Hides what is under it at first. */
  readonly closed?: boolean;
}

/** It holds its page and not the page's number, so that it stays right when pages are inserted or deleted. */
export interface Bookmark {
  readonly title: string;
  readonly closed?: boolean;
  readonly anchor?: string;
  readonly page?: Page;
  /** In pixels from the page's top. */
  readonly y?: number;
  readonly children: Bookmark[];
}

type OutlineBlock = (outline: Outline) => void;

const place = is.shape({ page: is.count, left: is.optional(number), top: is.optional(number) });

export function destination(value: unknown, name: string): string | Destination {
  return typeof value === 'string' ? value : place(typeof value === 'number' ? { page: value } : value, name);
}

const sectionOptions = optionsOf({ destination, closed: is.boolean });

export function addDestination(state: DocumentState, name: string, given: Destination | undefined): void {
  const here = { page: state.pageIndex + 1, left: state.bounds.leftSide, top: state.y };
  const { page: pageNumber, left = 0, top } = place(given ?? here, 'destination');
  const { drawings, setup } = state.pages[pageIndexOf(state, pageNumber)];
  is.filledText(name, 'name');
  state.insert(drawings, (canvas) => canvas.anchor(name, left, -(top ?? setup.height)));
}

export function outlineEntries(bookmarks: readonly Bookmark[], indexes: ReadonlyMap<Page, number>): OutlineEntry[] {
  return bookmarks.map(({ page, children, ...rest }) => ({
    ...rest,
    pageIndex: page && indexes.get(page),
    children: outlineEntries(children, indexes),
  }));
}

/** A document's bookmarks. Each block is given the outline, and what it adds goes where the call says. */
export class Outline {
  readonly #state: DocumentState;
  /** Where the next bookmark goes. Undefined means the end of the outline. */
  #place: { readonly list: Bookmark[]; index: number } | undefined;

  constructor(state: DocumentState) {
    this.#state = state;
  }

  define(block: OutlineBlock): void {
    block(this);
  }

  /** Adds to the end, as `define` does. */
  update(block: OutlineBlock): void {
    block(this);
  }

  section(title: string, options?: SectionOptions | OutlineBlock, block?: OutlineBlock): void {
    const [given, fill] = optionsAndBlock<SectionOptions, OutlineBlock>(options, block);
    const { destination: target, closed } = sectionOptions(given, '');
    const bookmark = { title: is.text(title, 'title'), closed, children: [], ...this.#locate(target) };
    const at = this.#place;
    this.#state.insert(at?.list ?? this.#state.bookmarks, bookmark, at && at.index++);
    if (fill) this.#fill(bookmark.children, 0, fill);
  }

  /** A bookmark with nothing under it. */
  page({ title, ...options }: SectionOptions & { readonly title: string }): void {
    this.section(title, options);
  }

  addSubsectionTo(title: string, position: 'first' | 'last' | OutlineBlock, block?: OutlineBlock): void {
    const [where = 'last', fill] = optionsAndBlock<'first' | 'last', OutlineBlock>(position, block);
    const { list, index } = this.#find(title);
    const { children } = list[index];
    this.#fill(children, is.oneOf('first', 'last')(where, 'position') === 'first' ? 0 : children.length, fill);
  }

  insertSectionAfter(title: string, block: OutlineBlock): void {
    const { list, index } = this.#find(title);
    this.#fill(list, index + 1, block);
  }

  #locate(target: string | Destination | undefined): Partial<Bookmark> {
    if (typeof target !== 'object') return { anchor: target };
    const page = this.#state.pages[pageIndexOf(this.#state, target.page)];
    return { page, y: target.top === undefined ? 0 : (page.setup.height - target.top) * PX_PER_PT };
  }

  #fill(list: Bookmark[], index: number, block: OutlineBlock | undefined): void {
    const outer = this.#place;
    this.#place = { list, index };
    try {
      block?.(this);
    } finally {
      this.#place = outer;
    }
  }

  /** The last bookmark of that title. */
  #find(title: string): { list: Bookmark[]; index: number } {
    const flatten = (list: Bookmark[]): { list: Bookmark[]; index: number }[] =>
      list.flatMap(({ children }, index) => [{ list, index }, ...flatten(children)]);
    const places = flatten(this.#state.bookmarks);
    const titles = places.map(({ list, index }) => list[index].title);
    const found = places[titles.lastIndexOf(title)];
    if (!found) throw misuse(`The outline has nothing titled '${title}'.${didYouMean(String(title), titles)}`);
    return found;
  }
}
