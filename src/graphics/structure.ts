import type { Origin } from '../core/diagnostics.js';

/** PDF's standard structure types (ISO 32000-1 §14.8.4), as far as documents here use them. */
export type Role =
  | 'Sect'
  | 'Div'
  | 'BlockQuote'
  | 'Caption'
  | 'P'
  | `H${1 | 2 | 3 | 4 | 5 | 6}`
  | 'TOC'
  | 'TOCI'
  | 'Reference'
  | 'L'
  | 'LI'
  | 'Lbl'
  | 'LBody'
  | 'Table'
  | 'THead'
  | 'TBody'
  | 'TFoot'
  | 'TR'
  | 'TH'
  | 'TD'
  | 'Span'
  | 'Note'
  | 'Code'
  | 'Ruby'
  | 'RB'
  | 'RT'
  | 'Formula'
  | 'Link'
  | 'Annot'
  | 'Form'
  | 'Figure';

/** A part of a document's logical structure. One object stands for it on all of its pages. */
export interface StructureElement {
  readonly role: Role;
  /** Undefined for a direct child of the document. */
  readonly parent: StructureElement | undefined;
  /** Its position in reading order. Elements and content share one sequence. */
  readonly order: number;
  readonly alt?: string;
  readonly lang?: string;
  /** What a link says, to describe its annotations. */
  readonly linkText?: string;
  readonly cell?: {
    readonly rowSpan: number;
    readonly colSpan: number;
    readonly scope?: 'Row' | 'Column';
    /** Its first column, from 0. Cells that are missing before it are written as empty ones. */
    readonly column?: number;
  };
  readonly origin?: Origin;
}

/** Something drawn that belongs to an element. */
export interface TaggedContent {
  readonly element: StructureElement;
  readonly order: number;
}
