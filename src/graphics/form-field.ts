// ISO 32000-2 §12.7 (forms): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Draw } from './canvas.js';

/** The place that shows the file's signature. */
export interface SignatureField {
  readonly kind: 'signature';
}

/** One object stands for a field wherever it shows, as in a table's head on each page. */
export type FormField = SignatureField;

/** One showing of a field. */
export interface Widget {
  readonly field: FormField;
  /** Draws it as the document has it. The reader replaces this when the value changes. */
  readonly draw?: Draw;
}
