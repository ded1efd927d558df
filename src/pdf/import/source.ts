import type { Size } from '../../core/geometry.js';
import type { Form } from '../content/resources.js';
import type { PdfFile } from '../file/pdf-file.js';

/** An existing PDF, parsed so that its pages can be copied. It holds no state about the files that they go into. */
export interface PdfSource {
  /** How messages name it. */
  readonly name: string;
  readonly pageCount: number;
  /** The size in pixels at which a reader shows the page: cropped and rotated. Pages count from 1. */
  pageSize(pageNumber: number): Size;
  /** Starts copying into a file. The names of the anchors that its links lead to start with `prefix`. */
  importInto(file: PdfFile, prefix: string): PageImporter;
}

export interface PageImporter {
  /** The page as a form, upright, in points from its bottom left corner. Each object is copied once. */
  formOf(pageNumber: number): Form;
  /** The optional content groups that were copied. */
  readonly layers: readonly { readonly id: number; readonly hidden: boolean }[];
}

/** A page of an existing PDF, to be drawn under a new one. */
export interface Template {
  readonly source: PdfSource;
  /** Counts from 1. */
  readonly pageNumber: number;
}
