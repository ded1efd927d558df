// What a page draws of its own under its content: CSS Paged Media §3.1 and §7.
// https://drafts.csswg.org/css-page-3/#painting

import { pageBox } from '../boxes/paged/margin-box.js';
import { NO_EDGES, type Rect } from '../core/geometry.js';
import { deriveStyle, INITIAL_STYLE } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { hasBackground } from '../css/predicates.js';
import {
  bordersOf,
  childItem,
  type Frame,
  horizontal,
  type Item,
  makeFrame,
  paddingOf,
  type RuleItem,
  sumEdges,
  vertical,
} from '../flow/index.js';
import { BLACK } from '../graphics/color.js';
import type { Page } from './page.js';
import { MARK_LENGTH, type PageGeometry } from './page-geometry.js';

export function printBoxes({ width, height, bleed, surround }: PageGeometry): Page['boxes'] {
  const grown = (by: number): Rect => ({
    x: surround - by,
    y: surround - by,
    width: width + 2 * by,
    height: height + 2 * by,
  });
  return surround > 0 ? { trim: grown(0), bleed: grown(bleed) } : undefined;
}

export function backdropOf(style: ComputedStyle, geometry: PageGeometry): Frame | undefined {
  const { width, height, margin, bleed, surround } = geometry;
  const border = bordersOf(style);
  const padding = paddingOf(style, width);
  const items: Item[] = [];
  if (hasBackground(style)) {
    // It covers the margins and the bleed too, but its images are placed in the padding box.
    const outside = sumEdges(sumEdges(margin, border), { top: bleed, right: bleed, bottom: bleed, left: bleed });
    const size = { width: width + 2 * bleed, height: height + 2 * bleed };
    const frame = makeFrame({
      box: pageBox(style),
      ...size,
      border: outside,
      padding,
      decoration: 'background',
      items: [],
    });
    items.push(childItem(frame, -bleed, -bleed, 'block'));
  }
  if (border !== NO_EDGES) {
    const { backgroundColor, backgroundImage } = INITIAL_STYLE;
    const box = pageBox(deriveStyle(style, { backgroundColor, backgroundImage }));
    const size = { width: width - horizontal(margin), height: height - vertical(margin) };
    items.push(childItem(makeFrame({ box, ...size, border, padding, items: [] }), margin.left, margin.top, 'block'));
  }
  if (style.marks.includes('crop')) items.push(...cropMarks(geometry));
  if (style.marks.includes('cross')) items.push(...crossMarks(geometry));
  return items.length > 0
    ? makeFrame({ box: undefined, width, height, originX: surround, originY: surround, items })
    : undefined;
}

/** A line one pixel thick, centred on a point. */
function mark(axis: RuleItem['axis'], x: number, y: number, length: number): RuleItem {
  const [width, height] = axis === 'horizontal' ? [length, 1] : [1, length];
  return { kind: 'rule', axis, x: x - width / 2, y: y - height / 2, width, height, lineStyle: 'solid', color: BLACK };
}

/** Each edge of the page, drawn on beyond the bleed. */
function cropMarks({ width, height, bleed }: PageGeometry): RuleItem[] {
  const beyond = (edge: number): number => (edge === 0 ? -1 : 1) * (bleed + MARK_LENGTH / 2) + edge;
  return [0, width].flatMap((x) =>
    [0, height].flatMap((y) => [
      mark('horizontal', beyond(x), y, MARK_LENGTH),
      mark('vertical', x, beyond(y), MARK_LENGTH),
    ]),
  );
}

/** A cross beyond the middle of each side, to align plates by. */
function crossMarks({ width, height, bleed }: PageGeometry): RuleItem[] {
  const out = bleed + MARK_LENGTH / 2;
  const centres = [
    [width / 2, -out],
    [width / 2, height + out],
    [-out, height / 2],
    [width + out, height / 2],
  ];
  return centres.flatMap(([x, y]) => [
    mark('horizontal', x, y, MARK_LENGTH * 0.7),
    mark('vertical', x, y, MARK_LENGTH * 0.7),
  ]);
}
