import type { Origin } from '../../core/diagnostics.js';
import type { Draft } from '../../core/draft.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { CounterStyleRules } from '../../css/sheets/parse-counter-style.js';
import type { StyledDocument } from '../../css/styled-document.js';
import type { ContentItem, TargetPart } from '../../css/values/types.js';
import { attribute, type Element, textContent } from '../../html/element.js';
import type { Box, Field, FieldText } from '../box.js';
import type { RawItem } from '../content.js';
import { shownText } from '../generated/shown-text.js';
import { pageField } from './fields.js';

/** What pagination must know of a document before it starts. */
export interface PagingFacts {
  /** The fields in the flow, and the cross-references wherever they are. A header adds its own. */
  readonly fields: Field[];
  /** The first running element of each name. */
  readonly running: ReadonlyMap<string, Box>;
  /** The fixed and running boxes that may show the page total. */
  readonly showsTotal: ReadonlySet<Box>;
  readonly setsStrings: boolean;
  /** Some `string-set` has the page total in it. */
  readonly stringsShowTotal: boolean;
  /** The elements that name a page other than their parent's, and so start a page group. */
  readonly groupStarts: ReadonlySet<Origin | undefined>;
  readonly counterStyles: CounterStyleRules;
  /** For `target-counter()`: the values of counters other than `page`, by anchor, from the outermost in. */
  readonly countersAt: ReadonlyMap<string, ReadonlyMap<string, readonly number[]>>;
  /** For `target-text()`. It is empty if there is no such anchor. */
  textAt(anchor: string, part: TargetPart): string;
}

function contentItems(styles: Iterable<ComputedStyle>): ContentItem[] {
  const items: ContentItem[] = [];
  for (const { content, stringSet } of styles) {
    if (typeof content !== 'string') for (const item of content) items.push(item);
    for (const string of stringSet) for (const item of string.content) items.push(item);
  }
  return items;
}

function counterNames(items: readonly ContentItem[], kind: 'counter' | 'target-counter'): string[] {
  const names = new Set(items.flatMap((item) => (item.kind === kind ? item.name : [])));
  return [...names].filter((name) => name !== 'page' && name !== 'pages');
}

function isTotal(item: ContentItem): boolean {
  return item.kind === 'counter' && item.name === 'pages';
}

/** Collects the `PagingFacts` while the box tree is built. */
export class PagingNotes implements PagingFacts {
  readonly fields: Field[] = [];
  readonly running = new Map<string, Box>();
  readonly showsTotal = new Set<Box>();
  readonly groupStarts = new Set<Origin | undefined>();
  readonly countersAt = new Map<string, ReadonlyMap<string, readonly number[]>>();
  readonly counterStyles: CounterStyleRules;
  setsStrings = false;
  /** The document's counters that margin boxes show, and those that cross-references do. */
  readonly marginCounters: readonly string[];
  readonly targetCounters: readonly string[];
  readonly #styled: StyledDocument;
  /** The text of `::before` and `::after`. It is kept only if some cross-reference quotes such text. */
  readonly #generated: Record<'before' | 'after', Map<Element, string>> | undefined;
  readonly stringsShowTotal: boolean;
  /** The strings that are set in the repeated box that is being built. */
  readonly stringsInPart = new Map<string, FieldText>();
  #byAnchor: Map<string | undefined, Element> | undefined;

  constructor(styled: StyledDocument, pageStyles: readonly ComputedStyle[]) {
    const inMargins = contentItems(pageStyles);
    const items = [...contentItems(styled.styles), ...inMargins];
    this.marginCounters = counterNames(inMargins, 'counter');
    this.targetCounters = counterNames(items, 'target-counter');
    this.counterStyles = styled.counterStyles;
    this.#styled = styled;
    this.stringsShowTotal = [...styled.styles].some(({ stringSet }) =>
      stringSet.some(({ content }) => content.some(isTotal)),
    );
    const quotesGenerated = items.some((item) => item.kind === 'target-text' && item.part !== 'content');
    this.#generated = quotesGenerated ? { before: new Map(), after: new Map() } : undefined;
    for (const item of inMargins) {
      const field = pageField(item, undefined, styled.counterStyles);
      if (field?.kind === 'target' && field.anchor !== '') this.fields.push(field);
    }
  }

  /**
   * Records a box that is laid out again on each page. Its fields, from `firstField` on, are removed from the flow's.
   */
  noteRepeated(box: Draft<Box>, firstField: number): void {
    // The flow has only a placeholder for it, so the box sets the strings of its descendants.
    if (this.stringsInPart.size > 0) {
      box.semantics = {
        ...box.semantics,
        strings: new Map([...(box.semantics?.strings ?? []), ...this.stringsInPart]),
      };
      this.stringsInPart.clear();
    }
    const own = this.fields.splice(firstField);
    if (own.some(({ kind }) => kind === 'pages' || (kind === 'string' && this.stringsShowTotal)))
      this.showsTotal.add(box);
    for (const field of own) if (field.kind === 'target') this.fields.push(field);
    const { position } = box.style;
    if (typeof position === 'object' && !this.running.has(position.running)) this.running.set(position.running, box);
  }

  /** Records what the `content` of one of an element's pseudo-elements came to. */
  noteGenerated(element: Element, items: readonly ContentItem[], content: readonly RawItem[]): void {
    if (!this.#generated) return;
    const text = content.map((item) => (item.kind === 'text' && !item.field ? item.text : '')).join('');
    for (const part of ['before', 'after'] as const) {
      if (this.#styled.stylesOf(element)?.[part]?.content === items) this.#generated[part].set(element, text);
    }
  }

  elementAt(anchor: string): Element | undefined {
    this.#byAnchor ??= new Map(
      this.#styled.document.elements.toReversed().map((element) => [anchorName(element), element]),
    );
    return this.#byAnchor.get(anchor);
  }

  textAt(anchor: string, part: TargetPart): string {
    const target = this.elementAt(anchor);
    if (!target) return '';
    if (part === 'before' || part === 'after') return this.#generated?.[part].get(target) ?? '';
    if (part === 'first-letter') return shownText(this.#styled, target, part);
    // A hidden element may be there only to be quoted.
    return shownText(this.#styled, target, 'text') || textContent(target).trim();
  }
}

function anchorName(element: Element): string | undefined {
  return attribute(element, 'id') ?? (element.tag === 'a' ? attribute(element, 'name') : undefined);
}
