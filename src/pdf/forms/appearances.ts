// ISO 32000-2 §12.5.5 (appearance streams) and §12.7.4.3 (variable text): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Matrix } from '../../core/geometry.js';
import type { Draw } from '../../graphics/canvas.js';
import type { TypingStyle } from '../../graphics/form-field.js';
import { rgbOperands } from '../annotation-entries.js';
import { ContentStream } from '../content/content-stream.js';
import { corners, type FieldMark } from '../content/marks.js';
import { PdfCanvas } from '../content/pdf-canvas.js';
import type { SharedObjects } from '../content/resources.js';
import { number, numbers, textString } from '../file/syntax.js';

const QUADDING = { left: 0, center: 1, right: 2 };

/** Writes a drawing as a form of the widget's size, scaled and turned as the page would have shown it. */
export function writeAppearance(
  shared: SharedObjects,
  { area, matrix, widget }: FieldMark,
  draw: Draw | undefined,
): number {
  const bounds = { x: 0, y: 0, width: area.width, height: area.height };
  const stream = new ContentStream(shared, bounds);
  const canvas = new PdfCanvas(stream);
  const [a, b, c, d, e, f] = matrix;
  const hasText = widget.field.kind !== 'toggle';
  // The mark tells a reader which part to replace.
  if (hasText) stream.graphics().text('/Tx BMC\n');
  canvas.save();
  canvas.transform([a, b, c, d, e - area.x, f - area.y]);
  // Some libraries read the font size and colour out of an appearance. In a nested form, ours are hidden from them.
  if (draw && hasText) canvas.drawStamp({ bounds: canvas.visibleArea(), draw });
  else draw?.(canvas);
  canvas.restore();
  if (hasText) stream.graphics().text('EMC\n');
  const entries = `/Type/XObject/Subtype/Form/BBox${numbers(corners(bounds))}${stream.resources.entry(shared.file)}`;
  return shared.file.addStream(entries, stream.end());
}

/** The entries from which a reader makes a new appearance. `matrix` leads from pixels to the page's points. */
export function typingEntries({ font, color, align }: TypingStyle, fontName: string, [, , c, d]: Matrix): string {
  const size = Math.round(font.size * Math.hypot(c, d) * 100) / 100;
  return `/DA${textString(`${fontName} ${number(size)} Tf ${rgbOperands(color)} rg`)}/Q ${QUADDING[align]}`;
}

/** Its box is on the page, so the reader draws none. Typed text can turn only by right angles. */
export function textWidgetEntries([a, b]: Matrix): string {
  const degrees = ((Math.round(Math.atan2(b, a) / (Math.PI / 2)) + 4) % 4) * 90;
  return `/BS<</W 0>>${degrees ? `/MK<</R ${degrees}>>` : ''}`;
}

/** For readers that show a control of their own in place of the appearance, as pdf.js does. */
export const TOGGLE_WIDGET_ENTRIES = '/BS<</W .75>>/MK<</BC[.46 .46 .46]/BG[1 1 1]>>';
