// https://www.w3.org/TR/SVG2/pservers.html#Patterns
import { IDENTITY, invert, type Rect, transformRect } from '../../core/geometry.js';
import { evenEdges, insetRect, isEmpty } from '../../graphics/shapes.js';
import { attribute, type Element } from '../../html/element.js';
import { Lengths } from '../attributes.js';
import { type Context, enterReference, inPlace } from '../context.js';
import { unitsOfBox, viewBoxMatrix, viewBoxOf } from '../coordinates.js';
import { type Graphic, NOTHING, transformed } from '../graphic.js';
import { isInvertible, parseTransform } from '../matrices.js';
import { withTemplates } from '../references.js';

/** The tiles that cover a shape with this bounding box, and as far beyond it as `reach`. */
export function patternGraphic(element: Element, box: Rect, reach: number, outer: Context): Graphic {
  const context = enterReference(element, outer);
  if (!context) return NOTHING;
  const { merged, content } = withTemplates(element, context);
  const owner = { element: merged, style: inPlace(element, context).style };
  const cell =
    attribute(merged, 'patternUnits') === 'userSpaceOnUse'
      ? new Lengths(owner, context.viewport).rect()
      : transformRect(unitsOfBox(box), new Lengths(owner, { width: 1, height: 1 }).rect());
  const matrix = parseTransform(attribute(merged, 'patternTransform'));
  if (isEmpty(cell) || !isInvertible(matrix)) return NOTHING;
  const viewBox = viewBoxOf(merged);
  const inBoxUnits = !viewBox && attribute(merged, 'patternContentUnits') === 'objectBoundingBox';
  const drawing = context.buildChildren(inPlace(content, context), context);
  const scaled = transformed(drawing, inBoxUnits ? unitsOfBox({ ...box, x: 0, y: 0 }) : IDENTITY);
  const stamp = { bounds: cell, draw: transformed(scaled, viewBoxMatrix(merged, viewBox, cell)).draw };
  const area = transformRect(invert(matrix), insetRect(box, evenEdges(-reach)));
  return transformed(
    { bounds: () => area, draw: (canvas) => canvas.tile(stamp, cell.width, cell.height, area) },
    matrix,
  );
}
