// The marks of `text-emphasis`. They are shapes, so they need no font and are not copied with the text.
// https://drafts.csswg.org/css-text-decor-3/#emphasis-marks
import type { EmphasisMark } from '../css/values/types.js';
import type { TextItem } from '../flow/index.js';
import type { Canvas, Path, PlacedText } from '../graphics/canvas.js';
import { ellipsePath, polygonPath } from '../graphics/shapes.js';

/** Spaces, controls and most punctuation get no mark. */
const TAKES_MARK = /^(?:[^\p{Z}\p{C}\p{P}\p{M}]|[#%&@§¶])/u;

export function paintEmphasis(canvas: Canvas, { style, font }: TextItem, text: PlacedText, mark: EmphasisMark): void {
  const size = style.fontSize / 2;
  const y = text.y + (style.textEmphasisPosition === 'over' ? -font.ascent - size / 2 : font.descent + size / 2);
  const paint = style.textEmphasisColor === 'currentcolor' ? style.color : style.textEmphasisColor;
  const pen = { paint, width: size / 12 };
  for (const x of centresOf(text)) {
    const path = markPath(mark.shape, x, y, size);
    if (mark.isOpen) canvas.stroke(path, pen);
    else canvas.fill(path, paint);
    if (mark.shape === 'double-circle') canvas.stroke(markPath('circle', x, y, size), pen);
  }
}

/** The middle of each character that takes a mark. A ligature gets one for each of its letters. */
function centresOf({ x, runs, offsets }: PlacedText): number[] {
  const centres: number[] = [];
  runs.forEach(({ advances, characters }, index) => {
    let left = x + offsets[index];
    advances.forEach((advance, glyph) => {
      const marked = [...characters[glyph]].filter((character) => TAKES_MARK.test(character));
      for (let at = 0; at < marked.length; at++) centres.push(left + (advance * (at + 0.5)) / marked.length);
      left += advance;
    });
  });
  return centres;
}

function markPath(shape: EmphasisMark['shape'], x: number, y: number, size: number): Path {
  const corners = (...points: [number, number][]): Path =>
    polygonPath(points.map(([across, down]) => [x + across * size, y + down * size]));
  if (shape === 'triangle') return corners([0, -0.38], [0.4, 0.34], [-0.4, 0.34]);
  if (shape === 'sesame') return corners([-0.25, -0.25], [0.12, -0.08], [0.25, 0.2], [0.02, 0.25]);
  const radius = size * { dot: 0.16, 'double-circle': 0.22, circle: 0.4 }[shape];
  return ellipsePath(x, y, radius, radius);
}
