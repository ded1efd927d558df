// The few shapes that bullets and form controls are drawn from.
import type { Canvas, Path } from '../../graphics/canvas.js';
import type { Picture } from '../../graphics/picture.js';
import { type Point, rectPath, withRadii } from '../../graphics/shapes.js';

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

export function roundedBox(x: number, y: number, width: number, height: number, radius: number): Path {
  const corner = { width: radius, height: radius };
  return rectPath(withRadii({ x, y, width, height }, [corner, corner, corner, corner]));
}

/** An open path of two strokes, as in a tick or an arrow's head. */
export function bentLine(start: Point, bend: Point, end: Point): Path {
  return [
    ['M', ...start],
    ['L', ...bend],
    ['L', ...end],
  ];
}
