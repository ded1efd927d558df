// Says which element a box belongs to, in the terms that the document's author knows.
import type { PaintedBox } from '../boxes/box.js';
import { footnotePart } from '../boxes/paged/footnotes.js';
import type { Origin, SourcePlace } from '../core/diagnostics.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { ElementStyles, StyledDocument } from '../css/styled-document.js';
import { attribute, type Element } from '../html/element.js';
import type { ElementReport } from './report.js';

/** The documents that a layout's boxes come from. */
export interface Sources {
  readonly main: StyledDocument;
  /** By the name of the option that holds each: `header`, `footer` and `watermark`. */
  readonly furniture: ReadonlyMap<string, StyledDocument>;
  /** An element's place in what its author wrote, which may be a template. */
  placeOf(origin: Origin): SourcePlace;
}

function pseudoElementsOf(styles: ElementStyles): [name: string, style: ComputedStyle | undefined][] {
  const { before, after, marker, footnoteCall, footnoteMarker } = styles;
  return [
    ['::before', before],
    ['::after', after],
    ['::marker', marker],
    ['::footnote-call', footnoteCall && footnotePart(footnoteCall, 'call')],
    ['::footnote-marker', footnoteMarker && footnotePart(footnoteMarker, 'marker')],
  ];
}

export class Names {
  readonly #sources: Sources;
  readonly #documents = new Map<Origin | undefined, StyledDocument>();

  constructor(sources: Sources) {
    this.#sources = sources;
    for (const styled of [sources.main, ...sources.furniture.values()]) {
      for (const element of styled.document.elements) this.#documents.set(element, styled);
    }
  }

  /** Returns undefined if the origin is not an element. */
  ofElement(origin: Origin | undefined): ElementReport | undefined {
    if (!this.#isElement(origin)) return undefined;
    const { tag } = origin;
    const id = attribute(origin, 'id') || undefined;
    const classes = attribute(origin, 'class')?.match(/[^\t\n\f\r ]+/g) ?? [];
    const name = [id ? `${tag}#${id}` : tag, ...classes].join('.');
    // The watermark's markup is ours, so its lines would mean nothing to the author.
    const isOurs = this.#documents.get(origin) === this.#sources.furniture.get('watermark');
    return { name, tag, id, classes, source: isOurs ? {} : this.#sources.placeOf(origin) };
  }

  ofBox(box: PaintedBox): Partial<ElementReport> & { readonly name: string } {
    if (box.marginName) return { name: `@${box.marginName}` };
    for (const [option, { document }] of this.#sources.furniture) {
      if (box.origin === document.root) return { name: `(${option})` };
    }
    const element = this.ofElement(box.origin);
    return element ? { ...element, name: element.name + this.#pseudoElementOf(box) } : { name: '(anonymous)' };
  }

  #isElement(origin: Origin | undefined): origin is Element {
    return this.#documents.has(origin);
  }

  /** A pseudo-element's box has its element's origin, so only its style tells it apart. */
  #pseudoElementOf({ origin, style }: PaintedBox): string {
    const styles = this.#isElement(origin) ? this.#documents.get(origin)?.stylesOf(origin) : undefined;
    if (!styles || styles.style === style) return '';
    const candidates = pseudoElementsOf(styles);
    // A style that was derived from another, as for a flex item, still shares its list of content.
    const found =
      candidates.find(([, own]) => own === style) ??
      candidates.find(([, own]) => typeof style.content !== 'string' && own?.content === style.content);
    return found?.[0] ?? '';
  }
}
