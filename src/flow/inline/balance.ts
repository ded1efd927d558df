// Lines of even length, for `text-wrap: balance`.
// https://drafts.csswg.org/css-text-4/#text-wrap-style
import { breakLine, type LineSpace, type LineStart, PARAGRAPH_START } from './line-breaker.js';
import type { Piece } from './piece.js';

/** Browsers leave longer paragraphs as they are. */
const MOST_LINES = 6;

/** CSS Text 4 §6.2: how much narrower the lines can be broken without needing more of them. */
export function balancingInset(pieces: readonly Piece[], space: LineSpace): number {
  const { context, containingWidth, width } = space;
  const countLines = (inset: number): number => {
    const narrower = {
      context,
      containingWidth,
      width: width - inset,
      atomicWidth: space.atomicWidth.bind(space),
      meetFloat: () => {},
    };
    let count = 0;
    for (let start: LineStart | undefined = PARAGRAPH_START; start; count++) {
      const line = breakLine(pieces, start, narrower);
      if (line.overflows || count === MOST_LINES) return Infinity;
      start = line.next;
    }
    return count;
  };
  const lines = countLines(0);
  if (lines === 1 || lines === Infinity) return 0;
  let [keeps, breaks] = [0, width];
  while (breaks - keeps > 1) {
    const inset = (keeps + breaks) / 2;
    if (countLines(inset) === lines) keeps = inset;
    else breaks = inset;
  }
  return keeps;
}
