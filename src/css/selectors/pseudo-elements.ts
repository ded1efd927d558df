// The pseudo-elements that a selector may name.
// https://drafts.csswg.org/css-pseudo-4/
import type { PseudoElement, Selector } from './selector.js';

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
  `backdrop checkmark column cue details-content file-selector-button grammar-error picker-icon scroll-marker
  scroll-marker-group search-text selection spelling-error target-text view-transition cue() highlight() picker()
  scroll-button() view-transition-group() view-transition-image-pair() view-transition-new()
  view-transition-old()`.split(/\s+/),
);

/** CSS 2 wrote these with one colon. */
export const LEGACY_PSEUDO_ELEMENTS: ReadonlySet<string> = new Set(['before', 'after', 'first-letter', 'first-line']);

/** `name` ends in `()` for a function. Returns undefined for a pseudo-element that Chromium does not know. */
export function pseudoElementNamed(name: string): Selector['pseudoElement'] {
  if (PRINTED.has(name)) return name as PseudoElement;
  if (name === '-webkit-input-placeholder') return 'placeholder';
  return UNPRINTED.has(name) || name.startsWith('-webkit-') ? 'unprinted' : undefined;
}
