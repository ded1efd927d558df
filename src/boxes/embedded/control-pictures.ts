// The parts of form controls that are not text, in Chromium's light colours.
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Path } from '../../graphics/canvas.js';
import { BLACK, type Color, rgbColor, WHITE } from '../../graphics/color.js';
import type { Picture } from '../../graphics/picture.js';
import { bentLine, drawnPicture, roundedBox } from './shapes.js';

const ACCENT = rgbColor(0, 117, 255);
/** For a value that is good, fair and bad. */
export const METER_COLORS = [rgbColor(16, 124, 16), rgbColor(255, 185, 0), rgbColor(216, 59, 1)];
export const OUTLINE = rgbColor(118, 118, 118);
const TRACK = rgbColor(239, 239, 239);
const TRACK_OUTLINE = rgbColor(178, 178, 178);

export const TOGGLE_SIZE = 13;

export function accentOf({ accentColor }: ComputedStyle): Color {
  return accentColor === 'auto' ? ACCENT : accentColor;
}

export function togglePicture(type: 'checkbox' | 'radio', checked: boolean, accent: Color): Picture {
  const outline = roundedBox(0.5, 0.5, TOGGLE_SIZE - 1, TOGGLE_SIZE - 1, type === 'radio' ? TOGGLE_SIZE : 2);
  return drawnPicture(TOGGLE_SIZE, TOGGLE_SIZE, (canvas) => {
    canvas.fill(outline, checked && type === 'checkbox' ? accent : WHITE);
    canvas.stroke(outline, { paint: checked ? accent : OUTLINE, width: 1 });
    if (!checked) return;
    if (type === 'radio') canvas.fill(roundedBox(2.6, 2.6, 7.8, 7.8, TOGGLE_SIZE), accent);
    else canvas.stroke(bentLine([2.6, 6.5], [5.2, 9.1], [10.4, 2.6]), { paint: WHITE, width: 2 });
  });
}

/** A bar that is filled to `share` of its width, with a knob there if it is a slider. */
export function barPicture(share: number, color: Color, hasKnob: boolean): Picture {
  return {
    width: hasKnob ? 129 : 0,
    height: 16,
    ratio: undefined,
    draw(canvas, width, height) {
      const thickness = height / 2;
      const bar = (length: number): Path => roundedBox(0, height / 4, length, thickness, height);
      canvas.fill(bar(width), TRACK);
      canvas.stroke(bar(width), { paint: TRACK_OUTLINE, width: 1 });
      if (share > 0) canvas.fill(bar(width * share), color);
      if (hasKnob) canvas.fill(roundedBox((width - height) * share, 0, height, height, height), color);
    },
  };
}

/** The arrow of a drop-down list, with the room round it. */
export function arrowPicture(color: Color): Picture {
  return drawnPicture(16, 6, (canvas) => canvas.stroke(bentLine([4, 1], [8, 5], [12, 1]), { paint: color, width: 2 }));
}

export function calendarPicture(): Picture {
  return drawnPicture(18, 18, (canvas) => {
    canvas.stroke(roundedBox(4.5, 4.5, 9, 9.5, 0.5), { paint: BLACK, width: 1.2 });
    canvas.fillRect(4.5, 4.5, 9, 2, BLACK);
    for (const x of [5.5, 11.3]) canvas.fillRect(x, 2.8, 1.2, 2, BLACK);
  });
}

export function clockPicture(): Picture {
  return drawnPicture(20, 20, (canvas) => {
    canvas.stroke(roundedBox(4.7, 4.7, 10.6, 10.6, 10.6), { paint: BLACK, width: 1.2 });
    canvas.stroke(bentLine([10, 7], [10, 10.3], [12.7, 12]), { paint: BLACK, width: 1 });
  });
}

/** The patch of a colour input. */
export function swatchPicture(color: Color): Picture {
  return {
    width: 0,
    height: 0,
    ratio: undefined,
    draw(canvas, width, height) {
      canvas.fillRect(0, 0, width, height, rgbColor(119, 119, 119));
      canvas.fillRect(1, 1, Math.max(0, width - 2), Math.max(0, height - 2), color);
    },
  };
}
