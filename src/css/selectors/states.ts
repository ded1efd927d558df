// The pseudo-classes that take no selectors: Selectors §8 to §14, and HTML §4.16.3.
// https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes

import { hasAttribute } from '../../html/attribute-values.js';
import { attribute, childElements, type Element, textContent } from '../../html/element.js';
import { declaredDirection } from '../../html/hints/direction.js';
import type { ElementTree, Matcher } from './element-tree.js';
import { nthChild, nthOfType } from './structure.js';

/** These are valid, but never match in a document that nobody interacts with. */
const NEVER_TRUE =
  `active active-view-transition active-view-transition-type() autofill corner-present current decrement
  double-button end focus focus-visible focus-within fullscreen future horizontal hover
  increment interest-source interest-target target-after target-before
  modal no-button past picture-in-picture popover-open single-button start state() target target-current
  user-invalid user-valid vertical visited window-inactive xr-overlay -webkit-autofill -webkit-drag -webkit-full-screen
  -webkit-full-screen-ancestor -webkit-full-page-media`.split(/\s+/);

const FIELD = /^(?:input|select|textarea)$/;
const CONTROL = /^(?:button|input|select|textarea|optgroup|option|fieldset)$/;
const NOT_TYPED_IN = /^(?:hidden|checkbox|radio|file|submit|image|reset|button|range|color)$/;

const FIRST = { step: 0, offset: 1 };
const firstOfType = nthOfType(FIRST, false);
const lastOfType = nthOfType(FIRST, true);

export const STATES: ReadonlyMap<string, Matcher> = new Map<string, Matcher>([
  ...NEVER_TRUE.map((name): [string, Matcher] => [name, () => false]),
  ['root', (element) => !element.parent],
  ['scope', (element, { scopingRoot }) => (scopingRoot ? element === scopingRoot : element.index === 0)],
  ['empty', (element) => element.children.every((child) => child === '')],
  ['first-child', nthChild(FIRST, false)],
  ['last-child', nthChild(FIRST, true)],
  ['only-child', (element, tree) => tree.siblingCount(element) === 1],
  ['first-of-type', firstOfType],
  ['last-of-type', lastOfType],
  ['only-of-type', (element, tree) => firstOfType(element, tree) && lastOfType(element, tree)],
  ['link', isLink],
  ['any-link', isLink],
  ['-webkit-any-link', isLink],
  ['defined', (element) => element.namespace !== 'html' || !element.tag.includes('-')],
  ['open', (element) => (element.tag === 'details' || element.tag === 'dialog') && hasAttribute(element, 'open')],
  ['checked', isChecked],
  ['default', (element) => (element.tag === 'option' ? hasAttribute(element, 'selected') : isTicked(element))],
  ['indeterminate', (element) => element.tag === 'progress' && !hasAttribute(element, 'value')],
  ['disabled', isDisabled],
  ['enabled', (element, tree) => CONTROL.test(element.tag) && !isDisabled(element, tree)],
  ['required', (element) => FIELD.test(element.tag) && hasAttribute(element, 'required')],
  ['optional', (element) => FIELD.test(element.tag) && !hasAttribute(element, 'required')],
  ['read-write', isEditable],
  ['read-only', (element, tree) => !isEditable(element, tree)],
  ['placeholder-shown', (element) => isTextField(element) && hasAttribute(element, 'placeholder') && !valueIn(element)],
  ['valid', (element, tree) => isValidated(element, tree) && !isInvalid(element)],
  ['invalid', (element, tree) => isValidated(element, tree) && isInvalid(element)],
  ['in-range', (element) => isInRange(element) === true],
  ['out-of-range', (element) => isInRange(element) === false],
]);

function isLink(element: Element): boolean {
  return (element.tag === 'a' || element.tag === 'area') && hasAttribute(element, 'href');
}

function inputType(element: Element): string | undefined {
  return element.tag === 'input' ? (attribute(element, 'type')?.toLowerCase() ?? 'text') : undefined;
}

function isCheckable(element: Element): boolean {
  return inputType(element) === 'checkbox' || inputType(element) === 'radio';
}

function isTicked(element: Element): boolean {
  return isCheckable(element) && hasAttribute(element, 'checked');
}

function isChecked(element: Element, tree: ElementTree): boolean {
  if (element.tag !== 'option') return isTicked(element);
  return hasAttribute(element, 'selected') || tree.nearest(element.parent, impliedOption) === element;
}

/** A drop-down list with no selected option shows its first. */
function impliedOption(select: Element): Element | false | undefined {
  if (select.tag !== 'select') return undefined;
  const options = childElements(select).flatMap((child) => (child.tag === 'optgroup' ? childElements(child) : child));
  if (hasAttribute(select, 'multiple') || options.some((option) => hasAttribute(option, 'selected'))) return false;
  return options.find((option) => !hasAttribute(option, 'disabled')) ?? false;
}

function isDisabled(element: Element, tree: ElementTree): boolean {
  return (
    CONTROL.test(element.tag) &&
    (hasAttribute(element, 'disabled') || tree.nearest(element, isInDisabledGroup) === true)
  );
}

function isInDisabledGroup({ tag, parent }: Element): true | undefined {
  const isGroup = parent?.tag === 'optgroup' || (parent?.tag === 'fieldset' && tag !== 'legend');
  return (isGroup && hasAttribute(parent, 'disabled')) || undefined;
}

function isTextField(element: Element): boolean {
  return element.tag === 'textarea' || !NOT_TYPED_IN.test(inputType(element) ?? 'hidden');
}

function valueIn(field: Element): string | undefined {
  return field.tag === 'textarea' ? textContent(field) : attribute(field, 'value');
}

function isEditable(element: Element, tree: ElementTree): boolean {
  if (isTextField(element)) return !hasAttribute(element, 'readonly') && !isDisabled(element, tree);
  return (tree.nearest(element, contentEditable) ?? 'false') !== 'false';
}

function contentEditable(element: Element): string | undefined {
  return attribute(element, 'contenteditable')?.toLowerCase();
}

function isValidated(element: Element, tree: ElementTree): boolean {
  const isBarred = inputType(element) === 'hidden' || hasAttribute(element, 'readonly') || isDisabled(element, tree);
  return FIELD.test(element.tag) && !isBarred;
}

/** Only missing values and numbers out of range are found. */
function isInvalid(element: Element): boolean {
  const isEmpty = isCheckable(element) ? !isTicked(element) : isTextField(element) && !valueIn(element);
  return (hasAttribute(element, 'required') && isEmpty) || isInRange(element) === false;
}

/** Returns undefined for an element that has no range. */
function isInRange(element: Element): boolean | undefined {
  if (inputType(element) !== 'number' || !(hasAttribute(element, 'min') || hasAttribute(element, 'max')))
    return undefined;
  const [value, min, max] = ['value', 'min', 'max'].map((name) => Number.parseFloat(attribute(element, name) ?? ''));
  return !(value < min || value > max);
}

/** RFC 4647's extended filtering: `de-DE` also matches `de-Latn-DE`. */
export function inLanguage(ranges: readonly string[]): Matcher {
  const wanted = ranges.map((range) => range.split('-'));
  return (element, tree) => {
    const subtags = (tree.nearest(element, declaredLanguage) ?? tree.once(defaultLanguage)).split('-');
    return wanted.some(([primary, ...rest]) => {
      if (primary === '*' ? subtags[0] === '' : primary !== subtags[0]) return false;
      let found = 0;
      for (const subtag of rest) if (subtag !== '*' && found >= 0) found = subtags.indexOf(subtag, found + 1);
      return found >= 0;
    });
  };
}

function declaredLanguage(element: Element): string | undefined {
  return attribute(element, 'lang')?.toLowerCase();
}

/** HTML §4.2.5.3: the pragma-set default language. */
function defaultLanguage({ elements }: ElementTree): string {
  const pragma = elements.findLast(
    (element) => element.tag === 'meta' && attribute(element, 'http-equiv')?.toLowerCase() === 'content-language',
  );
  return (pragma && attribute(pragma, 'content')?.trim().toLowerCase()) ?? '';
}

export function inDirection(direction: string): Matcher {
  return (element, tree) => (tree.nearest(element, declaredDirection) ?? 'ltr') === direction;
}
