import type { Box } from '../../boxes/box.js';
import type { Matrix, Size } from '../../core/geometry.js';
import { deriveStyle } from '../../css/compute-style.js';
import { childItem, type FlowContext, type Item, makeFrame, measureBox, spaceIn } from '../../flow/index.js';

/** How much of the page's width or height the mark may cover. */
const COVERAGE = 0.8;

/** Centres a box on the page, turned along the rising diagonal and as large as fits. */
export function watermarkItem(box: Box, page: Size, context: FlowContext): Item {
  const frame = measureBox(box, spaceIn(context, page.width, undefined, { width: 'fit-content' }));
  const { width, height } = frame;
  const angle = Math.min(Math.PI / 4, Math.atan2(page.height, page.width));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const scale =
    COVERAGE * Math.min(page.width / (width * cos + height * sin), page.height / (width * sin + height * cos));
  const matrix: Matrix = [scale * cos, -scale * sin, scale * sin, scale * cos, 0, 0];
  const turned = { ...box, style: deriveStyle(box.style, { transforms: [{ kind: 'matrix', matrix }] }) };
  return childItem(
    makeFrame({ ...frame, box: turned }),
    (page.width - width) / 2,
    (page.height - height) / 2,
    'atomic',
  );
}
