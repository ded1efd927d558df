// CSS Backgrounds §5: an image cut in nine, and drawn in place of the borders.
// https://drafts.csswg.org/css-backgrounds-3/#border-images
import type { ComputedStyle } from '../css/computed-style.js';
import { resolveLength } from '../css/values/length.js';
import type { BorderMultiple } from '../css/values/types.js';
import type { Canvas } from '../graphics/canvas.js';
import { concreteSize } from '../graphics/object-size.js';
import type { Picture } from '../graphics/picture.js';
import { insetRect, rectPath } from '../graphics/shapes.js';
import type { BoxShape } from './box-shape.js';

/** A stretch along one axis. */
type Span = readonly [start: number, size: number];

/** An edge with more tiles than this has them widened. */
const MOST_TILES = 200;
const MOST_MIDDLE_TILES = 50;

type Slicing = Pick<ComputedStyle, `borderImage${'Slice' | 'Width' | 'Outset' | 'Repeat'}`>;

export function paintBorderImage(canvas: Canvas, picture: Picture, style: Slicing, shape: BoxShape): void {
  const { borderImageSlice, borderImageRepeat: repeat } = style;
  const borders = [shape.border.top, shape.border.right, shape.border.bottom, shape.border.left];
  const resolve = (value: BorderMultiple, side: number, basis: number): number =>
    typeof value === 'object' && 'factor' in value ? value.factor * borders[side] : resolveLength(value, basis);
  const [top, right, bottom, left] = style.borderImageOutset.map((outset, side) => -resolve(outset, side, 0));
  const area = insetRect(shape.outer, { top, right, bottom, left });
  const image = concreteSize(picture, undefined, undefined, area);
  const slices = borderImageSlice.offsets.map((offset, side) => {
    const whole = side % 2 ? image.width : image.height;
    return Math.min(whole, resolveLength(offset, whole));
  });
  const wanted = style.borderImageWidth.map((width, side) =>
    width === 'auto' ? slices[side] : resolve(width, side, side % 2 ? area.width : area.height),
  );
  const fit = Math.min(1, area.width / (wanted[1] + wanted[3]), area.height / (wanted[0] + wanted[2]));
  const widths = wanted.map((width) => width * fit);

  const source = { x: thirds(0, image.width, slices[3], slices[1]), y: thirds(0, image.height, slices[0], slices[2]) };
  const target = {
    x: thirds(area.x, area.width, widths[3], widths[1]),
    y: thirds(area.y, area.height, widths[0], widths[2]),
  };
  const bounds = { x: 0, y: 0, width: image.width, height: image.height };
  const stamp = { bounds, draw: (on: Canvas) => picture.draw(on, image.width, image.height) };
  /** §5.6: the middle is scaled as the first edge is, or else as the second. */
  const scaleOf = (axis: 'x' | 'y', third: number): number =>
    (third === 1 ? [0, 2] : [third])
      .map((at) => target[axis][at][1] / source[axis][at][1])
      .find((scale) => scale > 0 && scale < Infinity) ?? 1;
  const drawPart = (column: number, row: number): void => {
    const [fromX, fromY, toX, toY] = [source.x[column], source.y[row], target.x[column], target.y[row]];
    if (!(Math.min(fromX[1], fromY[1], toX[1], toY[1]) > 0)) return;
    const most = column === 1 && row === 1 ? MOST_MIDDLE_TILES : MOST_TILES;
    const across = column === 1 ? tiles(toX, fromX[1] * scaleOf('y', row), repeat.x, most) : [toX];
    const down = row === 1 ? tiles(toY, fromY[1] * scaleOf('x', column), repeat.y, most) : [toY];
    for (const [x, width] of across) {
      for (const [y, height] of down) {
        canvas.save();
        canvas.clip(rectPath({ x: toX[0], y: toY[0], width: toX[1], height: toY[1] }));
        canvas.clip(rectPath({ x, y, width, height }));
        const [scaleX, scaleY] = [width / fromX[1], height / fromY[1]];
        canvas.transform([scaleX, 0, 0, scaleY, x - fromX[0] * scaleX, y - fromY[0] * scaleY]);
        canvas.drawStamp(stamp);
        canvas.restore();
      }
    }
  };
  for (let part = 0; part < 9; part++)
    if (part !== 4 || borderImageSlice.fill) drawPart(part % 3, Math.floor(part / 3));
}

function thirds(start: number, size: number, before: number, after: number): Span[] {
  return [
    [start, before],
    [start + before, size - before - after],
    [start + size - after, after],
  ];
}

/** §5.6: where the copies of an edge's slice go. */
function tiles(
  [start, length]: Span,
  natural: number,
  repeat: ComputedStyle['borderImageRepeat']['x'],
  most: number,
): Span[] {
  if (repeat === 'stretch') return [[start, length]];
  let size = Math.max(natural, length / most);
  let count = repeat === 'space' ? Math.floor(length / size) : Math.ceil(length / size) | 1;
  if (repeat === 'round') {
    count = Math.max(1, Math.round(length / size));
    size = length / count;
  }
  const gap = repeat === 'space' ? (length - count * size) / (count + 1) : 0;
  const first = start + (length - count * size - (count - 1) * gap) / 2;
  return Array.from({ length: count }, (_, index) => [first + index * (size + gap), size]);
}
