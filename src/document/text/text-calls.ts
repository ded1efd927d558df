// The text calls as a caller makes them: each checks its arguments, reads any markup, and places the fragments.
import type { DocumentState } from '../state.js';
import { fragmentsOf, inlineFormatOf } from './markup.js';
import * as place from './place-text.js';
import * as check from './text-options.js';

type Content = check.TextContent;

export type AsMarkup =
  | { readonly inlineFormat: true | readonly unknown[] }
  | { readonly tags: check.MarkupStyles }
  | { readonly styles: check.MarkupStyles };

export function text(state: DocumentState, content: Content | null | undefined, given: unknown): void {
  const options = check.textOptions(given, '');
  if (content !== null && content !== undefined) place.flowText(state, fragmentsOf(state, content, options), options);
}

export function formattedText(state: DocumentState, fragments: unknown, given: unknown): void {
  place.flowText(state, check.checkFragments(fragments), check.textOptions(given, ''));
}

export function drawText(state: DocumentState, content: Content, given: unknown): void {
  const { at, ...options } = check.drawTextOptions(given, '');
  const start = state.absolute(at as NonNullable<typeof at>, 'at');
  place.textOnBaseline(state, fragmentsOf(state, content, options), start, options, place.textElement(state, options));
}

export function textBox(state: DocumentState, content: Content, given: unknown): string | check.TextFragment[] {
  const options = check.textBoxOptions(given, '');
  const rest = fillBox(state, fragmentsOf(state, content, options), options);
  return inlineFormatOf(options) ? rest : joined(rest);
}

export function formattedTextBox(state: DocumentState, fragments: unknown, given: unknown): check.TextFragment[] {
  return fillBox(state, check.checkFragments(fragments), check.textBoxOptions(given, ''));
}

function fillBox(
  state: DocumentState,
  fragments: readonly check.TextFragment[],
  options: check.TextBoxOptions,
): check.TextFragment[] {
  const area = place.textBoxArea(state, options);
  const rest = place.fillArea(state, fragments, area, options, place.textElement(state, options));
  if (rest.length > 0 && state.conversion.warnings.wantsNotes && joined(rest) === joined(fragments)) {
    const message = `A text box has no room for the first line of '${joined(rest).slice(0, 40)}', so it is empty.`;
    const hint = 'Give it more height. Without one, a box ends at the foot of the bounds.';
    state.conversion.warn('text-left-out', message, { hint });
  }
  return rest;
}

function joined(fragments: readonly check.TextFragment[]): string {
  return fragments.map((fragment) => fragment.text).join('');
}

export function heightOf(state: DocumentState, content: Content, given: unknown): number {
  const options = check.heightOptions(given, '');
  return place.heightOf(state, fragmentsOf(state, content, options), options);
}

export function heightOfFormatted(state: DocumentState, fragments: unknown, given: unknown): number {
  return place.heightOf(state, check.checkFragments(fragments), check.heightOptions(given, ''));
}

export function widthOf(state: DocumentState, content: Content, given: unknown): number {
  const options = check.fontOptions(given, '');
  return place.widthOf(state, fragmentsOf(state, content, options), options);
}
