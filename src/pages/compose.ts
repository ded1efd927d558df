// Composes one page. Its margins and its body depend on each other, as a running header may make the margin grow.
import type { PageField } from '../boxes/box.js';
import type { BoxTree } from '../boxes/box-tree.js';
import { formatCounter } from '../boxes/generated/counter-styles.js';
import type { PageIdentity, PageStyles } from '../css/cascade/page-styles.js';
import type { FlowContext } from '../flow/context.js';
import { makeFrame } from '../flow/frame.js';
import type { Picture } from '../graphics/picture.js';
import { type Folio, identityOf, renumbered, startsSection } from './numbering.js';
import { type Body, type BodyStart, layoutBody } from './page-body.js';
import {
  cutRoll,
  isImpossibleSize,
  type PageGeometry,
  type PageOptions,
  pageArea,
  pageGeometry,
} from './page-geometry.js';
import { type Furniture, PageMargins } from './page-margins.js';
import { type FoundMarks, findMarks, marksAfter, type PageMarks } from './page-marks.js';
import { type ScaledBody, shrinkToFit } from './shrink-to-fit.js';

export interface ComposeSetup {
  readonly context: FlowContext;
  readonly pageStyles: (page: PageIdentity) => PageStyles;
  readonly page: PageOptions;
  readonly shrinkToFit: boolean;
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly furniture: Furniture;
}

/** What an earlier pass over the document found. */
export interface Foresight {
  /** The number of pages in each section. */
  readonly totals: readonly number[];
  readonly anchorPages: ReadonlyMap<string, number>;
}

/** What a page takes over from the one before. */
export interface PageStart {
  readonly folio: Folio;
  /** Nothing for a blank page. */
  readonly body: BodyStart | undefined;
  readonly marks: PageMarks;
  readonly scale: number;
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
}

/** While the total is unknown, room is kept for one of three digits. */
const LIKELY_TOTAL = 888;
/** A header and a footer together leave the body at least this share of the page. */
const LEAST_BODY = 0.1;

export class Composer {
  readonly #tree: BoxTree;
  readonly #setup: ComposeSetup;
  readonly #foresight: Foresight | undefined;

  constructor(tree: BoxTree, setup: ComposeSetup, foresight: Foresight | undefined) {
    this.#tree = tree;
    this.#setup = setup;
    this.#foresight = foresight;
  }

  compose(start: PageStart): ComposedPage {
    const { pageStyles, page, context } = this.#setup;
    const { paging } = this.#tree;
    const styles = pageStyles(identityOf(start.folio, false));
    if (isImpossibleSize(page, styles.style)) {
      context.warn('invalid-css', 'A side of a PDF page is from 3pt to 200in long, so the nearest size is used.');
    }
    const folio = renumbered(start.folio, styles.style);
    // As a rule the first running elements are on the first page, so it is laid out only once.
    const running =
      folio.index > 0 ? [] : [...paging.running].map(([name, value]) => ({ name, value, startsPage: true }));
    let state: MarginState = { folio, marks: marksAfter(start.marks, { strings: [], running }), isLast: false };
    let geometry = this.#withRoomFor(state, pageGeometry(page, styles.style));
    for (let attempt = 1; ; attempt++) {
      context.endPage();
      context.fieldText = this.fieldReader(state, undefined);
      const scaled = this.#layoutBody(start, geometry, styles);
      const { body } = scaled;
      const found = findMarks(body.frame, paging.setsStrings || this.#foresight !== undefined);
      state = {
        folio,
        marks: marksAfter(start.marks, found),
        isLast: !folio.blank && (!body.next || startsSection(body.forcedBreak)),
      };
      // After one correction the margins only grow, or a header that they push off the page would bring it back.
      const needed = this.#withRoomFor(state, attempt === 1 ? pageGeometry(page, styles.style) : geometry);
      if (
        attempt === 4 ||
        (needed.margin.top === geometry.margin.top && needed.margin.bottom === geometry.margin.bottom)
      ) {
        return {
          ...scaled,
          ...state,
          found,
          geometry: geometry.isRoll ? cutRoll(geometry, body.frame.height * scaled.scale) : geometry,
        };
      }
      geometry = needed;
    }
  }

  /** Whether what follows a page fills more than `count` like it. One long roll tells that far sooner than they would. */
  outlasts({ body: { frame, next } }: ComposedPage, count: number): boolean {
    if (!next || count === Infinity) return false;
    const { context } = this.#setup;
    const roll = { width: frame.width, height: frame.height * count, context, isRoll: true, footnoteStyle: undefined };
    const rest = layoutBody(this.#tree, next, roll);
    return (
      rest.next !== undefined && (rest.next.carried.length > 0 || (rest.next.root !== 'done' && !rest.forcedBreak))
    );
  }

  /** `onTotal` is called if a field asks for the total while it is unknown. */
  fieldReader(
    { folio, marks }: MarginState,
    total: number | undefined,
    onTotal?: () => void,
  ): (field: PageField) => string | undefined {
    return (field) => {
      if (field.kind === 'string') return marks.strings.get(field.name, field.which) ?? '';
      let value: number | undefined = folio.number;
      if (field.kind === 'pages') {
        value = total ?? this.#foresight?.totals[folio.section];
        if (value === undefined) onTotal?.();
        value ??= Math.max(LIKELY_TOTAL, folio.position);
      } else if (field.kind === 'target') {
        const { anchor, counter } = field;
        value =
          counter === 'page'
            ? this.#foresight?.anchorPages.get(anchor)
            : this.#tree.paging.countersAt.get(anchor)?.get(counter);
      }
      return value === undefined ? '?' : formatCounter(value, field.counterStyle);
    };
  }

  margins(state: MarginState, fieldText: FlowContext['fieldText']): PageMargins {
    const { pageStyles, page, pictures, furniture, context } = this.#setup;
    const { folio, marks, isLast } = state;
    // `:last` is known only once the page is laid out, so it cannot change the page's size.
    const given = pageGeometry(page, pageStyles(identityOf(folio, false)).style);
    const sources = {
      pictures,
      running: marks.running.get.bind(marks.running),
      string: marks.strings.get.bind(marks.strings),
    };
    return new PageMargins(
      pageStyles(identityOf(folio, isLast)),
      given,
      furniture,
      sources,
      context.withFields(fieldText),
    );
  }

  #withRoomFor(state: MarginState, geometry: PageGeometry): PageGeometry {
    const margins = this.margins(state, this.fieldReader(state, undefined));
    const { margin, height } = geometry;
    const [top, bottom] = [
      Math.max(margin.top, margins.needed('top')),
      Math.max(margin.bottom, margins.needed('bottom')),
    ];
    if (top - margin.top + bottom - margin.bottom < 0.1) return geometry;
    if (top + bottom <= height * (1 - LEAST_BODY)) return { ...geometry, margin: { ...margin, top, bottom } };
    const hint = 'Make them shorter, or the page larger.';
    this.#setup.context.warn('overflow', 'The header and footer leave no room for the body, and so overlap it.', {
      hint,
    });
    return geometry;
  }

  #layoutBody(start: PageStart, geometry: PageGeometry, styles: PageStyles): ScaledBody {
    const { context } = this.#setup;
    const { width, height } = pageArea(geometry);
    const layoutAt = (scale: number): Body => {
      const size = { width: width / scale, height: height / scale };
      if (!start.body)
        return {
          frame: makeFrame({ box: undefined, ...size, items: [] }),
          fixed: [],
          next: undefined,
          forcedBreak: undefined,
        };
      return layoutBody(this.#tree, start.body, {
        ...size,
        context,
        isRoll: geometry.isRoll,
        footnoteStyle: styles.marginBoxes.get('footnote'),
      });
    };
    if (!this.#setup.shrinkToFit) return { body: layoutAt(1), scale: 1, shift: 0 };
    return shrinkToFit(layoutAt, start.scale, width, geometry.margin, this.#tree.root?.style.direction === 'rtl');
  }
}
