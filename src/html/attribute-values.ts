// HTML §2.3: the forgiving syntaxes of attributes' values.
// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html
import { attribute, type Element } from './element.js';

/** The integer that the value starts with. */
export function integerAttribute(element: Element, name: string): number | undefined {
  const value = Number.parseInt(attribute(element, name) ?? '', 10);
  return Math.abs(value) < 2 ** 31 ? value : undefined;
}

export function numberAttribute(element: Element, name: string): number | undefined {
  const value = Number.parseFloat(attribute(element, name) ?? '');
  return Number.isFinite(value) ? value : undefined;
}

/** Returns the value trimmed and in lower case, or an empty string if the attribute is missing. */
export function keywordAttribute(element: Element, name: string): string {
  return attribute(element, name)?.trim().toLowerCase() ?? '';
}

export function hasAttribute(element: Element, name: string): boolean {
  return attribute(element, name) !== undefined;
}
