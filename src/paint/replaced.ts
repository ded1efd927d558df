// Draws a picture in its box.
// https://drafts.csswg.org/css-images-3/#the-object-fit
import type { ReplacedBox } from '../boxes/box.js';
import type { Rect, Size } from '../core/geometry.js';
import { resolveLength } from '../css/values/length.js';
import type { Canvas } from '../graphics/canvas.js';
import { concreteSize, fitRatio } from '../graphics/object-size.js';
import type { Picture } from '../graphics/picture.js';
import { containsRect, isEmpty, rectPath } from '../graphics/shapes.js';
import { type BoxShape, snapRect, visualBox } from './box-shape.js';

export function paintReplaced(canvas: Canvas, box: ReplacedBox, shape: BoxShape, exact: Size): void {
  const content = visualBox(shape, 'content-box');
  const { width, height } = objectSize(box, content);
  const { objectPosition } = box.style;
  const x = content.x + resolveLength(objectPosition.x, content.width - width);
  const y = content.y + resolveLength(objectPosition.y, content.height - height);
  const area = snapRect({ x, y, width, height });
  if (isEmpty(content) || isEmpty(area)) return;
  canvas.save();
  if (content.radii || !containsRect(content, area)) canvas.clip(rectPath(content));
  const unsnapped = {
    width: area.width + exact.width - shape.outer.width,
    height: area.height + exact.height - shape.outer.height,
  };
  drawPicture(
    canvas,
    box.picture,
    box.keepsExactSize && unsnapped.width > 0 && unsnapped.height > 0 ? { ...area, ...unsnapped } : area,
  );
  canvas.restore();
}

/** CSS Images §4.5: the size that `object-fit` gives a picture. */
function objectSize({ picture, style: { objectFit } }: ReplacedBox, content: Size): Size {
  if (objectFit === 'fill') return content;
  if (objectFit === 'contain' || objectFit === 'cover') return fitRatio(picture.ratio, content, objectFit);
  const natural = concreteSize(picture, undefined, undefined, content);
  const contained = fitRatio(picture.ratio, content, 'contain');
  return objectFit === 'scale-down' && contained.width < natural.width ? contained : natural;
}

export function drawPicture(canvas: Canvas, picture: Picture, { x, y, width, height }: Rect): void {
  canvas.save();
  canvas.transform([1, 0, 0, 1, x, y]);
  picture.draw(canvas, width, height);
  canvas.restore();
}
