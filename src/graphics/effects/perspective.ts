// PDF's matrices keep parallel lines parallel. So in perspective each point of each path is moved instead.
// https://drafts.csswg.org/css-transforms-2/#processing-of-perspective-transformed-boxes
import { determinant, IDENTITY, invert, type Matrix, multiply, type Rect, transformRect } from '../../core/geometry.js';
import { affineNear, type Projection } from '../../core/matrix-3d.js';
import { sumOf } from '../../core/numbers.js';
import type { Canvas, Draw, FillRule, Paint, Path, Stamp } from '../canvas.js';
import { ColorGlyphPainter } from '../color-text.js';
import { pathBounds } from '../paths.js';
import type { Polygon } from '../raster/coverage.js';
import { flatten, strokePolygons, textPath } from '../raster/outlines.js';
import { cornersOf, evenEdges, insetRect, type Point, polygonPath, rectPath, transformPoint } from '../shapes.js';

/** What is nearer to the viewer than this share of their distance is cut away. */
const NEAREST = 0.01;
/** A picture is drawn in this many pieces along each side, each with the matrix that suits its middle. */
const PIECES = 12;
/** Curves are flattened at this many times the drawing's resolution. */
const FINENESS = 4;
/** How far round a box its content is looked for. */
const FAR = 4000;

/** Draws text as its outlines, with invisible text in about the same place. `box` is where the drawing is. */
export function projected(draw: Draw, projection: Projection, box: Rect): Draw {
  return (canvas) => draw(projecting(canvas, projection, IDENTITY, insetRect(box, evenEdges(-FAR))));
}

function projecting(canvas: Canvas, projection: Projection, start: Matrix, visible: Rect): Required<Canvas> {
  const saved: Matrix[] = [];
  let matrix = start;
  const inBox = (point: Point): Point => transformPoint(matrix, point);
  const project = (polygons: readonly Polygon[]): Path =>
    polygons.flatMap((polygon) => polygonPath(projectPolygon(polygon.map(inBox), projection)));
  const scale = (): number => FINENESS * Math.hypot(matrix[0], matrix[1]);
  const projectPath = (path: Path): Path => project(flatten(path, scale()).map(({ points }) => points));
  const matrixNear = ({ x, y, width, height }: Rect): Matrix =>
    multiply(affineNear(projection, ...inBox([x + width / 2, y + height / 2])), matrix);
  const near = (area: Rect, draw: () => void): void => {
    const close = matrixNear(area);
    if (determinant(close) === 0) return;
    canvas.save();
    canvas.transform(close);
    draw();
    canvas.restore();
  };
  const inPieces = (area: Rect, draw: () => void): void => {
    const [width, height] = [area.width / PIECES, area.height / PIECES];
    for (let at = 0; at < PIECES * PIECES; at++) {
      const piece = { x: area.x + (at % PIECES) * width, y: area.y + Math.floor(at / PIECES) * height, width, height };
      canvas.save();
      // Pieces overlap a little, or readers would show seams.
      canvas.clip(project([cornersOf(insetRect(piece, evenEdges(-Math.min(width, height) / 20)))]));
      near(piece, draw);
      canvas.restore();
    }
  };
  const paintNear = (paint: Paint, path: Path): Paint =>
    'stops' in paint ? { ...paint, matrix: multiply(matrixNear(pathBounds(path)), paint.matrix) } : paint;
  const fill = (path: Path, paint: Paint, rule?: FillRule): void =>
    canvas.fill(projectPath(path), paintNear(paint, path), rule);
  const nested =
    (draw: Draw, at = matrix): Draw =>
    (inner) =>
      draw(projecting(inner, projection, at, visible));
  const self: Required<Canvas> = {
    save() {
      saved.push(matrix);
      canvas.save();
    },
    restore() {
      matrix = saved.pop() ?? matrix;
      canvas.restore();
    },
    transform(change) {
      matrix = multiply(matrix, change);
    },
    clip: (path, rule) => canvas.clip(projectPath(path), rule),
    clipText: (texts) => self.clip(texts.flatMap(textPath)),
    visibleArea: () => transformRect(invert(matrix), visible),
    fillRect: (x, y, width, height, color) => fill(rectPath({ x, y, width, height }), color),
    fill,
    stroke: (path, stroke) =>
      canvas.fill(project(strokePolygons(flatten(path, scale()), stroke)), paintNear(stroke.paint, path)),
    drawText(text, paint, stroke) {
      const outline = textPath(text);
      if (paint) fill(outline, paint);
      if (stroke) self.stroke(outline, stroke);
      new ColorGlyphPainter().draw(self, text, paint ?? stroke?.paint);
      const line = { x: text.x, y: text.y, width: sumOf(text.runs, (run) => run.width), height: 0 };
      near(line, () => canvas.drawText(text, undefined));
    },
    drawImage: (image, area) => inPieces(area, () => canvas.drawImage(image, area)),
    drawStamp(stamp: Stamp) {
      self.save();
      self.clip(rectPath(stamp.bounds));
      stamp.draw(self);
      self.restore();
    },
    tile: (stamp, stepX, stepY, area) => inPieces(area, () => canvas.tile(stamp, stepX, stepY, area)),
    group: (opacity, draw, { blendMode, mask } = {}) =>
      canvas.group(opacity, nested(draw), { blendMode, mask: mask && { ...mask, draw: nested(mask.draw) } }),
    ornament: (draw) => canvas.ornament(nested(draw)),
    tag: (content, draw) => (canvas.tag ? canvas.tag(content, nested(draw)) : draw(self)),
    link: (area, ...rest) => near(area, () => canvas.link(area, ...rest)),
    textAnnotation: (area, annotation) => near(area, () => canvas.textAnnotation?.(area, annotation)),
    field: (area, widget) => near(area, () => canvas.field?.(area, widget)),
    anchor: (name, x, y) => near({ x, y, width: 0, height: 0 }, () => canvas.anchor(name, x, y)),
  };
  return self;
}

function projectPolygon(polygon: Polygon, [a, b, p, c, d, q, e, f, r]: Projection): Point[] {
  const depthOf = ([x, y]: Point): number => p * x + q * y + r;
  const inFront = polygon.flatMap((from, index): Point[] => {
    const to = polygon[(index + 1) % polygon.length];
    const share = (NEAREST - depthOf(from)) / (depthOf(to) - depthOf(from));
    const kept = depthOf(from) >= NEAREST ? [from] : [];
    if (!(share > 0 && share < 1)) return kept;
    return [...kept, [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]];
  });
  return inFront.map(([x, y]) => [(a * x + c * y + e) / depthOf([x, y]), (b * x + d * y + f) / depthOf([x, y])]);
}
