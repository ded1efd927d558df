// The pseudo-elements that a selector may name.
// https://drafts.csswg.org/css-pseudo-4/
import { makeSelector, type PseudoElement, type Selector, type SimpleSelector } from './selector.js';

const PRINTED = new Set<string>([
  'before',
  'after',
  'marker',
  'placeholder',
  'first-letter',
  'first-line',
  'footnote-call',
  'footnote-marker',
] satisfies PseudoElement[]);

const UNPRINTED = new Set(
  `backdrop checkmark column cue grammar-error interest-hint permission-icon picker-icon scroll-marker
  scroll-marker-group search-text selection spelling-error target-text view-transition cue() highlight() picker()
  scroll-button() view-transition-group() view-transition-group-children() view-transition-image-pair()
  view-transition-new() view-transition-old()`.split(/\s+/),
);

const OLD_NAMES = new Map([
  ['-webkit-input-placeholder', 'placeholder'],
  ['-webkit-file-upload-button', 'file-selector-button'],
]);

/** A part of a control, or of `<details>`, that a browser prints and lets a sheet style. */
export interface ElementPart {
  readonly name: string;
  /** Matches the elements that have the part. It adds no specificity. */
  readonly owner: SimpleSelector;
  /** If not, a rule that would change its look gets a warning. */
  readonly isStyled: boolean;
}

function ownedBy(tag: string, ...inputTypes: string[]): SimpleSelector {
  const type: SimpleSelector = { kind: 'type', name: tag };
  const typed = inputTypes.map((value): SimpleSelector[] => [
    type,
    { kind: 'attribute', name: 'type', operator: '=', value, flag: 'i' },
  ]);
  const compounds = typed.length > 0 ? typed : [[type]];
  return { kind: 'where', selectors: compounds.map((compound) => makeSelector(undefined, ' ', compound)) };
}

const DATE_INPUT = ownedBy('input', 'date', 'time', 'datetime-local', 'month', 'week');

const ELEMENT_PARTS: readonly (readonly [names: RegExp, owner: SimpleSelector, isStyled: boolean])[] = [
  [/^details-content$/, ownedBy('details'), true],
  [/^file-selector-button$/, ownedBy('input', 'file'), true],
  [/^-webkit-progress-(?:bar|value)$/, ownedBy('progress'), true],
  [/^-webkit-calendar-picker-indicator$/, DATE_INPUT, true],
  [/^-webkit-datetime-edit/, DATE_INPUT, false],
  [/^-webkit-slider-(?:thumb|runnable-track)$/, ownedBy('input', 'range'), false],
  [/^-webkit-meter-/, ownedBy('meter'), false],
  [/^-webkit-color-swatch/, ownedBy('input', 'color'), false],
];

/** CSS 2 wrote these with one colon. */
export const LEGACY_PSEUDO_ELEMENTS: ReadonlySet<string> = new Set(['before', 'after', 'first-letter', 'first-line']);

/** `written` ends in `()` for a function. Returns undefined for a pseudo-element that Chromium does not know. */
export function pseudoElementNamed(written: string): Selector['pseudoElement'] {
  const name = OLD_NAMES.get(written) ?? written;
  if (PRINTED.has(name)) return name as PseudoElement;
  const part = ELEMENT_PARTS.find(([names]) => names.test(name));
  if (part) return { name, owner: part[1], isStyled: part[2] };
  return UNPRINTED.has(name) || name.startsWith('-webkit-') ? 'unprinted' : undefined;
}
