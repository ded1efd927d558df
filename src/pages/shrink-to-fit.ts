// Content that is wider than the page is laid out on a larger one, which is then scaled down.
import type { Origin } from '../core/diagnostics.js';
import type { Edges } from '../core/geometry.js';
import type { Frame } from '../flow/frame.js';
import type { Body } from './page-body.js';
import { findScrolledText, type ScrolledText } from './scrolled-text.js';
import { contentReach } from './survey.js';

export interface ScaledBody {
  readonly body: Body;
  readonly scale: number;
  /** How far right the content had to move, to bring in what stuck out on the left. */
  readonly shift: number;
  /** The element that was too wide. */
  readonly cause?: Origin;
}

/** The browser stops here, and cuts off the rest. We go on only for text and pictures in the flow. */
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
  const scrollers = findScrolledText(frame).filter(
    ({ width, across }) => across > 1 && width > frame.width * leastShare,
  );
  return scrollers.sort((a, b) => b.across / b.width - a.across / a.width)[0];
}

/** `layoutAt` lays the page out for a scale; `scale` is that of the pages before. */
export function shrinkToFit(
  layoutAt: (scale: number) => Body,
  scale: number,
  width: number,
  margin: Edges,
  rightToLeft: boolean,
): ScaledBody {
  const first = layoutAt(scale);
  const scrolled = scrollWidth(first.frame, rightToLeft);
  const scroller = widestScroller(first.frame);
  if (scrolled < first.frame.width + 0.5 && !scroller) return { body: first, scale, shift: 0 };
  // Boxes that stuck out on the first page, as Bootstrap's rows do, stick out at any scale.
  const wanted = Math.max(
    scale === 1 ? Math.min(scrolled, width * BROWSER_LIMIT) : 0,
    contentWidth(first.frame, rightToLeft),
    scroller ? (first.frame.width * (scroller.width + scroller.across + 1)) / scroller.width : 0,
  );
  if (wanted < first.frame.width + 0.5) return { body: first, scale, shift: 0 };
  const cause = scroller?.origin ?? contentReach(first.frame, 'all').widest;
  const body = layoutAt(width / wanted);
  // A box that does not widen with the page gains nothing from a larger one.
  if (scroller && scrolled < first.frame.width + 0.5 && widestScroller(body.frame, 0))
    return { body: first, scale, shift: 0 };
  // What is sized by percentages has grown with the page. It may use the margin, but must stay on the paper.
  const needed = contentWidth(body.frame, rightToLeft);
  const spare = ((rightToLeft ? margin.left : margin.right) / 2) * (wanted / width);
  if (needed <= wanted + spare + 0.5) return { body, scale: width / wanted, shift: 0, cause };
  return { body, scale: width / needed, shift: rightToLeft ? needed - wanted : 0, cause };
}
