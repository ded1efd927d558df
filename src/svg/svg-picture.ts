import { invert, type Matrix, type Rect, type Size, transformRect } from '../core/geometry.js';
import { clipsOverflow } from '../css/predicates.js';
import type { Stamp } from '../graphics/canvas.js';
import type { NaturalDimensions, Picture } from '../graphics/picture.js';
import { evenEdges, insetRect } from '../graphics/shapes.js';
import { attribute } from '../html/element.js';
import { parseLength } from './attributes.js';
import { applyEffects, buildChildren, rootContext } from './build.js';
import type { Styled, SvgEnvironment } from './context.js';
import { hasEmptyViewBox, viewBoxMatrix, viewBoxOf } from './coordinates.js';
import { isolated } from './graphic.js';
import { isInvertible } from './matrices.js';
import { checkExpansion } from './references.js';

/** How far outside its box a drawing with visible overflow is shown, in pixels. */
const OVERFLOW_REACH = 2000;

export interface RootOptions {
  /** Starts an error's message: "The image logo.svg". */
  readonly subject: string;
  /** True for the root of an SVG file, which has no CSS box to apply its opacity or let it overflow. */
  readonly isImage: boolean;
}

/** The picture of an outermost `svg` element. It is stored once for each shape of box that it is drawn in. */
export function svgPicture(root: Styled, environment: SvgEnvironment, options: RootOptions): Picture {
  checkExpansion(root.element, environment, options.subject);
  const viewBox = viewBoxOf(root.element);
  const natural = naturalDimensions(root, viewBox);
  const clips = options.isImage || clipsOverflow(root.style);
  // An image with a size and no view box is stretched as a bitmap would be.
  const stretched =
    options.isImage && !viewBox && natural.width && natural.height
      ? { width: natural.width, height: natural.height }
      : undefined;
  const stamps = new Map<string, Stamp>();
  let dependsOnScale = false;
  const makeStamp = (bounds: Rect, viewport: Size, matrix: Matrix): Stamp => {
    const context = rootContext(environment, viewport, matrix);
    const content = buildChildren(root, context);
    // In HTML, the element's box has its effects.
    const graphic = options.isImage ? applyEffects(content, root, context) : content;
    dependsOnScale ||= context.tally.dependsOnScale;
    const { draw } = context.tally.blends ? isolated(graphic) : graphic;
    return {
      bounds,
      draw(canvas) {
        // A `Document` may be rendered again, and must then give the same page.
        context.tally.filterPixels = 0;
        draw(canvas);
      },
    };
  };
  return {
    ...natural,
    draw(canvas, width, height) {
      const viewport = { x: 0, y: 0, width, height };
      const matrix: Matrix = stretched
        ? [width / stretched.width, 0, 0, height / stretched.height, 0, 0]
        : viewBoxMatrix(root.element, viewBox, viewport);
      if (!isInvertible(matrix) || hasEmptyViewBox(root.element)) return;
      const seen = transformRect(invert(matrix), insetRect(viewport, evenEdges(clips ? 0 : -OVERFLOW_REACH)));
      const key = (): string =>
        [...Object.values(seen), dependsOnScale ? width : 0, dependsOnScale ? height : 0].map(Math.fround).join();
      const stamp = stamps.get(key()) ?? makeStamp(seen, viewBox ?? stretched ?? viewport, matrix);
      stamps.set(key(), stamp);
      canvas.save();
      canvas.transform(matrix);
      canvas.drawStamp(stamp);
      canvas.restore();
    },
  };
}

/** https://www.w3.org/TR/SVG2/coords.html#SizingSVGInCSS */
function naturalDimensions({ element, style }: Styled, viewBox: Rect | undefined): NaturalDimensions {
  const [width, height] = ['width', 'height']
    .map((name) => parseLength(attribute(element, name), undefined, style.fontSize))
    .map((length) => (length !== undefined && length >= 0 ? length : undefined));
  return { width, height, ratio: width && height ? width / height : viewBox && viewBox.width / viewBox.height };
}
