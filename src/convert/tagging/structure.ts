// The logical structure of a tagged PDF follows the element tree, whatever the layout does to the boxes.

import type { PaintedBox, TableCell } from '../../boxes/box.js';
import type { Origin } from '../../core/diagnostics.js';
import { clamp } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { StyledDocument } from '../../css/styled-document.js';
import { type Frame, type PaintPhase, Sliced } from '../../flow/index.js';
import type { StructureElement, TaggedContent } from '../../graphics/structure.js';
import { attribute, type Element } from '../../html/element.js';
import type { Tag } from '../../paint/tags.js';
import { Names } from './names.js';
import { ariaRole, headerScope, isFootnote, roleOf } from './roles.js';

/** HTML's limit for `colspan`. */
const WIDEST_SPAN = 1000;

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
  /** Each footnote's call, which has the footnote's element as its origin too. */
  readonly #calls = new Map<PaintedBox, StructureElement>();
  readonly #names: Names;
  readonly #painted = new Set<Origin>();
  readonly #elements: ReadonlySet<Origin>;
  readonly #root: StructureElement | undefined;
  #order: number;

  constructor(styled: StyledDocument, firstOrder: number, root: StructureElement | undefined) {
    this.#root = root;
    this.#order = firstOrder;
    this.#styled = styled;
    this.#names = new Names(styled.document);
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

  /** The element for a footnote's call, if the box is one. The note follows it in reading order. */
  callOf(element: Element, box: PaintedBox): StructureElement | undefined {
    if (box.kind === 'inline' && !this.#holders.has(element) && isFootnote(element, this.#styled)) {
      this.#calls.set(box, { role: 'Reference', parent: this.holderOf(element.parent), order: this.next() });
      this.holderOf(element);
    }
    return this.#calls.get(box);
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
    // A picture or a formula is read as a whole.
    if (parent?.role === 'Figure' || parent?.role === 'Formula') return parent;
    // A field's widget gets a `Form` element of its own.
    if (box?.semantics?.field) return parent;
    const role = roleOf(element, box?.kind === 'replaced', parent?.role, this.#styled);
    if (!role) return parent;
    // ISO 32000-1 §14.8.4.2 lists what an item of a table of contents may hold, and a bare link is not among it.
    if (role === 'Link' && parent?.role === 'TOCI') parent = { role: 'Reference', parent, order: this.next() };
    const names = this.#names;
    const created: StructureElement = {
      role,
      parent,
      order: this.next(),
      lang: attribute(element, 'lang') || undefined,
      alt:
        role === 'Figure'
          ? names.ofPicture(element) || box?.semantics?.alt
          : role === 'Formula'
            ? names.ofFormula(element)
            : undefined,
      linkText: role === 'Link' ? names.ofLink(element) : undefined,
      origin: element,
      cell: role === 'TH' || role === 'TD' ? cellOf(element, box, role === 'TH') : undefined,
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
    return new Place(structure, structure.callOf(element, box) ?? structure.holderOf(element, box));
  }

  content(style?: ComputedStyle): TaggedContent {
    const structure = this.#structure;
    const order = structure.next();
    const holder = this.#holder ?? { role: 'P', parent: undefined, order };
    const lang = style?.lang;
    const isForeign = lang && lang.toLowerCase() !== structure.langOf(holder)?.toLowerCase();
    return {
      element: isForeign ? { role: 'Span', parent: holder, order, lang, origin: this.#holder?.origin } : holder,
      order,
    };
  }
}

function isDecorative(element: Element, box: PaintedBox): boolean {
  if (attribute(element, 'aria-hidden') === 'true') return true;
  return box.kind === 'replaced' && (attribute(element, 'alt') === '' || ariaRole(element) === 'none');
}

function cellOf(element: Element, box: PaintedBox | undefined, isHeader: boolean): StructureElement['cell'] {
  const scope = isHeader ? headerScope(element) : undefined;
  if (box?.style.display === 'table-cell' && (element.tag === 'td' || element.tag === 'th')) {
    const { rowSpan, colSpan, column } = box as TableCell;
    return { rowSpan, colSpan, column, scope };
  }
  const span = (name: string): number => {
    const value = attribute(element, `aria-${name}`) ?? attribute(element, name) ?? '';
    return clamp(Number.parseInt(value, 10) || 1, 1, WIDEST_SPAN);
  };
  return { rowSpan: span('rowspan'), colSpan: span('colspan'), scope };
}
