// What the Node and the web entry both export.
export type { ConvertOptions, FontOption, Metadata } from '../convert/options/options.js';
export type { AttachmentOption } from '../convert/options/pdf-options.js';
export type { SignOptions } from '../convert/options/sign-options.js';
export {
  type ErrorCode,
  type Note,
  type NoteCode,
  ScampiError,
  type Warning,
  type WarningCode,
} from '../core/diagnostics.js';
export type { Limits } from '../core/limits.js';
export type { Signer } from '../pdf/signing/signer.js';
export type { Helper, HelperOptions } from '../template/options.js';
export type { AnnotationRect, LinkAnnotationOptions, TextAnnotationOptions } from './annotations.js';
export type { Bounds } from './bounds.js';
export type { FontFamily } from './font-families.js';
export type { AxisOptions } from './graphics/axis.js';
export type { HtmlOptions } from './html/html-call.js';
export type { ImageOptions } from './images.js';
export type { DocumentOptions } from './options.js';
export type { NewPageOptions } from './page-setup.js';
export type { ByteSink } from './render.js';
export type { PageFilter } from './repeats.js';
export type { Cell, HtmlTableData, TableData } from './table/cell.js';
export type { CellStyle } from './table/cell-style.js';
export type { Cells } from './table/cells.js';
export type { Table } from './table/table.js';
export type { TableOptions } from './table/table-options.js';
export type { ListOptions } from './text/list.js';
export type { PlacedFragment, TextBoxOptions, TextFragment, TextOptions } from './text/text-options.js';
export { type ColorValue, type Point, toPoints } from './values.js';
