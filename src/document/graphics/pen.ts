// The graphics state: what the next shape or text is drawn with.
import { IDENTITY, invert, type Matrix } from '../../core/geometry.js';
import type { BlendMode, Canvas, Compositing, Paint, PlacedText, Stamp, Stroke } from '../../graphics/canvas.js';
import { BLACK, type Color } from '../../graphics/color.js';
import type { ColorValue } from '../values.js';

export interface Pen extends Required<Pick<Stroke, 'width' | 'cap' | 'join' | 'dashes' | 'dashOffset'>> {
  readonly fill: Paint;
  readonly stroke: Paint;
  /** The last plain colours, as they were given. */
  readonly fillColor: ColorValue;
  readonly strokeColor: ColorValue;
  readonly fillOpacity: number;
  readonly strokeOpacity: number;
  /** In a drawing's coordinates. */
  readonly matrix: Matrix;
  /** Text that later drawings show through, each with the transform that it was drawn under. */
  readonly clips: readonly { readonly matrix: Matrix; readonly texts: readonly PlacedText[] }[];
  readonly blendMode: BlendMode;
  /** Later drawings show as far as this is light. It too keeps the transform that it was drawn under. */
  readonly softMask: { readonly matrix: Matrix; readonly stamp: Stamp } | undefined;
}

export const DEFAULT_PEN: Pen = {
  fill: BLACK,
  stroke: BLACK,
  fillColor: '000000',
  strokeColor: '000000',
  fillOpacity: 1,
  strokeOpacity: 1,
  width: 1,
  cap: 'butt',
  join: 'miter',
  dashes: [],
  dashOffset: 0,
  matrix: IDENTITY,
  clips: [],
  blendMode: 'normal',
  softMask: undefined,
};

/** The pen without what ends with a page: its transform, clips, blend mode and mask. */
export function untransformed(pen: Pen): Pen {
  return { ...pen, matrix: IDENTITY, clips: [], blendMode: 'normal', softMask: undefined };
}

/** Gives a canvas the pen's clips and transform. */
export function applyTransform({ matrix, clips }: Pen, canvas: Canvas): void {
  for (const clip of clips) {
    canvas.transform(clip.matrix);
    canvas.clipText?.(clip.texts);
    canvas.transform(invert(clip.matrix));
  }
  canvas.transform(matrix);
}

/** Returns undefined if the pen draws plainly over what is there. */
export function compositingOf({ blendMode, softMask }: Pen): Compositing | undefined {
  if (!softMask) return blendMode === 'normal' ? undefined : { blendMode };
  const draw = (canvas: Canvas): void => {
    canvas.save();
    canvas.transform(softMask.matrix);
    canvas.drawStamp(softMask.stamp);
    canvas.restore();
  };
  return { blendMode, mask: { mode: 'luminance', draw } };
}

function faded(paint: Paint, opacity: number): Paint {
  if (opacity === 1) return paint;
  const fade = (ink: Color): Color => ({ ...ink, alpha: ink.alpha * opacity });
  if (!('stops' in paint)) return fade(paint);
  return { ...paint, stops: paint.stops.map((stop) => ({ ...stop, color: fade(stop.color) })) };
}

export function fillOf(pen: Pen, paint = pen.fill): Paint {
  return faded(paint, pen.fillOpacity);
}

export function strokeOf(pen: Pen, paint = pen.stroke): Stroke {
  const { width, cap, join, dashes, dashOffset } = pen;
  return { paint: faded(paint, pen.strokeOpacity), width, cap, join, dashes, dashOffset };
}
