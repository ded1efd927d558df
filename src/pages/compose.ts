// Composes one page. Its margins and its body depend on each other, as a running header may make the margin grow.

import type { BoxTree } from '../boxes/box-tree.js';
import type { MarginSources } from '../boxes/paged/margin-box.js';
import type { Size } from '../core/geometry.js';
import type { Steps } from '../core/steps.js';
import type { PageIdentity, PageStyles } from '../css/cascade/page-styles.js';
import { type FieldReader, type FlowContext, groupFrame, withPauses } from '../flow/index.js';
import type { Picture } from '../graphics/picture.js';
import { type Body, type BodyStart, layoutBody } from './body/page-body.js';
import { estimateWidth } from './fit/estimate-width.js';
import { type ScaledBody, type Scaling, shrinkToFit } from './fit/shrink-to-fit.js';
import { type Furniture, furnitureOn, marginStylesOn } from './margins/furniture.js';
import { type MarginNeeds, PageMargins, withRoomFor } from './margins/page-margins.js';
import { type FoundMarks, findMarks, marksAfter, type PageMarks } from './margins/running-marks.js';
import { type Folio, identityOf, renumbered, startsSection } from './numbering.js';
import {
  cutRoll,
  isImpossibleSize,
  layoutSize,
  type PageGeometry,
  type PageOptions,
  pageGeometry,
} from './page-geometry.js';
import { type PageFacts, readField } from './read-fields.js';

export interface ComposeSetup {
  readonly context: FlowContext;
  readonly pageStyles: (page: PageIdentity) => PageStyles;
  readonly page: PageOptions;
  readonly shrinkToFit: boolean;
  /** The scale of the first pages, if viewport units have been computed for it. */
  readonly firstScaling?: Scaling;
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly furniture: Furniture;
}

/** What an earlier pass over the document found. */
export interface Foresight {
  /** The number of pages in each section. */
  readonly totals: readonly number[];
  readonly anchorPages: ReadonlyMap<string, Pick<Folio, 'number' | 'section'>>;
}

/** What a page takes over from the one before. */
export interface PageStart {
  readonly folio: Folio;
  /** Undefined for a blank page. */
  readonly body: BodyStart | undefined;
  readonly marks: PageMarks;
  readonly scaling: Scaling;
}

/** All that a page's margins depend on. It is small, and is kept while the page waits for its total. */
export interface MarginState {
  readonly folio: Folio;
  readonly marks: PageMarks;
  readonly isLast: boolean;
}

export interface ComposedPage extends ScaledBody, MarginState {
  readonly geometry: PageGeometry;
  readonly found: FoundMarks;
  /** What the body was laid out for. The page is shown smaller still if that would leave text off the paper. */
  readonly scaling: Scaling;
  /** Its margins are known to ask for the page total. */
  readonly showsTotal: boolean;
}

/** While the total is unknown, room is kept for one of three digits. */
const LIKELY_TOTAL = 888;
/** Margins and body nearly always agree at once. This bounds the case in which they never do. */
const MOST_ATTEMPTS = 4;
const MOST_ESTIMATES = 8;

function blankBody({ width, height }: Size): Body {
  const ending = { reason: 'blank', origin: undefined } as const;
  return { frame: groupFrame(width, height, []), fixed: [], next: undefined, forcedBreak: undefined, ending };
}

export class Composer {
  readonly tree: BoxTree;
  readonly #setup: ComposeSetup;
  readonly #foresight: Foresight | undefined;
  readonly #flowShowsStrings: boolean;
  /** By the name and width of a page. */
  readonly #estimatedWidths = new Map<string, number>();

  constructor(tree: BoxTree, setup: ComposeSetup, foresight: Foresight | undefined) {
    this.tree = tree;
    this.#setup = setup;
    this.#foresight = foresight;
    this.#flowShowsStrings = tree.paging.fields.some(({ kind }) => kind === 'string');
  }

  /** The scale of the first pages, if it need not be looked for. */
  get knownScaling(): Scaling | undefined {
    return this.#setup.firstScaling;
  }

  /** Whether the boxes suggest that some page like this one is too wide even at this scale. */
  *mayNeedLessThan(scale: number, { folio, geometry }: ComposedPage): Steps<boolean> {
    const { root } = this.tree;
    if (!root || !this.#setup.shrinkToFit) return false;
    const { width } = layoutSize(geometry);
    const key = `${folio.name} ${width}`;
    // Each estimate walks all boxes. With many kinds of page it is cheaper to lay each run out ahead.
    if (this.#estimatedWidths.size === MOST_ESTIMATES && !this.#estimatedWidths.has(key)) return true;
    const estimate =
      this.#estimatedWidths.get(key) ?? (yield* estimateWidth(root, folio.name, width, this.#setup.context));
    this.#estimatedWidths.set(key, estimate);
    return estimate > width / scale + 0.5;
  }

  *compose(start: PageStart): Steps<ComposedPage> {
    const { pageStyles, page, context } = this.#setup;
    const styles = pageStyles(identityOf(start.folio, false));
    if (isImpossibleSize(page, styles.style)) {
      context.warn('invalid-css', 'A side of a PDF page is from 3pt to 200in long, so the nearest size is used.');
    }
    const given = pageGeometry(page, styles.style);
    let state = this.#likelyState(renumbered(start.folio, styles.style), start.marks);
    let needs = this.#needsOf(state);
    let geometry = withRoomFor(needs, given, context.warn);
    for (let attempt = 1; ; attempt++) {
      const composed = yield* this.#attempt(start, state, geometry, styles);
      const assumed = state;
      state = { folio: composed.folio, marks: composed.marks, isLast: composed.isLast };
      if (!this.#haveSameMargins(assumed, state)) needs = this.#needsOf(state);
      // After one correction the margins only grow, or a header that they push off the page would bring it back.
      const needed = withRoomFor(needs, attempt === 1 ? given : geometry, context.warn);
      const isSettled = needed.margin.top === geometry.margin.top && needed.margin.bottom === geometry.margin.bottom;
      // The flow can show the strings that its own page sets only once they are found.
      const showsOldStrings = attempt === 1 && this.#flowShowsStrings && composed.found.strings.length > 0;
      if ((isSettled && !showsOldStrings) || attempt === MOST_ATTEMPTS)
        return { showsTotal: needs.showsTotal, ...composed };
      geometry = needed;
    }
  }

  /** Whether the rest needs more than `count` pages like this one. Laying it out on one long page answers that quickly. */
  outlasts(page: ComposedPage, count: number): boolean {
    const { frame, next } = page.body;
    if (!next || count === Infinity) return false;
    const context = this.#contextFor(page);
    const roll = { width: frame.width, height: frame.height * count, context, isRoll: true, footnoteStyle: undefined };
    const rest = layoutBody(this.tree, next, roll);
    return (
      rest.next !== undefined && (rest.next.carried.length > 0 || (rest.next.root !== 'done' && !rest.forcedBreak))
    );
  }

  /** `onTotal` is called if a field asks for the total while it is unknown. */
  fieldReader({ folio, marks }: MarginState, total: number | undefined, onTotal?: () => void): FieldReader {
    const foresight = this.#foresight;
    const facts: PageFacts = {
      number: folio.number,
      marks,
      total() {
        const known = total ?? foresight?.totals[folio.section];
        if (known === undefined) onTotal?.();
        return known ?? Math.max(LIKELY_TOTAL, folio.position);
      },
      counterAt(anchor, counter) {
        const target = foresight?.anchorPages.get(anchor);
        return target && (counter === 'page' ? target.number : foresight?.totals[target.section]);
      },
    };
    return (field) => readField(field, facts, this.tree.paging);
  }

  margins(state: MarginState, fieldText: FieldReader): PageMargins {
    const { pageStyles, page, pictures, furniture, context } = this.#setup;
    const { folio, marks, isLast } = state;
    // `:last` is known only once the page is laid out, so it cannot change the page's size.
    const given = pageGeometry(page, pageStyles(identityOf(folio, false)).style);
    const sources: MarginSources = {
      pictures,
      counterStyles: this.tree.paging.counterStyles,
      running: (name, which) => marks.running.get(name, which),
      string: (name, which) => fieldText({ kind: 'string', name, which }) ?? '',
    };
    const styles = marginStylesOn(folio, pageStyles(identityOf(folio, isLast)));
    return new PageMargins(
      styles,
      given,
      furnitureOn(folio, furniture),
      sources,
      context.afresh(fieldText),
      page.headerLayout,
    );
  }

  #contextFor(state: MarginState): FlowContext {
    return this.#setup.context.forPage(this.fieldReader(state, undefined));
  }

  /** As a rule the first running elements are on the first page, so counting on them saves a second attempt. */
  #likelyState(folio: Folio, before: PageMarks): MarginState {
    const first = folio.index === 0 ? [...this.tree.paging.running] : [];
    const running = first.map(([name, value]) => ({ name, value, startsPage: true }));
    return { folio, marks: marksAfter(before, { strings: [], running }), isLast: false };
  }

  /** Lays out the body within the margins that `assumed` needs, and finds what the margins really have to show. */
  *#attempt(
    start: PageStart,
    assumed: MarginState,
    geometry: PageGeometry,
    styles: PageStyles,
  ): Steps<Omit<ComposedPage, 'showsTotal'>> {
    const { folio } = assumed;
    const context = this.#contextFor(assumed);
    const scaled = yield* withPauses(context, this.tree.longTables, () =>
      this.#layoutBody(start, geometry, styles, context),
    );
    const { frame, next, forcedBreak } = scaled.body;
    const found = findMarks(scaled.body, folio.number, this.tree.paging.setsStrings || this.#foresight !== undefined);
    return {
      folio,
      ...scaled,
      found,
      scaling: start.scaling,
      marks: marksAfter(start.marks, found),
      isLast: !folio.blank && (!next || startsSection(forcedBreak)),
      geometry: geometry.isRoll ? cutRoll(geometry, frame.height * scaled.scale * geometry.zoom) : geometry,
    };
  }

  /** For two states of one page. */
  #haveSameMargins(a: MarginState, b: MarginState): boolean {
    const { pageStyles } = this.#setup;
    if (a.marks.strings !== b.marks.strings || a.marks.running !== b.marks.running) return false;
    return (
      a.isLast === b.isLast || pageStyles(identityOf(a.folio, a.isLast)) === pageStyles(identityOf(b.folio, b.isLast))
    );
  }

  #needsOf(state: MarginState): MarginNeeds & { readonly showsTotal: boolean } {
    let showsTotal = false;
    const fieldText = this.fieldReader(state, undefined, () => {
      showsTotal = true;
    });
    const margins = this.margins(state, fieldText);
    const [top, bottom] = [margins.needed('top'), margins.needed('bottom')];
    return { top, bottom, showsTotal };
  }

  #layoutBody(start: PageStart, geometry: PageGeometry, styles: PageStyles, context: FlowContext): ScaledBody {
    const { width, height } = layoutSize(geometry);
    const layoutAt = (scale: number): Body => {
      const size = { width: width / scale, height: height / scale };
      if (!start.body) return blankBody(size);
      return layoutBody(this.tree, start.body, {
        context,
        ...size,
        isRoll: geometry.isRoll,
        footnoteStyle: styles.marginBoxes.get('footnote'),
      });
    };
    if (!this.#setup.shrinkToFit) return { body: layoutAt(1), scale: 1, shift: 0 };
    const { margin, zoom } = geometry;
    return shrinkToFit(layoutAt, start.scaling, {
      width,
      margin: { ...margin, left: margin.left / zoom, right: margin.right / zoom },
      rightToLeft: this.tree.root?.style.direction === 'rtl',
    });
  }
}
