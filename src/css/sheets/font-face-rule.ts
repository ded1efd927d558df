import type { Origin } from '../../core/diagnostics.js';

/** `url` is absolute, or relative to the document: as a `ResourceLoader` takes it. `format` is in lower case. */
export type FontFaceSource = { readonly url: string; readonly format?: string } | { readonly local: string };

/** An `@font-face` rule whose conditions hold. Ranges include both ends. */
export interface FontFaceRule {
  /** In lower case. */
  readonly family: string;
  readonly sources: readonly FontFaceSource[];
  readonly weight: readonly [number, number] | 'auto';
  readonly style: 'normal' | 'italic' | 'oblique';
  /** Percentages of the normal width. */
  readonly stretch: readonly [number, number] | 'auto';
  readonly unicodeRange: readonly (readonly [number, number])[] | undefined;
  /** Those that would change the text in a browser, with their offsets in the sheet. */
  readonly skippedDescriptors?: readonly { readonly name: string; readonly offset: number }[];
  readonly origin: Origin;
}
