import type { Origin } from '../core/diagnostics.js';
import type { Rect, Size } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Frame, StopReason } from '../flow/index.js';

/** Why a page ends where it does, and the element that the reason speaks of. */
export interface PageEnding {
  readonly reason:
    | StopReason
    /** The flow is done, but this footnote, page float or positioned box needs another page. */
    | 'out-of-flow'
    /** The page is blank, so that the next stands on the side that a break asks for. */
    | 'blank'
    | 'end-of-document';
  readonly origin: Origin | undefined;
}

export const DOCUMENT_END: PageEnding = { reason: 'end-of-document', origin: undefined };

/** A finished page, ready to paint. Its size is that of the sheet, with any bleed and room for marks. */
export interface Page extends Size {
  readonly kind: 'page';
  readonly ending: PageEnding;
  /** How far a reader turns the finished page, in degrees clockwise. */
  readonly rotation: 0 | 90 | 270;
  /** The page area: the page less its margins, border and padding. */
  readonly area: Rect;
  /** What the options ask for, and less where the content was shrunk to fit. The body is laid out in the area's size divided by this. */
  readonly scale: number;
  /** The style whose background covers the page area: the root's or the body's (CSS Backgrounds §2.11). */
  readonly canvasStyle: ComputedStyle | undefined;
  /** The initial containing block, at the area's corner: it holds the root's frame and what is positioned on it. */
  readonly body: Frame;
  /** A browser cuts off what spills into the margins. So do we, unless there is a bleed, or the audit finds content there. */
  readonly clipsBody: boolean;
  /** The boxes that the audit keeps out of the margins one by one, each with its clip in the coordinates it stands in. */
  readonly boxClips: Pick<ReadonlyMap<Frame, Rect>, 'get'> | undefined;
  /** The page's own background, border and marks, under everything else. */
  readonly backdrop: Frame | undefined;
  /** Where the sheet is cut, and how far ink may reach, if they are not its edges. */
  readonly boxes: { readonly trim: Rect; readonly bleed: Rect } | undefined;
  /** Undefined if there is none, or if it waits for the page total. */
  readonly overlay: Overlay | undefined;
}

/** What is drawn over a page's body. If it shows the page total, it comes after the last page of its section. */
export interface Overlay {
  readonly kind: 'overlay';
  readonly pageIndex: number;
  /** The margin boxes, header, footer and watermark, from the sheet's corner. */
  readonly margins: Frame;
  /** The fixed boxes that show the page total, placed as a body is. */
  readonly fixed: Pick<Page, 'area' | 'scale' | 'body'> | undefined;
}
