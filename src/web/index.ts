export type { ConvertOptions, FontOption, Metadata } from '../convert/options.js';
export type { AttachmentOption } from '../convert/pdf-options.js';
export { type ErrorCode, ScampiError, type Warning, type WarningCode } from '../core/diagnostics.js';
export type { Limits } from '../core/limits.js';
export { type FontSource, loadDefaultFonts } from './default-fonts.js';
export { htmlToPdf, htmlToPdfStream } from './html-to-pdf.js';
