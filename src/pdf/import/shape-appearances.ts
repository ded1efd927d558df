// What readers draw for a shape or a text markup that has no appearance: ISO 32000-2 §12.5.6.
import { PdfArray, PdfDict, PdfName, PdfNumber, PdfStream } from '@libpdf/core';
import { latin1 } from '../../core/bytes.js';
import type { Rect } from '../../core/geometry.js';
import { corners } from '../content/marks.js';
import { number } from '../file/syntax.js';
import type { SourceDocument } from './source-document.js';

/** How far a quarter circle's control points lie from its ends, in radii. */
const KAPPA = 0.5523;

const operands = (...values: number[]): string => values.map(number).join(' ');

/** Returns undefined for a kind of annotation whose look is each reader's own, such as a note's icon. */
export function shapeAppearance(annotation: PdfDict, area: Rect, source: SourceDocument): PdfStream | undefined {
  const subtype = source.nameIn(annotation, 'Subtype');
  const content = draw(subtype, annotation, area, source);
  if (content === undefined) return undefined;
  const opacity = PdfNumber.of(source.number(annotation, 'CA') ?? 1);
  const state = PdfDict.of({
    CA: opacity,
    ca: opacity,
    BM: PdfName.of(subtype === 'Highlight' ? 'Multiply' : 'Normal'),
  });
  const BBox = new PdfArray(corners(area).map((value) => PdfNumber.of(value)));
  const Resources = PdfDict.of({ ExtGState: PdfDict.of({ G: state }) });
  return PdfStream.fromDict({ BBox, Resources }, latin1(`/G gs ${content}`));
}

function draw(
  subtype: string | undefined,
  annotation: PdfDict,
  area: Rect,
  source: SourceDocument,
): string | undefined {
  const numbers = (key: string, owner: PdfDict | undefined): number[] => source.numbers(owner?.get(key));
  const look = source.dictionary(annotation, 'MK');
  const isField = subtype === 'Widget';
  const ink = isField ? numbers('BC', look) : annotation.has('C') ? numbers('C', annotation) : [0];
  const fill = color(isField ? numbers('BG', look) : numbers('IC', annotation));
  const border = source.dictionary(annotation, 'BS');
  const width = source.number(border, 'W') ?? numbers('Border', annotation)[2] ?? 1;
  const stroke = width > 0 ? color(ink).toUpperCase() : '';
  const dashes = source.nameIn(border, 'S') === 'D' ? `[${operands(...numbers('D', border)) || 3}] 0 d` : '';
  const paint = (path: string, isClosed: boolean): string => {
    const operator = isClosed ? (fill && stroke ? 'b' : fill ? 'f' : stroke && 's') : stroke && 'S';
    return `${stroke} ${fill} ${number(width)} w ${dashes} ${path} ${operator || 'n'}`;
  };
  const inner = {
    x: area.x + width / 2,
    y: area.y + width / 2,
    width: area.width - width,
    height: area.height - width,
  };
  const quadrilaterals = groupsOf(8, numbers('QuadPoints', annotation));
  switch (subtype) {
    case 'Widget':
    case 'Square':
      return paint(`${operands(inner.x, inner.y, inner.width, inner.height)} re`, true);
    case 'Circle':
      return paint(ellipse(inner), true);
    case 'Line':
      return paint(polyline(numbers('L', annotation)), false);
    case 'Polygon':
    case 'PolyLine':
      return paint(polyline(numbers('Vertices', annotation)), subtype === 'Polygon');
    case 'Ink': {
      const strokes = source.items(annotation.get('InkList')).map((points) => polyline(source.numbers(points)));
      return `1 J 1 j ${paint(strokes.join(' '), false)}`;
    }
    // Writers give a quadrilateral's top edge and then its bottom edge, each from left to right.
    case 'Highlight': {
      const paths = quadrilaterals.map((each) => polyline([0, 1, 2, 3, 6, 7, 4, 5].map((index) => each[index])));
      return `${(annotation.has('C') && color(ink)) || '1 1 0 rg'} ${paths.join(' ')} f`;
    }
    case 'Underline':
    case 'Squiggly':
    case 'StrikeOut': {
      const rise = subtype === 'StrikeOut' ? 0.45 : 0.08;
      const lineOf = (each: number[]): number[] => each.slice(4).map((low, index) => low + (each[index] - low) * rise);
      return paint(quadrilaterals.map((each) => polyline(lineOf(each))).join(' '), false);
    }
    default:
      return undefined;
  }
}

/** Sets the fill colour. It is empty for no colour, which is transparent. */
function color(components: number[]): string {
  const operator = { 1: 'g', 3: 'rg', 4: 'k' }[components.length];
  return operator ? `${operands(...components)} ${operator}` : '';
}

function groupsOf(size: number, values: number[]): number[][] {
  return Array.from({ length: values.length / size }, (_, index) => values.slice(index * size, (index + 1) * size));
}

function polyline(coordinates: number[]): string {
  return groupsOf(2, coordinates)
    .map((point, index) => `${operands(...point)} ${index === 0 ? 'm' : 'l'}`)
    .join(' ');
}

function ellipse({ x, y, width, height }: Rect): string {
  const at = (across: number, up: number): string =>
    operands(x + ((1 + across) * width) / 2, y + ((1 + up) * height) / 2);
  const half = (side: number): string =>
    `${at(side, side * KAPPA)} ${at(side * KAPPA, side)} ${at(0, side)} c ` +
    `${at(-side * KAPPA, side)} ${at(-side, side * KAPPA)} ${at(-side, 0)} c`;
  return `${at(1, 0)} m ${half(1)} ${half(-1)}`;
}
