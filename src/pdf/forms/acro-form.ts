// ISO 32000-2 §12.7 (forms) and §12.5.6.19 (widget annotations): https://www.pdfa.org/resource/iso-32000-pdf/
import { ScampiError } from '../../core/diagnostics.js';
import type { Matrix, Rect } from '../../core/geometry.js';
import type { ChoiceField, TextField, ToggleField } from '../../graphics/form-field.js';
import type { TaggedContent } from '../../graphics/structure.js';
import { corners, type FieldMark } from '../content/marks.js';
import type { SharedObjects } from '../content/resources.js';
import type { PdfFile } from '../file/pdf-file.js';
import { name, numbers, reference, references, textEntry } from '../file/syntax.js';
import type { PageRecord } from '../page-tree.js';
import type { Signature } from '../signing/signature.js';
import type { StructureTree } from '../tagging/structure-tree.js';
import { TOGGLE_WIDGET_ENTRIES, textWidgetEntries, typingEntries, writeAppearance } from './appearances.js';
import { choiceEntries, textEntries, toggleEntries } from './field-entries.js';
import { FieldTree, UniqueNames } from './field-tree.js';
import { TypingFonts } from './typing-fonts.js';

/** Annotation flags (§12.5.3). */
const [PRINT, READ_ONLY, LOCKED] = [4, 64, 128];
/** The file has a signature, and may be changed only by appending to it (§12.7.3). */
const SIGNATURE_FLAGS = 3;
const NO_AREA = { x: 0, y: 0, width: 0, height: 0 };
const OFF = 'Off';

/** Where a widget annotation stands. It is written when the file ends. */
interface Place {
  readonly id: number;
  readonly area: Rect;
  /** The entries that any widget has. */
  readonly entries: string;
}

interface TextWidget extends Place {
  readonly matrix: Matrix;
  readonly appearance: number;
}

interface ToggleWidget extends Place {
  readonly toggle: ToggleField;
  readonly on: number;
  readonly off: number;
}

/** A file's fields. */
export class AcroForm {
  readonly #shared: SharedObjects;
  readonly #file: PdfFile;
  readonly #structure: StructureTree | undefined;
  readonly #signature: Signature | undefined;
  readonly #tree: FieldTree;
  readonly #fonts: TypingFonts;
  /** By control, or by radio group. */
  readonly #textWidgets = new Map<TextField | ChoiceField, TextWidget[]>();
  readonly #toggleWidgets = new Map<NonNullable<ToggleField['group']>, ToggleWidget[]>();
  #signaturePlace: Place | undefined;

  constructor(shared: SharedObjects, structure: StructureTree | undefined, signature: Signature | undefined) {
    this.#shared = shared;
    this.#file = shared.file;
    this.#structure = structure;
    this.#signature = signature;
    this.#tree = new FieldTree(shared.file);
    this.#fonts = new TypingFonts(shared.file);
  }

  /** `mark` is in the page's own coordinates. Its appearances are written at once, so that its page can be freed. */
  add(page: PageRecord, mark: FieldMark): void {
    const { area, matrix, tag, widget } = mark;
    const { field } = widget;
    if (field.kind === 'signature') {
      // Readers expect a signature in one place only.
      this.#signaturePlace ??= this.#place(page, area, this.#signatureTooltip(), tag);
      return;
    }
    const place = this.#place(page, area, field.tooltip, tag);
    const appearance = writeAppearance(this.#shared, mark, widget.draw);
    if (field.kind === 'toggle') {
      const toggled = writeAppearance(this.#shared, mark, widget.drawToggled);
      const [on, off] = field.checked ? [appearance, toggled] : [toggled, appearance];
      listIn(this.#toggleWidgets, field.group ?? field).push({ ...place, toggle: field, on, off });
    } else listIn(this.#textWidgets, field).push({ ...place, matrix, appearance });
  }

  /** Call before the pages and the structure are written. Gives the entry for the catalog. */
  finish(firstPage: PageRecord): string {
    for (const [field, widgets] of this.#textWidgets) this.#writeTextField(field, widgets);
    for (const [group, widgets] of this.#toggleWidgets) this.#writeToggles(group, widgets);
    if (this.#signature) this.#writeSignature(this.#signature, firstPage);
    const fields = this.#tree.finish();
    if (fields.length === 0) return '';
    const flags = this.#signature ? `/SigFlags ${SIGNATURE_FLAGS}` : '';
    return `/AcroForm ${reference(this.#file.add(`<</Fields${references(fields)}${this.#fonts.finish()}${flags}>>`))}`;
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

  /** Returns the `/Parent` entry for its widgets. */
  #writeField(field: { name: string; tooltip: string }, entries: string, widgets: readonly Place[]): string {
    const id = this.#file.reserve();
    const kids = references(widgets.map((widget) => widget.id));
    this.#file.add(`<<${this.#tree.add(id, field.name)}${textEntry('TU', field.tooltip)}${entries}/Kids${kids}>>`, id);
    return `/Parent ${reference(id)}`;
  }

  #writeTextField(field: TextField | ChoiceField, widgets: readonly TextWidget[]): void {
    const isText = field.kind === 'text';
    const text = !isText ? field.options.map(({ label }) => label).join('') : field.isPassword ? '' : field.value;
    const font = this.#fonts.use(field.typing.font.typeface, text);
    const own =
      (isText ? textEntries(field) : choiceEntries(field)) + typingEntries(field.typing, font, widgets[0].matrix);
    const parent = this.#writeField(field, own, widgets);
    for (const { id, entries, matrix, appearance } of widgets) {
      const look = `${typingEntries(field.typing, font, matrix)}${textWidgetEntries(matrix)}/AP<</N ${reference(appearance)}>>`;
      this.#file.add(`<<${entries}${parent}/F ${PRINT}${look}>>`, id);
    }
  }

  #writeToggles(group: NonNullable<ToggleField['group']>, widgets: readonly ToggleWidget[]): void {
    const toggles = [...new Set(widgets.map(({ toggle }) => toggle))];
    const names = new UniqueNames();
    const off = name(names.take(OFF));
    const states = new Map(toggles.map((toggle) => [toggle, name(names.take(toggle.value))]));
    const checked = toggles.findLast((toggle) => toggle.checked);
    const state = (checked && states.get(checked)) ?? off;
    const parent = this.#writeField(group, toggleEntries(toggles, state), widgets);
    for (const widget of widgets) {
      const { id, entries, toggle } = widget;
      const appearances = `/AP<</N<<${states.get(toggle)} ${reference(widget.on)}${off} ${reference(widget.off)}>>>>`;
      const look = `${TOGGLE_WIDGET_ENTRIES}${appearances}/AS${toggle === checked ? state : off}`;
      this.#file.add(`<<${entries}${parent}/F ${PRINT | (toggle.readOnly ? READ_ONLY : 0)}${look}>>`, id);
    }
  }

  #signatureTooltip(): string {
    const signer = this.#signature?.signerName;
    return signer ? `Signature of ${signer}` : 'Signature';
  }

  #writeSignature(signature: Signature, firstPage: PageRecord): void {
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
    const field = `/FT/Sig${this.#tree.add(id, 'Signature')}/V ${reference(signature.writeDictionary(file))}`;
    file.add(`<<${entries}/F ${PRINT | LOCKED}${appearance}${field}>>`, id);
  }
}

function listIn<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}
