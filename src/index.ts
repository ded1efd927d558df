export type { HtmlToPngOptions } from './convert/options/png-options.js';
export * from './document/exports.js';
export { Document } from './node/document.js';
export { htmlToPdf, htmlToPdfStream } from './node/html-to-pdf.js';
export { htmlToPng } from './node/png/html-to-png.js';
export { createPool, type Pool, type PoolOptions } from './node/pool/create-pool.js';
