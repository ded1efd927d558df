// ISO 32000-2 §14.7 (logical structure) and §14.8 (tagged PDF): https://www.pdfa.org/resource/iso-32000-pdf/
import type { StructureElement, TaggedContent } from '../../graphics/structure.js';
import type { ContentStream } from '../content/content-stream.js';
import type { PdfFile } from '../file/pdf-file.js';
import { reference, references, textEntry } from '../file/syntax.js';
import type { PageRecord } from '../page-tree.js';
import { StreamTags } from './stream-tags.js';

interface Kid {
  readonly order: number;
  /** An element's reference, a marked-content reference or an object reference. */
  readonly object: string;
  /** Set for marked content directly on a page. An element on the same page can refer to it by this number alone. */
  readonly content?: { readonly page: number; readonly number: number };
}

interface Node {
  readonly id: number;
  readonly kids: Kid[];
}

/** A page or a form. Each numbers its marked content separately. */
export class ContentOwner {
  readonly tree: StructureTree;
  readonly page: number;
  readonly form: number | undefined;
  /** The element of each sequence. */
  readonly parents: number[] = [];
  readonly #key: number;

  constructor(tree: StructureTree, key: number, page: number, form?: number) {
    this.tree = tree;
    this.#key = key;
    this.page = page;
    this.form = form;
  }

  /** Gives the content its number. */
  add({ element, order }: TaggedContent): number {
    const { page, form } = this;
    const node = this.tree.include(element);
    const number = this.parents.push(node.id) - 1;
    const object = `<</Type/MCR/Pg ${reference(page)}${form ? `/Stm ${reference(form)}` : ''}/MCID ${number}>>`;
    node.kids.push({ order, object, content: form ? undefined : { page, number } });
    return number;
  }

  /** The entry for its dictionary. */
  entry(): string {
    return `/StructParents ${this.#key}`;
  }
}

/** A tagged PDF's logical structure (ISO 32000-2 §14.7). Elements are written at the end, when they have all kids. */
export class StructureTree {
  readonly #file: PdfFile;
  readonly #document: Node;
  readonly #nodes = new Map<StructureElement, Node>();
  readonly #pages = new Map<PageRecord, ContentOwner>();
  /** The parent tree: by key, an owner of content or an annotation's element. */
  readonly #parents: (ContentOwner | number)[] = [];

  constructor(file: PdfFile) {
    this.#file = file;
    this.#document = { id: file.reserve(), kids: [] };
  }

  tagsFor(stream: ContentStream, page: PageRecord, content?: TaggedContent): StreamTags {
    let owner = this.#pages.get(page);
    if (!owner) {
      owner = this.#addOwner(page.id);
      this.#pages.set(page, owner);
      page.entries += `${owner.entry()}/Tabs/S`;
    }
    return new StreamTags(stream, owner, content);
  }

  formOwner(page: number): ContentOwner {
    return this.#addOwner(page, this.#file.reserve());
  }

  /** Puts the element and those around it into the tree, even if nothing is drawn in it. */
  include(element: StructureElement | undefined): Node {
    if (!element) return this.#document;
    let node = this.#nodes.get(element);
    if (!node) {
      node = { id: this.#file.reserve(), kids: [] };
      this.#nodes.set(element, node);
      this.include(element.parent).kids.push({ order: element.order, object: reference(node.id) });
    }
    return node;
  }

  /** Gives the entry for the annotation's dictionary. One outside the structure gets an element at its end. */
  addAnnotation(annotation: number, page: number, content: TaggedContent | undefined, role: 'Link' | 'Annot'): string {
    const node = this.include(content?.element ?? { role, parent: undefined, order: Number.MAX_VALUE });
    const object = `<</Type/OBJR/Pg ${reference(page)}/Obj ${reference(annotation)}>>`;
    node.kids.push({ order: Number.MAX_VALUE, object });
    return `/StructParent ${this.#parents.push(node.id) - 1}`;
  }

  /** Writes the tree, and gives the entries for the catalog. */
  finish(): string {
    const file = this.#file;
    const root = file.reserve();
    this.#write(this.#document, `/S/Document/P ${reference(root)}`);
    for (const [element, node] of this.#nodes) {
      this.#write(node, `/S/${element.role}/P ${reference(this.include(element.parent).id)}${properties(element)}`);
    }
    const parents = this.#parents.map(
      (parent, key) =>
        `${key} ${reference(typeof parent === 'number' ? parent : file.add(references(parent.parents)))}`,
    );
    const parentTree = reference(file.add(`<</Nums[${parents.join(' ')}]>>`));
    const kids = reference(this.#document.id);
    file.add(`<</Type/StructTreeRoot/K ${kids}/ParentTree ${parentTree}/ParentTreeNextKey ${parents.length}>>`, root);
    return `/StructTreeRoot ${reference(root)}/MarkInfo<</Marked true>>`;
  }

  #addOwner(page: number, form?: number): ContentOwner {
    const owner = new ContentOwner(this, this.#parents.length, page, form);
    this.#parents.push(owner);
    return owner;
  }

  #write({ id, kids }: Node, entries: string): void {
    kids.sort((a, b) => a.order - b.order);
    const page = kids.find((kid) => kid.content)?.content?.page;
    const objects = kids.map(({ object, content }) => (content && content.page === page ? content.number : object));
    this.#file.add(`<</Type/StructElem${entries}${page ? `/Pg ${reference(page)}` : ''}/K[${objects.join(' ')}]>>`, id);
  }
}

function properties({ alt, lang, cell }: StructureElement): string {
  let attributes = cell?.scope ? `/Scope/${cell.scope}` : '';
  if (cell && cell.rowSpan > 1) attributes += `/RowSpan ${cell.rowSpan}`;
  if (cell && cell.colSpan > 1) attributes += `/ColSpan ${cell.colSpan}`;
  return textEntry('Alt', alt) + textEntry('Lang', lang) + (attributes && `/A<</O/Table${attributes}>>`);
}
