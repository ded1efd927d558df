// The widget of a control that can be filled.
import { intersection, type Rect } from '../core/geometry.js';
import type { Draw } from '../graphics/canvas.js';
import type { ControlField, ToggleField } from '../graphics/form-field.js';
import { fitRatio } from '../graphics/object-size.js';
import { insetRect, isEmpty } from '../graphics/shapes.js';
import { type BoxShape, mapEdges, visualBox } from './box-shape.js';
import type { Clip } from './display-list.js';
import { drawPicture } from './replaced.js';

/** Readers keep typed text about this far from a widget's edge. */
const READERS_PADDING = 2;

/** What the clips leave of `outside`. Undefined stands for everything. */
export function clippedArea(clip: Clip | undefined, outside: Rect | undefined): Rect | undefined {
  return clip ? clippedArea(clip.outer, outside ? intersection(outside, clip.shape) : clip.shape) : outside;
}

/** `draw` gives the appearance. No clip acts on a widget, so it is cut to the `visible` area here. */
export function widgetDrawing(field: ControlField, shape: BoxShape, draw: Draw, visible: Rect | undefined): Draw {
  const area = visible ? intersection(areaOf(field, shape), visible) : areaOf(field, shape);
  const widget = { field, draw, drawToggled: field.kind === 'toggle' ? toggledDrawing(field, shape) : undefined };
  return (canvas) => {
    if (!isEmpty(intersection(area, canvas.visibleArea()))) canvas.field?.(area, widget);
  };
}

function toggledDrawing(field: ToggleField, shape: BoxShape): Draw {
  const { x, y, width, height } = shape.outer;
  const size = fitRatio(1, shape.outer, 'contain');
  const square = { x: x + (width - size.width) / 2, y: y + (height - size.height) / 2, ...size };
  return (canvas) => drawPicture(canvas, field.toggled, square);
}

/** It is placed so that typed text starts where the document's own does. Readers centre one line in its height. */
function areaOf(field: ControlField, shape: BoxShape): Rect {
  if (field.kind === 'toggle') return shape.outer;
  const insets = mapEdges(shape.padding, (padding) => Math.max(0, padding - READERS_PADDING));
  const isOneLine = field.kind === 'text' ? !field.isMultiline : field.isDropDown;
  const shared = isOneLine ? Math.min(insets.top, insets.bottom) : 0;
  return insetRect(visualBox(shape, 'padding-box'), {
    ...insets,
    top: insets.top - shared,
    bottom: insets.bottom - shared,
  });
}
