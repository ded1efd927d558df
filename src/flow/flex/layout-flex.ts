// The flex layout algorithm.
// https://drafts.csswg.org/css-flexbox-1/#layout-algorithm
import type { Box, FlexBox } from '../../boxes/box.js';
import { clamp, type Size } from '../../core/geometry.js';
import { largest, sum } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isLifted } from '../../css/predicates.js';
import type { ArrangedItem, Arrangement } from '../arrangement/arrangement.js';
import { paginateArrangement } from '../arrangement/arrangement-pages.js';
import { gapOf, itemsOf } from '../arrangement/items.js';
import type { Placeholder } from '../frames/frame.js';
import { placeholderAt } from '../frames/placeholders.js';
import type { Resume } from '../model/resume.js';
import type { Area, Content } from '../model/space.js';
import { alignmentFactor, distribute, selfAlignment } from '../sizing/alignment.js';
import { type FlexItem, measureItem } from './flex-item.js';
import { arrangeLine, baselineKind, type FlexAxes, flexAxes, lineCrossSize, sizeItem } from './flex-line.js';
import { collectLines, hypotheticalLength, resolveFlexibleLengths } from './flexible-lengths.js';

export function layoutFlexContent(box: FlexBox, area: Area, from?: Resume): Content | undefined {
  return paginateArrangement(box, area, from, () => arrangeFlex(box, area));
}

/** CSS Flexbox §9: sizes the items, breaks them into lines, then aligns them. */
function arrangeFlex(box: FlexBox, area: Area): Arrangement {
  const { style } = box;
  const axes = flexAxes(style);
  const { row } = axes;
  const gaps = [gapOf(style.columnGap, area.width), gapOf(style.rowGap, area.percentageHeight)];
  const [gap, crossGap] = row ? gaps : gaps.toReversed();
  const usedHeight = (content: number): number => area.height ?? clamp(content, area.minHeight, area.maxHeight);

  const items = itemsOf(box).map((child) => measureItem(child, style, area));
  const longest = row ? area.width : (area.height ?? area.maxHeight);
  const lines = collectLines(items, style.flexWrap === 'nowrap' ? Infinity : longest, gap);
  const mainSize = row ? area.width : usedHeight(largest(lines.map((line) => hypotheticalLength(line, gap))));
  const sized = lines.map((line) =>
    resolveFlexibleLengths(line, mainSize, gap).map((size, index) =>
      sizeItem(line[index], size, row, area.percentageHeight !== undefined),
    ),
  );

  const naturalSizes = sized.map((line) => lineCrossSize(line, row));
  const crossSize = row ? usedHeight(sum(naturalSizes) + crossGap * Math.max(0, lines.length - 1)) : area.width;
  const slots = alignLines(naturalSizes, crossSize, crossGap, style, axes);
  const arranged = sized.map((line, index) => arrangeLine(line, style, axes, { mainSize, gap, ...slots[index] }));
  const size = { width: area.width, height: row ? crossSize : mainSize };
  return {
    items: arranged.flat(),
    placeholders: box.children
      .filter((child) => isLifted(child.style))
      .map((child) => staticPosition(child, style, axes, size)),
    height: size.height,
    firstBaseline: containerBaseline(lines, arranged, style, row, 'baseline'),
    lastBaseline: containerBaseline(lines, arranged, style, row, 'last baseline'),
  };
}

/** §9.4 step 9 and §9.6 step 16: stretches the lines, or spreads them by `align-content`. */
function alignLines(
  natural: readonly number[],
  available: number,
  gap: number,
  style: ComputedStyle,
  { cross }: FlexAxes,
): { offset: number; crossSize: number }[] {
  if (style.flexWrap === 'nowrap') return natural.map(() => ({ offset: 0, crossSize: available }));
  const free = available - sum(natural) - gap * (natural.length - 1);
  const { keyword } = style.alignContent;
  const extra = free > 0 && (keyword === 'normal' || keyword === 'stretch') ? free / natural.length : 0;
  const { offset, between } = distribute(style.alignContent, extra > 0 ? 0 : free, natural.length, cross);
  const slots = natural.map((size) => ({ offset: 0, crossSize: size + extra }));
  let position = offset;
  for (const slot of cross.flexReversed ? slots.toReversed() : slots) {
    slot.offset = position;
    position += slot.crossSize + gap + between;
  }
  return slots;
}

/** §8.5: the baseline that items share on the first or last line. If none do, that of its first or last item. */
function containerBaseline(
  lines: readonly FlexItem[][],
  arranged: readonly ArrangedItem[][],
  style: ComputedStyle,
  row: boolean,
  kind: 'baseline' | 'last baseline',
): number | undefined {
  const isFirst = kind === 'baseline';
  const index = isFirst === (style.flexWrap === 'wrap-reverse') ? lines.length - 1 : 0;
  if (!lines[index]) return undefined;
  const aligned = lines[index].findIndex((item) => baselineKind(item, row) === kind);
  const outermost = isFirst === style.flexDirection.endsWith('reverse') ? lines[index].length - 1 : 0;
  const { y, frame } = arranged[index][aligned >= 0 ? aligned : outermost];
  return y + ((isFirst ? frame.firstBaseline : frame.lastBaseline) ?? frame.height);
}

/** §4.1: a positioned child stands where it would as the only item. */
function staticPosition(child: Box, style: ComputedStyle, { row, main, cross }: FlexAxes, size: Size): Placeholder {
  const along = alignmentFactor(style.justifyContent, main);
  const order = { ...cross, selfReversed: !row && child.style.direction === 'rtl' };
  const across = alignmentFactor(selfAlignment(child.style.alignSelf, style.alignItems), order);
  return placeholderAt(child, { x: 0, y: 0, ...size }, row ? along : across, row ? across : along);
}
