import type { Element, HtmlDocument } from '../html/element.js';
import type { ComputedStyle } from './computed-style.js';
import type { CounterStyleRules } from './sheets/parse-counter-style.js';

/** The styles of an element and of those of its pseudo-elements that some rule selects. Shared between elements. */
export interface ElementStyles {
  readonly style: ComputedStyle;
  readonly before: ComputedStyle | undefined;
  readonly after: ComputedStyle | undefined;
  /** Every list item has one. */
  readonly marker: ComputedStyle | undefined;
  readonly placeholder: ComputedStyle | undefined;
  /** Every footnote has both. */
  readonly footnoteCall: ComputedStyle | undefined;
  readonly footnoteMarker: ComputedStyle | undefined;
  /** The styles of a control's parts, by the names of their pseudo-elements. */
  readonly parts: ReadonlyMap<string, ComputedStyle> | undefined;
  /** These two inherit from the inline box that the text stands in, which only the box tree knows. */
  readonly firstLetter: ((parent: ComputedStyle) => ComputedStyle) | undefined;
  readonly firstLine: ((parent: ComputedStyle) => ComputedStyle) | undefined;
}

export interface StyledDocument {
  readonly document: HtmlDocument;
  readonly counterStyles: CounterStyleRules;
  /** Some style in use has a viewport unit or a container unit. */
  readonly usesViewport: boolean;
  /** Some style may depend on the size of a container, which only layout can tell. */
  readonly usesContainerSizes: boolean;
  /** Returns undefined for the descendants of an HTML element with `display: none`. */
  stylesOf(element: Element): ElementStyles | undefined;
  /** Returns the element's styles under another parent, as the target of an SVG `use` needs. */
  restyle(element: Element, parent: ComputedStyle): ElementStyles;
  /** The same for one of its pseudo-elements, as `::first-line` needs. */
  restylePseudoElement(element: Element, name: 'before' | 'after' | 'marker', parent: ComputedStyle): ComputedStyle;
  matchesMedia(query: string): boolean;
  /** Every distinct style in use, which tells the fonts and images to load. */
  readonly styles: ReadonlySet<ComputedStyle>;
}
