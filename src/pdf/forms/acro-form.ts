// ISO 32000-2 §12.7 (forms) and §12.5.6.19 (widget annotations): https://www.pdfa.org/resource/iso-32000-pdf/
import { ScampiError } from '../../core/diagnostics.js';
import type { Rect } from '../../core/geometry.js';
import type { TaggedContent } from '../../graphics/structure.js';
import { corners, type FieldMark } from '../content/marks.js';
import type { SharedObjects } from '../content/resources.js';
import type { PdfFile } from '../file/pdf-file.js';
import { numbers, reference, references, textEntry } from '../file/syntax.js';
import type { PageRecord } from '../page-tree.js';
import type { Signature } from '../signing/signature.js';
import type { StructureTree } from '../tagging/structure-tree.js';

/** Annotation flags (§12.5.3). */
const [PRINT, LOCKED] = [4, 128];
/** The file has a signature, and may be changed only by appending to it (§12.7.3). */
const SIGNATURE_FLAGS = 3;
const NO_AREA = { x: 0, y: 0, width: 0, height: 0 };

/** Where a widget annotation stands. It is written when the file ends. */
interface Place {
  readonly id: number;
  readonly area: Rect;
  /** The entries that any widget has. */
  readonly entries: string;
}

/** A file's fields. */
export class AcroForm {
  readonly #file: PdfFile;
  readonly #structure: StructureTree | undefined;
  readonly #signature: Signature | undefined;
  #signaturePlace: Place | undefined;

  constructor(shared: SharedObjects, structure: StructureTree | undefined, signature: Signature | undefined) {
    this.#file = shared.file;
    this.#structure = structure;
    this.#signature = signature;
  }

  /** `mark` is in the page's own coordinates. */
  add(page: PageRecord, mark: FieldMark): void {
    // Readers expect a signature in one place only.
    this.#signaturePlace ??= this.#place(page, mark.area, this.#signatureTooltip(), mark.tag);
  }

  /** Call before the pages and the structure are written. Gives the entry for the catalog. */
  finish(firstPage: PageRecord): string {
    if (!this.#signature) return '';
    const fields = [this.#writeSignature(this.#signature, firstPage, 'Signature')];
    return `/AcroForm ${reference(this.#file.add(`<</Fields${references(fields)}/SigFlags ${SIGNATURE_FLAGS}>>`))}`;
  }

  #place(page: PageRecord, area: Rect, tooltip: string, tag?: TaggedContent): Place {
    const id = this.#file.reserve();
    page.annotations.push(id);
    const order = tag?.order ?? Number.MAX_VALUE;
    const element = { role: 'Form', parent: tag?.element, order, alt: tooltip } as const;
    const parent = this.#structure?.addAnnotation(id, page.id, { element, order }, 'Annot') ?? '';
    const where = `/P ${reference(page.id)}/Rect${numbers(corners(area))}${parent}`;
    return { id, area, entries: `/Type/Annot/Subtype/Widget${where}${textEntry('TU', tooltip)}` };
  }

  #signatureTooltip(): string {
    const name = this.#signature?.signerName;
    return name ? `Signature of ${name}` : 'Signature';
  }

  #writeSignature(signature: Signature, firstPage: PageRecord, name: string): number {
    const file = this.#file;
    const { element } = signature.details;
    if (element !== undefined && !this.#signaturePlace) {
      throw new ScampiError(
        'invalid-option',
        `sign.element is '${element}', but no page shows an element with that id.`,
      );
    }
    const { id, area, entries } = this.#signaturePlace ?? this.#place(firstPage, NO_AREA, this.#signatureTooltip());
    // The element is on the page itself, where it can be searched and read aloud, so the appearance adds nothing.
    const form = `/Type/XObject/Subtype/Form/BBox${numbers([0, 0, area.width, area.height])}/Resources<<>>`;
    const appearance = `/AP<</N ${reference(file.shareStream(form, 'q Q'))}>>`;
    const field = `/FT/Sig${textEntry('T', name)}/V ${reference(signature.writeDictionary(file))}`;
    return file.add(`<<${entries}/F ${PRINT | LOCKED}${appearance}${field}>>`, id);
  }
}
