// Turns what a MathML element's attributes, text and place say of its look into CSS.
// https://w3c.github.io/mathml-core/#global-attributes
import { keywordAttribute } from '../attribute-values.js';
import { type Element, textContent } from '../element.js';
import { isDisplayStyle, isLargeOperator, operatorSpacing } from '../math-operators.js';

const PROPERTIES: Readonly<Record<string, string | undefined>> = {
  mathcolor: 'color',
  mathbackground: 'background-color',
  mathsize: 'font-size',
  lspace: 'margin-left',
  rspace: 'margin-right',
};

/** The named spaces of MathML 3, which many generators still write. */
const SPACES: Readonly<Record<string, string | undefined>> = {
  thinmathspace: '0.167em',
  mediummathspace: '0.222em',
  thickmathspace: '0.278em',
};

export function mathHints(element: Element): string {
  const { tag, parent } = element;
  let css = '';
  if (parent?.tag === 'mfrac' && !isDisplayStyle(parent)) css += 'font-size:71%;';
  if (tag === 'mo') {
    const [before, after] = operatorSpacing(element);
    css += `margin:0 ${after / 18}em 0 ${before / 18}em;`;
    if (isLargeOperator(element) && isDisplayStyle(element)) css += 'font-size:160%;';
  }
  const variant = keywordAttribute(element, 'mathvariant');
  const isVariable = tag === 'mi' && /^[\p{Ll}A-Z]$/u.test(textContent(element).trim());
  if (variant ? variant.includes('italic') : isVariable) css += 'font-style:italic;';
  if (variant.includes('bold')) css += 'font-weight:bold;';
  for (const { name, value } of element.attributes) {
    if (/^\s*$|[;{}!]/.test(value)) continue;
    if (Object.hasOwn(PROPERTIES, name)) css += `${PROPERTIES[name]}:${SPACES[value] ?? value};`;
    // A space may be negative, which a width may not.
    else if (tag === 'mspace' && name === 'width') css += `margin-left:${SPACES[value] ?? value};`;
    else if (tag === 'mspace' && name === 'height') css += `height:${value};`;
  }
  return css;
}
