// The rulers of Prawn's `stroke_axis`: https://prawnpdf.org/manual.pdf
import type { DocumentState } from '../state.js';
import { textOnBaseline } from '../text/place-text.js';
import * as values from '../values.js';
import type { Graphics } from './graphics.js';

export interface AxisOptions {
  /** Where the axes cross: by default, the bottom left corner of the bounds. */
  readonly at?: values.Point;
  /** By default they reach the edges of the bounds. */
  readonly width?: number;
  readonly height?: number;
  /** The distance between marks: 100 by default. */
  readonly stepLength?: number;
  /** How far they go on past the crossing: 20 by default. */
  readonly negativeAxesLength?: number;
  readonly color?: values.ColorValue;
}

const LABEL_SIZE = 7;

const axisOptions = values.optionsOf({
  at: values.point,
  width: values.length,
  height: values.length,
  stepLength: values.extent,
  negativeAxesLength: values.length,
  color: values.colorValue,
} satisfies values.ChecksFor<AxisOptions>);

export function strokeAxis(graphics: Graphics, state: DocumentState, given: AxisOptions | undefined): void {
  const options = axisOptions(given, '');
  const { at: [x, y] = [0, 0], stepLength = 100, negativeAxesLength = 20, color = '000000' } = options;
  const { width = state.bounds.width - x, height = state.bounds.height - y } = options;
  const steps = (length: number): number[] =>
    Array.from({ length: length / stepLength + values.TOLERANCE }, (_, index) => (index + 1) * stepLength);
  const mark = (distance: number, dot: values.Point, label: values.Point): void => {
    graphics.fillCircle(dot, 1);
    const text = String(Number(distance.toFixed(2)));
    textOnBaseline(state, [{ text }], state.absolute(label), { size: LABEL_SIZE }, undefined);
  };
  graphics.saveGraphicsState(() => {
    graphics.fillColor(color);
    graphics.strokeColor(color);
    graphics.dash(1, { space: 4 });
    graphics.strokeLine(x - negativeAxesLength, y, x + width, y);
    graphics.strokeLine(x, y - negativeAxesLength, x, y + height);
    graphics.fillCircle([x, y], 1);
    for (const step of steps(width)) mark(step, [x + step, y], [x + step - 5, y - 10]);
    for (const step of steps(height)) mark(step, [x, y + step], [x - 17, y + step - 2]);
  });
}
