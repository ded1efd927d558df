// What MathML's operator dictionary says of the common operators, and which formulas are in display style.
// https://w3c.github.io/mathml-core/#operator-dictionary
import { keywordAttribute } from './attribute-values.js';
import { childElements, type Element, textContent } from './element.js';

const RELATION = /^(?:[=<>∈∉∋∝∣∼≃≅≈≠≡≤≥≪≫⊂⊃⊆⊇⊥←-⇿⟵-⟿]|[:<>!=]=)$/;
const ADDITIVE = /^[-+−±∓∨∧∪∩⊕⊖∖/÷]$/;
const MULTIPLICATIVE = /^[*×·⋅∗∘⊗%]$/;
const SEPARATOR = /^[,;:]$/;
const FENCE = /^[()[\]{}|‖⌈-⌋⟨⟩]$/;
const WIDE_ACCENT = /^[_‾¯←→↔⏞⏟⎴⎵]$/;
const SUM = /^[∑∏∐⋀-⋃]$/;
const INTEGRAL = /^[∫-∳]$/;
const FUNCTION_APPLICATION = '\u2061';
const SCRIPTED = /^m(?:sub|sup|subsup|multiscripts|under|over|underover|root)$/;

function operatorOf(element: Element | undefined): string {
  return element?.tag === 'mo' ? textContent(element).trim() : '';
}

/** The operator's own attribute, or else what the dictionary says. */
function flag(element: Element, name: string, ...kinds: RegExp[]): boolean {
  const given = keywordAttribute(element, name);
  return element.tag === 'mo' && (given ? given === 'true' : kinds.some((kind) => kind.test(operatorOf(element))));
}

export const stretchesDown = (element: Element): boolean =>
  !WIDE_ACCENT.test(operatorOf(element)) && flag(element, 'stretchy', FENCE);
export const stretchesAcross = (element: Element): boolean => flag(element, 'stretchy', WIDE_ACCENT);
export const isLargeOperator = (element: Element): boolean => flag(element, 'largeop', SUM, INTEGRAL);
export const hasMovableLimits = (element: Element): boolean => flag(element, 'movablelimits', SUM);

/** The space before and after an operator, in eighteenths of an em. */
export function operatorSpacing(element: Element): [before: number, after: number] {
  const text = operatorOf(element);
  const { parent } = element;
  if (!parent || (SCRIPTED.test(parent.tag) && childElements(parent)[0] !== element)) return [0, 0];
  if (RELATION.test(text)) return [5, 5];
  // A sign that comes first is a prefix.
  if (ADDITIVE.test(text))
    return parent.children.find((child) => typeof child !== 'string') === element ? [0, 0] : [4, 4];
  if (SEPARATOR.test(text) || text === FUNCTION_APPLICATION) return [0, 3];
  if (SUM.test(text) || INTEGRAL.test(text)) return [3, 3];
  return MULTIPLICATIVE.test(text) ? [3, 3] : [0, 0];
}

/** Whether the element is set large, as a formula on a line of its own is. */
export function isDisplayStyle(element: Element): boolean {
  const given = keywordAttribute(element, 'displaystyle');
  const { parent, tag } = element;
  if (given) return given === 'true';
  if (tag === 'math') return keywordAttribute(element, 'display') === 'block';
  if (!parent || tag === 'mtable' || parent.tag === 'mfrac') return false;
  return (!SCRIPTED.test(parent.tag) || childElements(parent)[0] === element) && isDisplayStyle(parent);
}
