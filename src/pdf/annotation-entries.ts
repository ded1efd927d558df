// ISO 32000-2 §12.5.2 (annotations), §12.5.6.4 (text) and §12.5.6.5 (links): https://www.pdfa.org/resource/iso-32000-pdf/
import type { AnnotationDetails, TextAnnotation } from '../graphics/annotation.js';
import type { Color } from '../graphics/color.js';
import { Resources } from './content/resources.js';
import type { PdfFile } from './file/pdf-file.js';
import { name, number, numbers, reference, textEntry } from './file/syntax.js';

/** §12.5.3. PDF/A wants the first on every annotation, and all three on a text annotation (ISO 19005-2 §6.3.2). */
const [PRINT, NO_ZOOM, NO_ROTATE] = [4, 8, 16];
const NOTE_YELLOW: Color = { r: 255, g: 221, b: 85, alpha: 1 };
/** A sheet with three lines on it, 20 units square. */
const NOTE_ICON = '0 G .5 .5 19 19 re B 4 14 m 16 14 l 4 10 m 16 10 l 4 6 m 12 6 l S';

export function linkEntries({ border = [0, 0, 0], color, contents }: AnnotationDetails = {}): string {
  const look = `/Border${numbers(border)}${color ? `/C[${rgbOperands(color)}]` : ''}`;
  return `/Subtype/Link/F ${PRINT}${look}${textEntry('Contents', contents)}`;
}

export function textAnnotationEntries(file: PdfFile, annotation: TextAnnotation): string {
  const { contents, title, icon = 'Note', open = false, color = NOTE_YELLOW } = annotation;
  const look = `/F ${PRINT | NO_ZOOM | NO_ROTATE}/Name${name(icon)}/Open ${open}/C[${rgbOperands(color)}]`;
  const entries = `/Subtype/Text${look}${textEntry('Contents', contents || (file.conformance && (title || icon)))}${textEntry('T', title)}`;
  if (!file.conformance) return entries;
  // PDF/A does not leave the icon to the reader (ISO 19005-2 §6.3.3).
  const form = `/Type/XObject/Subtype/Form/BBox[0 0 20 20]${new Resources().entry(file)}`;
  return `${entries}/AP<</N ${reference(file.shareStream(form, `${rgbOperands(color)} rg ${NOTE_ICON}`))}>>`;
}

export function rgbOperands({ r, g, b }: Color): string {
  return [r, g, b].map((channel) => number(channel / 255)).join(' ');
}
