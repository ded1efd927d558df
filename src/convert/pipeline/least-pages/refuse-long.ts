// Refuses a document that is certain to pass the `pages` limit, before its boxes are built. Every count here is a lower
// bound, so a document that fits is never refused. One about which nothing is certain meets the limit in layout.
import type { Size } from '../../../core/geometry.js';
import { checkLimit } from '../../../core/limits.js';
import { layoutSize, type PageOptions, pageGeometry } from '../../../pages/page-geometry.js';
import type { Conversion } from '../conversion.js';
import type { Styling } from '../styling.js';
import { countForcedBreaks } from './forced-breaks.js';
import { PlainFlow } from './plain-flow.js';

/** Wide text makes a page hold more, and so may bring still wider text onto the pages that count. */
const MOST_WIDENINGS = 4;

export function refuseLong(styling: Styling, page: PageOptions, conversion: Conversion): void {
  const { styled } = styling;
  const { limits } = conversion.settings;
  if (styled.usesContainerSizes) return;
  checkLimit(limits, 'pages', countForcedBreaks(styled, limits.pages), 'The document');
  if (!styled.usesViewport && hasTooManyLines(styling, page, conversion))
    checkLimit(limits, 'pages', Infinity, 'The document');
}

function hasTooManyLines(styling: Styling, page: PageOptions, conversion: Conversion): boolean {
  const mostPages = conversion.settings.limits.pages;
  const area = largestArea(styling, page, 2);
  let width = area?.width ?? 0;
  for (let attempt = 1; area && attempt <= MOST_WIDENINGS; attempt++) {
    // What is too wide is laid out on a larger page, and scaled down.
    const larger = { width, height: (area.height * width) / area.width };
    const { isTooLong, widest } = new PlainFlow(styling.styled, larger, mostPages, conversion).run();
    if (!isTooLong) return false;
    if (widest <= width) return largestArea(styling, page, mostPages + 2)?.height === area.height;
    width = widest * attempt;
  }
  return false;
}

/** Among this many unnamed pages. Returns undefined if they differ in width, and so in their scale. */
function largestArea({ pageStyles }: Styling, page: PageOptions, count: number): Size | undefined {
  const styles = new Set<ReturnType<typeof pageStyles>>();
  for (let number = 1; number <= count; number++) {
    const identity = { name: '', number, numberInGroup: number, first: number === 1, last: false, blank: false };
    for (const side of ['left', 'right'] as const) styles.add(pageStyles({ ...identity, side }));
  }
  const areas = Array.from(styles, ({ style }) => layoutSize(pageGeometry(page, style)));
  const tallest = areas.reduce((a, b) => (b.height > a.height ? b : a));
  return areas.every(({ width }) => width === tallest.width) ? tallest : undefined;
}
