// ISO 32000-2 §14.7 (logical structure) and §14.8 (tagged PDF): https://www.pdfa.org/resource/iso-32000-pdf/
import { ITEMS_PER_STEP, type Steps } from '../../core/steps.js';
import type { StructureElement, TaggedContent } from '../../graphics/structure.js';
import type { ContentStream } from '../content/content-stream.js';
import type { PdfFile } from '../file/pdf-file.js';
import { nameTree, reference, references, textEntry } from '../file/syntax.js';
import type { PageRecord } from '../page-tree.js';
import { mend } from './mend.js';
import { isNode, type Kid, type Leaf, type Node } from './nodes.js';
import { StreamTags } from './stream-tags.js';

/** A page or a form. Each numbers its marked content separately. */
export class ContentOwner {
  readonly tree: StructureTree;
  readonly page: number;
  readonly form: number | undefined;
  readonly sequences: Leaf[] = [];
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
    const number = this.sequences.length;
    const object = `<</Type/MCR/Pg ${reference(page)}${form ? `/Stm ${reference(form)}` : ''}/MCID ${number}>>`;
    const leaf = { order, object, content: form ? undefined : { page, number } };
    this.sequences.push(leaf);
    this.tree.include(element).push(leaf);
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
  /** The kids of the document's element. */
  readonly #document: Kid[] = [];
  /** Each note's element, by its identifier. */
  readonly #notes = new Map<string, string>();
  readonly #nodes = new Map<StructureElement, Node>();
  readonly #pages = new Map<PageRecord, ContentOwner>();
  /** The parent tree: by key, an owner of content or an annotation. */
  readonly #parents: (ContentOwner | Leaf)[] = [];
  #writtenCount = 0;

  constructor(file: PdfFile) {
    this.#file = file;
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

  /** Puts the element and those around it into the tree, even if nothing is drawn in it. Gives its kids. */
  include(element: StructureElement | undefined): Kid[] {
    if (!element) return this.#document;
    let node = this.#nodes.get(element);
    if (!node) {
      node = { order: element.order, element, kids: [] };
      this.#nodes.set(element, node);
      this.include(element.parent).push(node);
    }
    return node.kids;
  }

  /** Gives the entry for the annotation's dictionary. One outside the structure gets an element at its end. */
  addAnnotation(annotation: number, page: number, content: TaggedContent | undefined, role: 'Link' | 'Annot'): string {
    const { element: parent, order = Number.MAX_VALUE } = content ?? {};
    const isOwn = parent?.role === role || (role === 'Annot' && parent?.role === 'Form');
    const object = `<</Type/OBJR/Pg ${reference(page)}/Obj ${reference(annotation)}>>`;
    const leaf = { order: Number.MAX_VALUE, object };
    this.include(isOwn ? parent : { role, parent, order }).push(leaf);
    return `/StructParent ${this.#parents.push(leaf) - 1}`;
  }

  /** Writes the tree, and gives the entries for the catalog. */
  *finish(): Steps<string> {
    const file = this.#file;
    yield* mend(this.#document);
    file.conformance?.checkStructure?.(this.#document);
    const root = file.reserve();
    const document = yield* this.#write(this.#document, `/S/Document/P ${reference(root)}`, file.reserve());
    const idOf = (leaf: Leaf): number => leaf.parentId as number;
    const parents = this.#parents.map((each, key) => {
      const id = each instanceof ContentOwner ? file.add(references(each.sequences.map(idOf))) : idOf(each);
      return `${key} ${reference(id)}`;
    });
    const parentTree = `/ParentTree ${reference(file.add(`<</Nums[${parents.join(' ')}]>>`))}`;
    const notes = this.#notes.size > 0 ? `/IDTree ${reference(file.add(nameTree(this.#notes)))}` : '';
    file.add(`<</Type/StructTreeRoot/K ${document}${parentTree}/ParentTreeNextKey ${parents.length}${notes}>>`, root);
    return `/StructTreeRoot ${reference(root)}/MarkInfo<</Marked true>>`;
  }

  #addOwner(page: number, form?: number): ContentOwner {
    const owner = new ContentOwner(this, this.#parents.length, page, form);
    this.#parents.push(owner);
    return owner;
  }

  /** Writes an element and all in it, and gives its reference. */
  *#write(kids: readonly Kid[], entries: string, id: number): Steps<string> {
    if (++this.#writtenCount % ITEMS_PER_STEP === 0) yield;
    const page = kids.find((kid): kid is Leaf => !isNode(kid) && kid.content !== undefined)?.content?.page;
    const objects: (string | number)[] = [];
    for (const kid of kids) {
      if (isNode(kid)) objects.push(yield* this.#writeNode(kid, id));
      else {
        kid.parentId = id;
        objects.push(kid.content && kid.content.page === page ? kid.content.number : kid.object);
      }
    }
    this.#file.add(`<</Type/StructElem${entries}${page ? `/Pg ${reference(page)}` : ''}/K[${objects.join(' ')}]>>`, id);
    return reference(id);
  }

  #writeNode({ element, kids }: Node, parentId: number): Steps<string> {
    const id = this.#file.reserve();
    const name = element.role === 'Note' ? `note-${this.#notes.size + 1}` : undefined;
    if (name) this.#notes.set(name, reference(id));
    const entries = `/S/${element.role}/P ${reference(parentId)}${textEntry('ID', name)}${properties(element)}`;
    return this.#write(kids, entries, id);
  }
}

function properties({ role, alt, lang, cell }: Node['element']): string {
  let attributes = role === 'TH' ? `/Scope/${cell?.scope ?? 'Column'}` : '';
  if (cell && cell.rowSpan > 1) attributes += `/RowSpan ${cell.rowSpan}`;
  if (cell && cell.colSpan > 1) attributes += `/ColSpan ${cell.colSpan}`;
  return textEntry('Alt', alt) + textEntry('Lang', lang) + (attributes && `/A<</O/Table${attributes}>>`);
}
