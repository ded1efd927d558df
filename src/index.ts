export type { ConvertOptions, FontOption, Metadata } from './convert/options.js';
export type { AttachmentOption } from './convert/pdf-options.js';
export { type ErrorCode, ScampiError, type Warning, type WarningCode } from './core/diagnostics.js';
export type { Limits } from './core/limits.js';
export { htmlToPdf, htmlToPdfStream } from './node/html-to-pdf.js';
export { createPool, type Pool, type PoolOptions } from './node/pool/create-pool.js';
