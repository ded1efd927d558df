// ISO 32000-2 §12.7 (forms): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Draw } from './canvas.js';
import type { Color } from './color.js';
import type { Font } from './glyphs.js';
import type { Picture } from './picture.js';

/** The place that shows the file's signature. */
export interface SignatureField {
  readonly kind: 'signature';
}

export interface FieldBase {
  /** It gets a number if another field of the file has it already. */
  readonly name: string;
  readonly tooltip: string;
  readonly required: boolean;
  readonly readOnly: boolean;
}

/** How a reader should draw a new value. */
export interface TypingStyle {
  readonly font: Font;
  readonly color: Color;
  readonly align: 'left' | 'center' | 'right';
}

export interface TextField extends FieldBase {
  readonly kind: 'text';
  readonly value: string;
  readonly maxLength: number | undefined;
  readonly isMultiline: boolean;
  readonly isPassword: boolean;
  readonly typing: TypingStyle;
}

export interface ChoiceField extends FieldBase {
  readonly kind: 'choice';
  readonly options: readonly { readonly value: string; readonly label: string; readonly selected: boolean }[];
  readonly isDropDown: boolean;
  readonly isMultiple: boolean;
  readonly typing: TypingStyle;
}

/** A check box or a radio button. */
export interface ToggleField extends FieldBase {
  readonly kind: 'toggle';
  /** What the field holds while this is checked. */
  readonly value: string;
  readonly checked: boolean;
  /** How it looks in the state that it does not start in. */
  readonly toggled: Picture;
  /** Radio buttons with the same object here are one field. */
  readonly group: Pick<FieldBase, 'name' | 'tooltip'> | undefined;
}

export type ControlField = TextField | ChoiceField | ToggleField;

/** One object stands for a field wherever it shows, as in a table's head on each page. */
export type FormField = ControlField | SignatureField;

/** One showing of a field. */
export interface Widget {
  readonly field: FormField;
  /** Draws it as the document has it. The reader replaces this when the value changes. */
  readonly draw?: Draw;
  /** Draws a toggle in its other state. */
  readonly drawToggled?: Draw;
}
