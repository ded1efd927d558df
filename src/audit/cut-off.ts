// Warns of text and pictures that a box or the edge of the paper cuts off.
import type { Rect } from '../core/geometry.js';
import { scrolls } from '../css/predicates.js';
import type { Findings } from './findings.js';
import { textOf } from './item-text.js';
import { hidesOnPurpose, isFarAway, isIndentedAway } from './on-purpose.js';
import { glyphsOf, hasLetters, inkOf, isOrnament, type PicturePiece, type TextPiece } from './pieces.js';
import { excess, isAcross, type Side, shareInside, sidePassed } from './sides.js';
import type { Surround, Window } from './surround.js';
import type { Survey } from './survey.js';
import { pictureName, wordsOf } from './words.js';

/** A glyph of which less than this shows can be mistaken for another. */
const LEGIBLE = 0.7;
/** A picture of which less than this shows is lost, and not just cropped. */
const CROPPED = 0.1;
/** The page area is rounded up, and so may end up to two pixels past the paper. */
const PAPER_SLACK = 2;

const PAPER_HINTS: Record<Side, string> = {
  left: 'Narrow it, let it wrap, or look for a negative margin or offset.',
  right: 'Narrow it, let it wrap, or look for an offset or a transform that moves it.',
  top: 'Look for a negative margin or offset, or a centred flex item that is taller than its container.',
  bottom: 'Give it a max-height, or use a taller page or a larger margin. A fixed box never goes on to the next page.',
};

/** What cuts a piece off: a box, or without one the paper. */
interface Cut {
  readonly window: Window | undefined;
  readonly side: Side;
}

export class CutOffCheck {
  readonly #survey: Survey;
  readonly #findings: Findings;
  /** As in ` on page 3`. */
  readonly #onPage: string;

  constructor(survey: Survey, findings: Findings, onPage: string) {
    this.#survey = survey;
    this.#findings = findings;
    this.#onPage = onPage;
  }

  run(): void {
    const { strayTexts, strayPictures } = this.#survey;
    for (let index = 0; index < strayTexts.length; index++) this.#checkText(index);
    for (const picture of strayPictures) this.#checkPicture(picture);
  }

  #checkText(index: number): void {
    const { strayTexts, surface } = this.#survey;
    const piece = strayTexts[index];
    const { around, item } = piece;
    const ink = inkOf(piece);
    if (isShutAway(ink, around)) return;
    // A stamp or a watermark may run over any edge, as long as some of it shows.
    const mayBeCropped = isOrnament(piece);
    const cutBy = (rect: Rect): ReturnType<typeof firstLost> =>
      mayBeCropped && shareInside(ink, rect) > 0 ? undefined : firstLost(piece, ink, rect);
    const subject = (glyph: number): string => `the text ${wordsOf(strayTexts, index, glyph)}`;
    for (let { window } = around; window; window = window.outer) {
      const lost = cutBy(window.rect);
      if (!lost) continue;
      if (hidesOnPurpose(window, lost.side) || isIndentedAway(item.style, ink, window.rect)) return;
      this.#report({ window, side: lost.side }, piece, () => subject(lost.glyph));
      return;
    }
    const lost = cutBy(surface.paper);
    if (lost) {
      if (isFarAway(ink, surface.area) || isIndentedAway(item.style, ink, surface.paper)) return;
      this.#report({ window: undefined, side: lost.side }, piece, () => subject(lost.glyph));
    } else if (this.#runsOverFoot(ink, around) && hasLetters(textOf(item))) {
      this.#reportFoot(piece, () => subject(0));
    }
  }

  #checkPicture(picture: PicturePiece): void {
    const { rect, around, origin } = picture;
    const { area, paper } = this.#survey.surface;
    // A spacer or a tracking pixel shows nothing.
    if (Math.min(rect.width, rect.height) <= 2 || isShutAway(rect, around)) return;
    const subject = (): string => pictureName(origin);
    for (let { window } = around; window; window = window.outer) {
      const side = sidePassed(rect, window.rect, 1);
      if (side === undefined) continue;
      if (!hidesOnPurpose(window, side) && this.#losesPicture(picture, window, side)) {
        this.#report({ window, side }, picture, subject);
      }
      return;
    }
    const side = sidePassed(rect, paper, PAPER_SLACK);
    if (side === undefined) {
      if (this.#runsOverFoot(rect, around)) this.#reportFoot(picture, subject);
    } else if (!isFarAway(rect, area) && (!around.isPlaced || shareInside(rect, paper) < CROPPED)) {
      this.#report({ window: undefined, side }, picture, subject);
    }
  }

  /** Boxes crop pictures all the time. One is lost if it lies below or above its box, or if a sheet ends in it. */
  #losesPicture({ rect, around }: PicturePiece, window: Window, side: Side): boolean {
    // The slices of a picture that is taller than a page have no element.
    if (isAcross(side) || !window.box.origin) return false;
    const shown = shareInside(rect, window.rect);
    if (shown < CROPPED && rect.height < window.rect.height / CROPPED) return true;
    const isSmall = rect.height < window.rect.height / 2;
    return this.#survey.isSheet(window.rect) && isSmall && !around.positioned && shown < 1 - CROPPED;
  }

  #runsOverFoot(rect: Rect, around: Surround): boolean {
    const { area, paper } = this.#survey.surface;
    return area !== paper && !around.isPlaced && excess('bottom', rect, area) > 1;
  }

  #reportFoot(piece: TextPiece | PicturePiece, subject: () => string): void {
    const { origin, around } = piece;
    this.#findings['item' in piece ? 'add' : 'addPicture'](
      'overflow',
      around.spill?.frame.box?.origin ?? origin,
      () => ({
        message: `Content that cannot be split is taller than the page, so ${subject()} runs over its foot${this.#onPage}.`,
        origin,
        hint: 'Give it a max-height, or use a taller page.',
      }),
    );
  }

  #report({ window, side }: Cut, piece: TextPiece | PicturePiece, subject: () => string): void {
    const { origin, around } = piece;
    const culprit = window ? window.box : (around.spill?.frame.box ?? around.positioned);
    this.#findings['item' in piece ? 'add' : 'addPicture'](
      'overflow',
      culprit?.origin ?? origin ?? culprit?.style ?? side,
      () => {
        const edge = window ? `by ${this.#findings.nameOf(window.box.origin)}` : `by the ${side} edge of the paper`;
        const message = `${subject().replace(/^./, (letter) => letter.toUpperCase())} is cut off ${edge}${this.#onPage}.`;
        return {
          message,
          origin: origin ?? culprit?.origin,
          hint: window ? clipHint(window, side) : PAPER_HINTS[side],
        };
      },
    );
  }
}

/** Whether some box around it, however far out, hides all of it on purpose. */
function isShutAway(rect: Rect, around: Surround): boolean {
  for (let { window } = around; window; window = window.outer) {
    const side = sidePassed(rect, window.rect, 0);
    if (side && shareInside(rect, window.rect) < CROPPED && hidesOnPurpose(window, side)) return true;
  }
  return false;
}

function clipHint({ box: { style } }: Window, side: Side): string {
  if (style.position === 'fixed' && !isAcross(side))
    return 'A fixed box never goes on to the next page. Give it position: static and overflow: visible in @media print.';
  if (!isAcross(side)) return 'Give that box overflow: visible and height: auto in @media print, or a min-height.';
  if (scrolls(style.overflowX)) return 'Give that box overflow: visible in @media print, or let the text wrap.';
  return 'Widen that box, or let the text wrap with overflow-wrap: anywhere. If the cut is meant, set text-overflow: ellipsis.';
}

/** Finds the first letter that `window` hides, and the side at which it does. */
function firstLost(piece: TextPiece, ink: Rect, window: Rect): { side: Side; glyph: number } | undefined {
  if (!sidePassed(ink, window, 0)) return undefined;
  const glyphs = glyphsOf(piece);
  const glyph = glyphs.findIndex(
    ({ characters, ink }) => ink.width * ink.height > 0 && shareInside(ink, window) < LEGIBLE && hasLetters(characters),
  );
  if (glyph < 0) return undefined;
  const lost = glyphs[glyph].ink;
  return { side: sidePassed(lost, window, Math.min(lost.width, lost.height) / 8) ?? 'bottom', glyph };
}
