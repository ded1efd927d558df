// The parts of form controls that are not text, in Chromium's light colours.
import type { Path } from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import type { Picture } from '../../graphics/picture.js';
import { bentLine, drawnPicture, roundedBox } from './shapes.js';

const rgb = (r: number, g: number, b: number): Color => ({ r, g, b, alpha: 1 });

export const WHITE = rgb(255, 255, 255);
export const ACCENT = rgb(0, 117, 255);
export const METER_GREEN = rgb(16, 124, 16);
export const OUTLINE = rgb(118, 118, 118);
const TRACK = rgb(239, 239, 239);
const TRACK_OUTLINE = rgb(178, 178, 178);

const TOGGLE_SIZE = 13;

export function togglePicture(type: 'checkbox' | 'radio', checked: boolean): Picture {
  const outline = roundedBox(0.5, 0.5, TOGGLE_SIZE - 1, TOGGLE_SIZE - 1, type === 'radio' ? TOGGLE_SIZE : 2);
  return drawnPicture(TOGGLE_SIZE, TOGGLE_SIZE, (canvas) => {
    canvas.fill(outline, checked && type === 'checkbox' ? ACCENT : WHITE);
    canvas.stroke(outline, { paint: checked ? ACCENT : OUTLINE, width: 1 });
    if (!checked) return;
    if (type === 'radio') canvas.fill(roundedBox(2.6, 2.6, 7.8, 7.8, TOGGLE_SIZE), ACCENT);
    else canvas.stroke(bentLine([2.6, 6.5], [5.2, 9.1], [10.4, 2.6]), { paint: WHITE, width: 2 });
  });
}

/** A bar that is filled to `share` of its width, with a knob there if it is a slider. */
export function barPicture(share: number, color: Color, hasKnob: boolean): Picture {
  return {
    width: 129,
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
