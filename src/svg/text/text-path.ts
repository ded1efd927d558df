// Text on a path: https://www.w3.org/TR/SVG2/text.html#TextLayoutPath

import { parsePath, pathBounds, transformPath } from '../../graphics/paths.js';
import { attribute } from '../../html/element.js';
import { parseLength } from '../attributes.js';
import { shapePath } from '../basic-shapes.js';
import { type Context, inPlace, type Styled, spend } from '../context.js';
import { transformOf } from '../matrices.js';
import { PathMeasure, type PathPlace } from '../path-measure.js';
import { hrefTarget } from '../references.js';
import { clustersOf, positionSpans, type Span, spanWidth } from './spans.js';

/** Gives a span for each character. As in a browser, one whose middle is not on the path is left out. */
export function placeOnPath(spans: readonly Span[], textPath: Styled, context: Context): Span[] {
  const { element, style } = textPath;
  const { measure, unit } = measureOf(textPath, context);
  const offset = parseLength(attribute(element, 'startOffset'), measure.length / unit, style.fontSize) ?? 0;
  const isReversed = attribute(element, 'side') === 'right';
  positionSpans(spans, { x: 0, y: 0 }, true);
  const placed: Span[] = [];
  let lost = '';
  for (const character of spans.flatMap(charactersOf)) {
    const middle = offset * unit + character.x + spanWidth(character) / 2;
    const place = measure.placeAt(isReversed ? measure.length - middle : middle);
    if (place) placed.push(centeredOn(place, character, isReversed));
    else lost += character.runs[0].characters.join('');
  }
  if (lost.trim() !== '' && style.visibility === 'visible') {
    const [cause, hint] =
      measure.length > 0
        ? ['is longer than its path', 'Make the path longer or the text smaller, or change startOffset.']
        : ['has no path', 'Let its href name a <path> in the same file.'];
    const message = `A <textPath> ${cause}, so "${lost.trim().slice(0, 40)}" is not drawn.`;
    context.warn('overflow', message, { origin: element, hint });
  }
  return placed;
}

function measureOf({ element }: Styled, context: Context): { measure: PathMeasure; unit: number } {
  const own = parsePath(attribute(element, 'path') ?? '');
  const target = own.length > 0 ? undefined : hrefTarget(element, context);
  const shape = target && inPlace(target, context);
  const path = (shape && shapePath(shape, context.viewport)) ?? own;
  spend(context, path.length);
  if (!shape) return { measure: new PathMeasure(path), unit: 1 };
  const matrix = transformOf(shape, context.viewport, () => pathBounds(path));
  const measure = new PathMeasure(transformPath(path, matrix));
  return { measure, unit: measure.unitOf(shape.element) || 1 };
}

function charactersOf(span: Span): Span[] {
  let { x } = span;
  return span.runs.flatMap((run) => {
    const start = x;
    const characters = clustersOf(run).map((cluster) => {
      const character = { ...span, runs: [cluster], x };
      x += spanWidth(character);
      return character;
    });
    // A run that `textLength` has spread is wider than its glyphs.
    x = start + run.width * span.stretch;
    return characters;
  });
}

function centeredOn(place: PathPlace, character: Span, isReversed: boolean): Span {
  const angle = place.angle + (isReversed ? Math.PI : 0);
  const [cos, sin, half] = [Math.cos(angle), Math.sin(angle), spanWidth(character) / 2];
  return {
    ...character,
    x: place.x - half * cos - character.y * sin,
    y: place.y - half * sin + character.y * cos,
    angle: angle + character.angle,
  };
}
