import type { ComputedStyle } from '../../css/computed-style.js';
import type { StyledDocument } from '../../css/styled-document.js';
import { attribute, type Element, textContent } from '../../html/element.js';
import type { Box, Field } from '../box.js';

/** What pagination must know of a document before it starts. */
export interface PagingFacts {
  /** The fields in the flow, and the cross-references wherever they are. */
  readonly fields: readonly Field[];
  /** The first running element of each name. */
  readonly running: ReadonlyMap<string, Box>;
  /** The fixed and running boxes that show the page total. */
  readonly showsTotal: ReadonlySet<Box>;
  readonly setsStrings: boolean;
  /** For `target-counter()`: the values of counters other than `page`, by anchor. */
  readonly countersAt: ReadonlyMap<string, ReadonlyMap<string, number>>;
}

function counterNames(styles: Iterable<ComputedStyle>, kind: 'counter' | 'target-counter'): string[] {
  const names = new Set<string>();
  for (const { content } of styles) {
    if (typeof content !== 'string') for (const item of content) if (item.kind === kind) names.add(item.name);
  }
  return [...names].filter((name) => name !== 'page' && name !== 'pages');
}

/** Collects the `PagingFacts` while the box tree is built. */
export class PagingNotes implements PagingFacts {
  readonly fields: Field[] = [];
  readonly running = new Map<string, Box>();
  readonly showsTotal = new Set<Box>();
  readonly countersAt = new Map<string, ReadonlyMap<string, number>>();
  setsStrings = false;
  /** The document's counters that margin boxes show, and those that cross-references do. */
  readonly marginCounters: readonly string[];
  readonly targetCounters: readonly string[];
  readonly #elements: readonly Element[];
  #byId: Map<string | undefined, Element> | undefined;

  constructor(styled: StyledDocument, pageStyles: readonly ComputedStyle[]) {
    this.marginCounters = counterNames(pageStyles, 'counter');
    this.targetCounters = counterNames(styled.styles, 'target-counter');
    this.#elements = styled.document.elements;
  }

  /**
   * Records a box that is laid out again on each page. Its fields, from `firstField` on, are removed from the flow's.
   */
  noteRepeated(box: Box, firstField: number): void {
    const own = this.fields.splice(firstField);
    if (own.some(({ kind }) => kind === 'pages')) this.showsTotal.add(box);
    for (const field of own) if (field.kind === 'target') this.fields.push(field);
    const { position } = box.style;
    if (typeof position === 'object' && !this.running.has(position.running)) this.running.set(position.running, box);
  }

  /** For `target-text()`. */
  textAt(anchor: string): string {
    this.#byId ??= new Map(this.#elements.toReversed().map((element) => [attribute(element, 'id'), element]));
    const target = this.#byId.get(anchor);
    return target ? textContent(target).trim() : '';
  }
}
