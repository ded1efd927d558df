// What `html2pdf inspect --json` gives. docs/inspect.md describes it for users: add to it, but change nothing in it.
import type { SourcePlace } from '../core/diagnostics.js';
import type { Rect, Size } from '../core/geometry.js';
import type { PageEnding } from '../pages/page.js';

/** All places are in CSS pixels from the top left corner of the sheet, after any scaling and transforms. */
export interface LayoutReport {
  readonly pages: readonly PageReport[];
}

export interface PageReport extends Size {
  /** Its position in the file, from 1. */
  readonly number: number;
  readonly area: Rect;
  /** Below 1 where the body was shrunk to fit. */
  readonly scale: number;
  readonly body: readonly ReportNode[];
  /** The margin boxes, the header, the footer and the watermark. */
  readonly margins: readonly ReportNode[];
  readonly ending: EndingReport;
}

export interface EndingReport {
  readonly reason: PageEnding['reason'];
  readonly message: string;
  /** The element that is responsible, if one is. */
  readonly element?: ElementReport;
}

export interface ElementReport {
  /** A selector such as `td#sum.amount`. */
  readonly name: string;
  readonly tag: string;
  readonly id?: string;
  readonly classes: readonly string[];
  /** Where its start tag stands. An element that the parser supplied, such as a `tbody`, has no line. */
  readonly source: SourcePlace;
}

export type ReportNode = BoxReport | TextReport;

/** The part of a box that is on one page, or on one line. The rectangle is its border box. */
export interface BoxReport extends Rect, Partial<ElementReport> {
  readonly type: 'box';
  /** For a box without an element: `(anonymous)`, `(header)`, `@top-left` and the like. */
  readonly name: string;
  readonly display: string;
  readonly position?: string;
  readonly float?: string;
  /** An earlier page or column has the start of the box. */
  readonly continued?: true;
  /** A later page or column has the end of the box. */
  readonly continues?: true;
  readonly children: readonly ReportNode[];
}

/** Text in one style on one line. The rectangle reaches from its font's ascent to its descent. */
export interface TextReport extends Rect {
  readonly type: 'text';
  readonly text: string;
}
