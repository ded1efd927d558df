// ISO 32000-2 §8.7.4 (shading patterns) and §7.10 (functions): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Rect } from '../../core/geometry.js';
import type { ColorStop, Gradient } from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import type { PdfFile } from '../file/pdf-file.js';
import { number, numbers, reference } from '../file/syntax.js';
import { corners } from './marks.js';
import { Resources } from './resources.js';

/** The width of a sudden change of colour. A stitching function's bounds must rise. */
const HARD_EDGE = 2e-6;

/** The gradient's colours, without their alpha, as a shading (ISO 32000-2 §8.7.4.5). */
export function writeColorShading(file: PdfFile, gradient: Gradient): number {
  if (gradient.stops.every((stop) => stop.color.cmyk)) {
    file.conformance?.checkTrait('cmyk', 'A gradient');
    return writeShading(file, gradient, '/DeviceCMYK', (color) => color.cmyk ?? []);
  }
  return writeShading(file, gradient, file.rgbSpace(), ({ r, g, b }) => [r / 255, g / 255, b / 255]);
}

/** A graphics state whose soft mask is the gradient's alpha, throughout `area` (§11.6.5). */
export function writeAlphaMask(file: PdfFile, gradient: Gradient, area: Rect): number {
  const resources = new Resources();
  const shading = writeShading(file, gradient, '/DeviceGray', (color) => [color.alpha]);
  const content = `${gradient.matrix.map(number).join(' ')} cm${resources.use('Shading', shading)} sh`;
  const entries = `/Type/XObject/Subtype/Form/BBox${numbers(corners(area))}/Group<</S/Transparency/CS/DeviceGray>>`;
  const form = file.shareStream(entries + resources.entry(file), content);
  return file.share(`<</SMask<</S/Luminosity/G ${reference(form)}>>>>`);
}

type Components = (color: Color) => readonly number[];

function writeShading(file: PdfFile, gradient: Gradient, space: string, components: Components): number {
  return file.share(
    `<</ShadingType ${gradient.kind === 'linear' ? 2 : 3}/ColorSpace${space}/Coords${numbers(gradient.coordinates)}` +
      `/Extend[true true]/Function${stitch(spreadStops(gradient.stops), components)}>>`,
  );
}

/** Stops that start at 0, end at 1, and never share an offset. */
function spreadStops(stops: readonly ColorStop[]): ColorStop[] {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const all = [...stops];
  if (first.offset > 0) all.unshift({ ...first, offset: 0 });
  if (last.offset < 1 || all.length === 1) all.push({ ...last, offset: 1 });
  let previous = -HARD_EDGE;
  return all.map(({ offset, color }, index) => {
    previous = Math.min(Math.max(offset, previous + HARD_EDGE), 1 - (all.length - 1 - index) * HARD_EDGE);
    return { offset: previous, color };
  });
}

function stitch(stops: readonly ColorStop[], components: Components): string {
  const colors = stops.map((stop) => numbers(components(stop.color)));
  const pieces = colors.slice(1).map((end, index) => `<</FunctionType 2/Domain[0 1]/N 1/C0${colors[index]}/C1${end}>>`);
  if (pieces.length === 1) return pieces[0];
  const bounds = numbers(stops.slice(1, -1).map((stop) => stop.offset));
  return `<</FunctionType 3/Domain[0 1]/Bounds${bounds}/Encode[${'0 1 '.repeat(pieces.length)}]/Functions[${pieces.join('')}]>>`;
}
