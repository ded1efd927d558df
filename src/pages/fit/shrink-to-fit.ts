// Content that is wider than the page is laid out on a larger one, which is then scaled down.
import type { Origin } from '../../core/diagnostics.js';
import type { Edges } from '../../core/geometry.js';
import type { Frame } from '../../flow/index.js';
import type { Body } from '../body/page-body.js';
import { findScrolledText, type ScrolledText } from './scrolled-text.js';
import { contentReach } from './survey.js';

export interface Scaling {
  readonly scale: number;
  /** The element that was too wide. */
  readonly cause?: Origin;
}

export interface ScaledBody extends Scaling {
  readonly body: Body;
  /** How far right the content had to move, to bring in what stuck out on the left. */
  readonly shift: number;
  /** For a page that was laid out at full size and is too wide: the scale that it should be laid out for. */
  readonly wanted?: Scaling;
}

export const FULL_SIZE: Scaling = { scale: 1 };

interface PageWidth {
  /** Of the page area, at full size. */
  readonly width: number;
  readonly margin: Edges;
  readonly rightToLeft: boolean;
}

/** Chromium widens a page by at most this factor, and cuts off the rest. We go further for text and pictures. */
const BROWSER_LIMIT = 1.5;

/** Overflow counts on the side that a screen would scroll to. */
function scrollWidth(frame: Frame, rightToLeft: boolean): number {
  return rightToLeft ? frame.width - frame.reachLeft : frame.reachRight;
}

function contentWidth(frame: Frame, rightToLeft: boolean): number {
  const { left, right } = contentReach(frame, 'in-flow');
  return rightToLeft ? frame.width - left : right;
}

/** A box across most of the page that would scroll sideways, as one round a wide table does in Bootstrap. */
function widestScroller(frame: Frame, leastShare = 0.5): ScrolledText | undefined {
  const scrollers = findScrolledText(frame, frame.width * leastShare);
  return scrollers.sort((a, b) => b.across / b.width - a.across / a.width)[0];
}

/** The width of page area that would hold what this one cannot. */
function wantedWidth(frame: Frame, scroller: ScrolledText | undefined, { width, rightToLeft }: PageWidth): number {
  const forBoxes = Math.min(scrollWidth(frame, rightToLeft), width * BROWSER_LIMIT);
  const forScroller = scroller ? (frame.width * (scroller.width + scroller.across + 1)) / scroller.width : 0;
  return Math.max(forBoxes, contentWidth(frame, rightToLeft), forScroller);
}

/** What is sized by percentages has grown with the page. It may use the margin, but must stay on the paper. */
function keptOnPaper(body: Body, { scale, cause }: Scaling, { width, margin, rightToLeft }: PageWidth): ScaledBody {
  const laidWidth = width / scale;
  const needed = contentWidth(body.frame, rightToLeft);
  const spare = (rightToLeft ? margin.left : margin.right) / 2 / scale;
  if (needed <= laidWidth + spare + 0.5) return { body, scale, cause, shift: 0 };
  const shift = rightToLeft ? needed - laidWidth : 0;
  return { body, scale: width / needed, cause: cause ?? contentReach(body.frame, 'all').widest, shift };
}

/** `layoutAt` lays the page out for a scale; `scaling` is that of the pages around it. */
export function shrinkToFit(layoutAt: (scale: number) => Body, scaling: Scaling, page: PageWidth): ScaledBody {
  const body = layoutAt(scaling.scale);
  if (scaling.scale < 1) return keptOnPaper(body, scaling, page);
  const { frame } = body;
  const unchanged = { body, scale: 1, shift: 0 };
  const fitsAcross = scrollWidth(frame, page.rightToLeft) < frame.width + 0.5;
  const scroller = widestScroller(frame);
  if (fitsAcross && !scroller) return unchanged;
  const width = wantedWidth(frame, scroller, page);
  if (width < frame.width + 0.5) return unchanged;
  const scale = page.width / width;
  // A box that does not widen with the page gains nothing from a larger one.
  if (fitsAcross && widestScroller(layoutAt(scale).frame, 0)) return unchanged;
  const cause = scroller?.origin ?? contentReach(frame, 'all').widest;
  return { wanted: { scale, cause }, ...keptOnPaper(body, scaling, page) };
}
