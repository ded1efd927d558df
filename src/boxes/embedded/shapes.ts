// The few shapes that bullets and form controls are drawn from.
import type { Canvas, Path } from '../../graphics/canvas.js';
import type { Picture } from '../../graphics/picture.js';

/** How far a Bézier curve's handles stand from the corner of a quarter circle, as a share of the radius. */
const HANDLE = 1 - 0.5523;

/** A picture that is drawn at its natural size, and stretched to any other. */
export function drawnPicture(width: number, height: number, draw: (canvas: Canvas) => void): Picture {
  return {
    width,
    height,
    ratio: undefined,
    draw(canvas, usedWidth, usedHeight) {
      if (width <= 0 || height <= 0) return;
      canvas.save();
      canvas.transform([usedWidth / width, 0, 0, usedHeight / height, 0, 0]);
      draw(canvas);
      canvas.restore();
    },
  };
}

export function blankPicture(width: number | undefined, height: number | undefined, ratio?: number): Picture {
  return { width, height, ratio, draw() {} };
}

/** An open path through points given as x, y, x, y… */
export function polygon(coordinates: readonly number[]): Path {
  const point = (i: number): Path[number] => [i === 0 ? 'M' : 'L', coordinates[2 * i], coordinates[2 * i + 1]];
  return Array.from({ length: coordinates.length / 2 }, (_, i) => point(i));
}

export function roundedBox(left: number, top: number, width: number, height: number, cornerRadius: number): Path {
  const [right, bottom] = [left + width, top + height];
  const radius = Math.min(cornerRadius, width / 2, height / 2);
  const handle = radius * HANDLE;
  return [
    ['M', left + radius, top],
    ['L', right - radius, top],
    ['C', right - handle, top, right, top + handle, right, top + radius],
    ['L', right, bottom - radius],
    ['C', right, bottom - handle, right - handle, bottom, right - radius, bottom],
    ['L', left + radius, bottom],
    ['C', left + handle, bottom, left, bottom - handle, left, bottom - radius],
    ['L', left, top + radius],
    ['C', left, top + handle, left + handle, top, left + radius, top],
    ['Z'],
  ];
}
