// Applies `filter` to an element. The element stays vectors where the filter only recolours it or draws behind it.
// https://www.w3.org/TR/filter-effects-1/#FilterElement

import type { Rect } from '../../core/geometry.js';
import { largestScale } from '../../core/geometry.js';
import type { Draw } from '../../graphics/canvas.js';
import { withShadow } from '../../graphics/effects/blur.js';
import { filtered } from '../../graphics/effects/filters.js';
import { changingColors } from '../../graphics/effects/recolor.js';
import { type Effect, invisible } from '../../graphics/effects/relay.js';
import { containsRect, isEmpty, rectPath } from '../../graphics/shapes.js';
import { attribute, changedElement, type Element } from '../../html/element.js';
import { type Context, inPlace, type Styled } from '../context.js';
import { effectRegion } from '../coordinates.js';
import { clipped, type Graphic } from '../graphic.js';
import { elementById } from '../references.js';
import { colorChangeOf, convertColor } from './colors.js';
import { readGraph } from './graph.js';
import { drawPixels, planGrid } from './pixels.js';
import { deviationOf, type Input, inOrder, offsetOf, type Primitive } from './primitive.js';
import { withinLimits } from './work.js';

/** Picture pixels to a CSS pixel: for what has sharp edges, and for what is blurred. */
const [SHARP, SOFT] = [3, 2];

export function applyFilter(graphic: Graphic, { element, style }: Styled, context: Context): Graphic {
  if (style.filter.length === 0) return graphic;
  const { bounds } = graphic;
  const draw = style.filter.reduce((source, step) => {
    if (step.kind === 'url') {
      const filter = elementById(step.id, context);
      return filter?.tag === 'filter' ? applyElement(source, filter, bounds(), context) : source;
    }
    const effect: Effect = (input) => filtered(input, [step]);
    return step.kind === 'blur' || step.kind === 'drop-shadow'
      ? withinLimits(source, effect, element, context)
      : effect(source);
  }, graphic.draw);
  return { bounds, draw };
}

function applyElement(source: Draw, filter: Element, box: Rect, context: Context): Draw {
  const region = effectRegion(inPlace(filter, context), 'filterUnits', box, context.viewport);
  const output = readGraph(filter, box, region, context);
  if (!output || isEmpty(region)) return () => {};
  const draw =
    asRecoloring(source, output, region) ??
    asShadow(source, output, context) ??
    asPicture(source, output, region, context);
  return clipped({ bounds: () => box, draw }, rectPath(output.subregion)).draw;
}

function asRecoloring(source: Draw, output: Primitive, region: Rect): Draw | undefined {
  const steps = inOrder(output).map((primitive) => ({ ...primitive, change: colorChangeOf(primitive) }));
  if (steps[0].inputs[0] !== 'SourceGraphic') return undefined;
  if (!steps.every(({ change, subregion }) => change?.sparesAlpha && covers(subregion, region))) return undefined;
  const color = new Float32Array(4);
  return changingColors((rgba) => {
    for (let at = 0; at < rgba.length; at += 4) {
      for (let channel = 0; channel < 3; channel++) color[channel] = rgba[at + channel] / 255;
      for (const { change, isLinear } of steps) {
        if (isLinear) convertColor(color, true);
        change?.apply(color);
        if (isLinear) convertColor(color, false);
      }
      for (let channel = 0; channel < 3; channel++) rgba[at + channel] = color[channel] * 255;
    }
  })(source);
}

/** As `containsRect`, with a little slack for rounding errors. */
function covers(outer: Rect, { x, y, width, height }: Rect): boolean {
  return containsRect(outer, {
    x: x + width / 1e6,
    y: y + height / 1e6,
    width: width * 0.99999,
    height: height * 0.99999,
  });
}

/** Chart libraries give a shadow a region of nine times its shape. This takes only the pixels that have ink. */
function asShadow(source: Draw, output: Primitive, context: Context): Draw | undefined {
  const { element, style, inputs } = output;
  const [[x, y], [deviation, down]] = [offsetOf(output), deviationOf(output)];
  if (element.tag !== 'feDropShadow' || inputs[0] !== 'SourceGraphic' || deviation !== down) return undefined;
  const color = { ...style.floodColor, alpha: style.floodColor.alpha * style.floodOpacity };
  return withinLimits(source, (input) => withShadow(input, { x, y, deviation, color }), element, context);
}

/** Returns what lies under the element, if the filter ends by putting the element on top. */
function backdropOf(output: Primitive): Primitive | undefined {
  const { element, inputs } = output;
  const isOver =
    (element.tag === 'feBlend' && (attribute(element, 'mode') ?? 'normal') === 'normal') ||
    (element.tag === 'feComposite' && (attribute(element, 'operator') ?? 'over') === 'over');
  const layers: readonly Input[] = isOver ? [inputs[1], inputs[0]] : element.tag === 'feMerge' ? inputs : [];
  if (layers.at(-1) !== 'SourceGraphic') return undefined;
  return { ...output, element: changedElement(element, { tag: 'feMerge' }), inputs: layers.slice(0, -1) };
}

/** Text that becomes pixels stays where it was, invisible, so that it can still be found and copied. */
function asPicture(source: Draw, output: Primitive, region: Rect, context: Context): Draw {
  context.tally.dependsOnScale = true;
  const backdrop = backdropOf(output);
  const picture = backdrop ?? output;
  const isBlur = (each: Primitive): boolean =>
    each.element.tag === 'feGaussianBlur' && Math.min(...deviationOf(each)) >= 1;
  const density = (backdrop ? inOrder(backdrop).some(isBlur) : isBlur(output)) ? SOFT : SHARP;
  return (canvas) => {
    const grid = planGrid(picture, region, canvas.visibleArea(), density * largestScale(context.toPixels()));
    if (!grid) return;
    const drawFiltered = (input: Draw): void => {
      drawPixels(canvas, picture, input, grid);
      (backdrop ? input : invisible(input))(canvas);
    };
    withinLimits(source, (input) => () => drawFiltered(input), output.element, context, grid)(canvas);
  };
}
