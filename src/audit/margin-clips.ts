// Decides, box by box, what may show in the page margins. A browser cuts off all that leaves the page area. So do we,
// except for the boxes whose text or pictures would be lost, and those that were placed in the margin.
import { intersection, invert, type Rect, transformRect } from '../core/geometry.js';
import type { Frame } from '../flow/index.js';
import { evenEdges, insetRect, isEmpty } from '../graphics/shapes.js';
import { hasInk } from '../pages/fit/survey.js';
import type { Page } from '../pages/page.js';
import { inkOf, isOrnament } from './pieces.js';
import { shareInside, sideBeyond, sidePassed } from './sides.js';
import { type Spill, visiblePart } from './surround.js';
import { SLACK, type Survey } from './survey.js';

/** More than this many pieces in the margins are not compared with each box there. */
const MOST_COMPARED = 200;

interface Shown {
  readonly rect: Rect;
  readonly spill: Spill | undefined;
}

interface MarginClips {
  readonly clipsBody: boolean;
  readonly boxClips: ReadonlyMap<Frame, Rect> | undefined;
}

export function showsInMargins(survey: Survey): boolean {
  return shownInMargins(survey).length > 0;
}

/** `othersShow` says that something outside the survey shows in the margins. */
export function marginClips(survey: Survey, page: Page, othersShow = false): MarginClips {
  const { area, paper } = survey.surface;
  const boxClips = new Map<Frame, Rect>();
  const confine = ({ frame, matrix }: Spill, to: Rect): void => {
    boxClips.set(frame, transformRect(invert(matrix), to));
  };
  const shown = page.clipsBody ? shownInMargins(survey) : [];
  const opensMargins = page.clipsBody && (shown.length > 0 || othersShow);
  if (opensMargins) {
    const free = new Set(shown.map(({ spill }) => spill));
    // A box behind text that shows is its background.
    const isBackground = ({ rect }: Spill): boolean =>
      shown.length > MOST_COMPARED || shown.some((each) => shareInside(each.rect, rect) > 0.5);
    for (const spill of survey.spills) if (!free.has(spill) && !isBackground(spill)) confine(spill, area);
  }
  for (const box of survey.parked) {
    // Readers smooth the edge of a clip, so a box that just touches the area would show as a hairline.
    if (!sideBeyond(box.rect, insetRect(paper, evenEdges(-2)))) confine(box, insetRect(area, evenEdges(1)));
  }
  return { clipsBody: page.clipsBody && !opensMargins, boxClips: boxClips.size > 0 ? boxClips : undefined };
}

function shownInMargins({ strayTexts, strayPictures, placedInMargin, surface: { area, paper } }: Survey): Shown[] {
  const shown: Shown[] = [];
  const add = (rect: Rect, spill: Spill | undefined): void => {
    const onPaper = intersection(rect, paper);
    if (!isEmpty(onPaper) && sidePassed(onPaper, area, SLACK)) shown.push({ rect: onPaper, spill });
  };
  for (const piece of strayTexts) {
    const ink = visiblePart(inkOf(piece), piece.around.window);
    if (!isOrnament(piece) || !sidePassed(ink, paper, 1)) add(ink, piece.around.spill);
  }
  for (const { rect, around } of strayPictures) {
    const visible = visiblePart(rect, around.window);
    // A picture that was placed over the edge of the paper is an ornament, which a browser would crop too.
    if (!around.isPlaced || !sidePassed(visible, paper, 1) || sideBeyond(visible, area)) add(visible, around.spill);
  }
  for (const { frame, rect, spill } of placedInMargin) if (sideBeyond(rect, area) && hasInk(frame)) add(rect, spill);
  return shown;
}
