import type { Canvas } from '../graphics/canvas.js';
import { BLACK, WHITE } from '../graphics/color.js';
import { fitRatio } from '../graphics/object-size.js';
import type { Picture } from '../graphics/picture.js';
import { outlineOf } from './outline.js';
import type { Modules, Symbology } from './symbology.js';

/** Black on white whatever lies behind it, inside a border of `quietZone` modules. */
export function barcodePicture(modules: Modules, { rowHeight, moduleSize }: Symbology, quietZone: number): Picture {
  const quietAbove = modules.rows === 1 ? 0 : quietZone;
  const across = modules.columns + 2 * quietZone;
  const down = modules.rows * rowHeight + 2 * quietAbove;
  const ratio = across / down;

  function draw(canvas: Canvas, width: number, height: number): void {
    // Bars may be of any height, but square modules must stay square.
    const size = rowHeight === 1 ? fitRatio(ratio, { width, height }, 'contain') : { width, height };
    const [scaleX, scaleY] = [size.width / across, size.height / down];
    const [left, top] = [(width - size.width) / 2, (height - size.height) / 2];
    canvas.fillRect(left, top, size.width, size.height, WHITE);
    canvas.save();
    canvas.transform([scaleX, 0, 0, scaleY * rowHeight, left + quietZone * scaleX, top + quietAbove * scaleY]);
    canvas.fill(outlineOf(modules), BLACK, 'evenodd');
    canvas.restore();
  }

  return { width: across * moduleSize, height: down * moduleSize, ratio, draw };
}
