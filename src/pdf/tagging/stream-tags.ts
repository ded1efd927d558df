// ISO 32000-2 §14.6 (marked content) and §14.8.2.2 (artifacts): https://www.pdfa.org/resource/iso-32000-pdf/
import type { TaggedContent } from '../../graphics/structure.js';
import type { ContentStream } from '../content/content-stream.js';
import type { ContentOwner } from './structure-tree.js';

/**
 * Puts all that a content stream paints into marked content (ISO 32000-2 §14.6): an element's, or else an artifact.
 * A sequence opens only when something is painted, and closes before the state is saved or restored, so the two nest.
 */
export class StreamTags {
  readonly owner: ContentOwner;
  readonly #stream: ContentStream;
  #current: TaggedContent | undefined;
  #open: TaggedContent | 'artifact' | undefined;
  /** While set, the open sequence stays open whatever is drawn. */
  #isHeld = false;

  constructor(stream: ContentStream, owner: ContentOwner, content?: TaggedContent) {
    this.#current = content;
    this.#stream = stream;
    this.owner = owner;
  }

  get current(): TaggedContent | undefined {
    return this.#current;
  }

  within(content: TaggedContent, draw: () => void): void {
    const outer = this.#current;
    this.owner.tree.include(content.element);
    this.#current = content;
    draw();
    this.#current = outer;
  }

  /** Makes one artifact of all that is drawn. */
  asArtifact(draw: () => void): void {
    const [outer, wasHeld] = [this.#current, this.#isHeld];
    this.#current = undefined;
    this.open();
    this.#isHeld = true;
    draw();
    [this.#current, this.#isHeld] = [outer, wasHeld];
  }

  /** Call before painting anything. */
  open(): void {
    const content = this.#current;
    if (this.#isHeld || this.#open === (content ?? 'artifact')) return;
    this.close();
    const operator = content ? `/${content.element.role}<</MCID ${this.owner.add(content)}>>BDC\n` : '/Artifact BMC\n';
    this.#stream.graphics().text(operator);
    this.#open = content ?? 'artifact';
  }

  close(): void {
    if (this.#isHeld || !this.#open) return;
    this.#stream.graphics().text('EMC\n');
    this.#open = undefined;
  }

  /**
   * Call before drawing a transparency group. Inside an element, the whole group is that element's content. Elsewhere
   * the group has its own tags.
   */
  openGroup(form: ContentStream): StreamTags | undefined {
    if (this.#current || this.#isHeld) {
      this.open();
      return undefined;
    }
    this.close();
    return new StreamTags(form, this.owner.tree.formOwner(this.owner.page));
  }
}
