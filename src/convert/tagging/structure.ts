// The logical structure of a tagged PDF follows the element tree, whatever the layout does to the boxes.

import type { PaintedBox, TableCell } from '../../boxes/box.js';
import type { Origin } from '../../core/diagnostics.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { StyledDocument } from '../../css/styled-document.js';
import { type Frame, type PaintPhase, Sliced } from '../../flow/index.js';
import type { StructureElement, TaggedContent } from '../../graphics/structure.js';
import { attribute, type Element } from '../../html/element.js';
import type { Tag } from '../../paint/tags.js';

import { headerScope, roleOf } from './roles.js';

/**
 * The tag that each page's body starts with. Its content is numbered in reading order from `firstOrder`. With a
 * `root`, the document stands inside that element.
 */
export function documentTag(styled: StyledDocument, firstOrder = 0, root?: StructureElement): Tag {
  return new Place(new Structure(styled, firstOrder, root), root);
}

class Structure {
  readonly #styled: StyledDocument;
  /** The structure element that holds each element's content. */
  readonly #holders = new Map<Element, StructureElement | undefined>();
  readonly #labels = new Map<StructureElement, StructureElement>();
  readonly #painted = new Set<Origin>();
  readonly #elements: ReadonlySet<Origin>;
  readonly #root: StructureElement | undefined;
  #order: number;

  constructor(styled: StyledDocument, firstOrder: number, root: StructureElement | undefined) {
    this.#root = root;
    this.#order = firstOrder;
    this.#styled = styled;
    this.#elements = new Set(styled.document.elements);
  }

  next(): number {
    return this.#order++;
  }

  isElement(origin: Origin | undefined): origin is Element {
    return origin !== undefined && this.#elements.has(origin);
  }

  /** Says whether this is a table's head or foot, or a fixed box, that was painted before. */
  isRepeat(frame: Frame, box: PaintedBox, element: Element): boolean {
    const { display, position } = box.style;
    const repeats = display === 'table-header-group' || display === 'table-footer-group' || position === 'fixed';
    if (!repeats || (box.kind === 'table' && frame.decoration !== 'all')) return false;
    const wasPainted = this.#painted.has(element);
    this.#painted.add(element);
    return wasPainted && !(frame.sliced & Sliced.top);
  }

  holderOf(element: Element | undefined, box?: PaintedBox): StructureElement | undefined {
    if (!element) return this.#root;
    if (!this.#holders.has(element)) this.#holders.set(element, this.#create(element, box));
    return this.#holders.get(element);
  }

  /** The label that goes before a list item's body. */
  labelOf(body: StructureElement): StructureElement {
    const label = this.#labels.get(body) ?? { role: 'Lbl', parent: body.parent, order: body.order - 0.5 };
    this.#labels.set(body, label);
    return label;
  }

  langOf(holder: StructureElement | undefined): string | undefined {
    if (holder) return holder.lang ?? this.langOf(holder.parent);
    return attribute(this.#styled.document.root, 'lang');
  }

  #create(element: Element, box: PaintedBox | undefined): StructureElement | undefined {
    let parent = this.holderOf(element.parent);
    const role = roleOf(element, box?.kind === 'replaced', parent?.role, this.#styled);
    if (!role) return parent;
    // ISO 32000-1 §14.8.4.2 lists what an item of a table of contents may hold, and a bare link is not among it.
    if (role === 'Link' && parent?.role === 'TOCI') parent = { role: 'Reference', parent, order: this.next() };
    const { rowSpan = 1, colSpan = 1 } = (box ?? {}) as Partial<TableCell>;
    const scope = role === 'TH' ? headerScope(element) : undefined;
    const created: StructureElement = {
      role,
      parent,
      order: this.next(),
      lang: attribute(element, 'lang') || undefined,
      alt: role === 'Figure' ? altOf(element, box) : undefined,
      cell: role === 'TH' || role === 'TD' ? { rowSpan, colSpan, scope } : undefined,
    };
    return role === 'LI' ? { role: 'LBody', parent: created, order: this.next() } : created;
  }
}

class Place implements Tag {
  readonly #structure: Structure;
  readonly #holder: StructureElement | undefined;

  constructor(structure: Structure, holder: StructureElement | undefined) {
    this.#structure = structure;
    this.#holder = holder;
  }

  enter(frame: Frame, phase: PaintPhase): Tag | undefined {
    const structure = this.#structure;
    const { box } = frame;
    // An outside marker is the one frame without a box that is painted whole.
    if (!box && phase === 'atomic' && this.#holder?.role === 'LBody') {
      return new Place(structure, structure.labelOf(this.#holder));
    }
    const element = box?.origin;
    if (!box || !structure.isElement(element) || this.#holder?.role === 'Lbl') return this;
    if (isDecorative(element, box) || structure.isRepeat(frame, box, element)) return undefined;
    return new Place(structure, structure.holderOf(element, box));
  }

  content(style?: ComputedStyle): TaggedContent {
    const structure = this.#structure;
    const order = structure.next();
    const holder = this.#holder ?? { role: 'P', parent: undefined, order };
    const lang = style?.lang;
    const isForeign = lang && lang.toLowerCase() !== structure.langOf(holder)?.toLowerCase();
    return { element: isForeign ? { role: 'Span', parent: holder, order, lang } : holder, order };
  }
}

function isDecorative(element: Element, box: PaintedBox): boolean {
  return attribute(element, 'aria-hidden') === 'true' || (box.kind === 'replaced' && attribute(element, 'alt') === '');
}

function altOf(element: Element, box: PaintedBox | undefined): string | undefined {
  const title = element.children.find((child) => typeof child !== 'string' && child.tag === 'title');
  const titleText =
    typeof title === 'object' ? title.children.filter((child) => typeof child === 'string').join('') : '';
  return box?.semantics?.alt || attribute(element, 'aria-label') || attribute(element, 'title') || titleText;
}
