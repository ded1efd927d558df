// Says how a MathML element places its children.
// https://w3c.github.io/mathml-core/#presentation-markup
import type { Warn } from '../core/diagnostics.js';
import { isInFlow } from '../css/predicates.js';
import { keywordAttribute } from '../html/attribute-values.js';
import { childElements, type Element } from '../html/element.js';
import { hasMovableLimits, isDisplayStyle, stretchesAcross, stretchesDown } from '../html/math-operators.js';
import type { FlexBox, Formula } from './box.js';

/** Each element's schema, and the number of children that it takes. With any other number it is a row. */
const SCHEMAS = new Map<string, readonly [Formula['schema'], number]>([
  ['mfrac', ['fraction', 2]],
  ['mroot', ['root', 2]],
  ['msub', ['scripts', 2]],
  ['msup', ['scripts', 2]],
  ['msubsup', ['scripts', 3]],
  ['munder', ['limits', 2]],
  ['mover', ['limits', 2]],
  ['munderover', ['limits', 3]],
]);

const NOT_DRAWN = new Set(['mmultiscripts', 'menclose']);

export function formulaOf(element: Element, { children }: FlexBox, warn: Warn): Formula {
  const { tag } = element;
  if (NOT_DRAWN.has(tag)) {
    const hint = 'Write it with other MathML elements, or render the formula to SVG.';
    warn('unsupported-html', `<${tag}> is not laid out, so its content shows in a row.`, { origin: element, hint });
  }
  const schema = schemaOf(element, children.filter(({ style }) => isInFlow(style)).length);
  const stretches = schema === 'limits' ? stretchesAcross : stretchesDown;
  return {
    schema,
    hasBelow: tag.startsWith('msub') || tag.startsWith('munder'),
    hasAccent: keywordAttribute(element, 'accent') === 'true',
    stretchy: new Set(children.filter(({ origin }) => origin && stretches(origin as Element))),
  };
}

function schemaOf(element: Element, childCount: number): Formula['schema'] {
  if (element.tag === 'msqrt') return 'square-root';
  const [schema, count] = SCHEMAS.get(element.tag) ?? [];
  if (!schema || count !== childCount) return 'row';
  if (schema === 'fraction' && Number.parseFloat(keywordAttribute(element, 'linethickness')) === 0) return 'stack';
  // Within text, the limits of a sum stand beside it.
  const [base] = childElements(element);
  return schema === 'limits' && base && hasMovableLimits(base) && !isDisplayStyle(element) ? 'scripts' : schema;
}
