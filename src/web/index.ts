export * from '../document/exports.js';
export { loadDefaultFonts, setDefaultFonts } from './default-fonts.js';
export { Document } from './document.js';
export type { DefaultFontSource } from './font-source.js';
export { htmlToPdf, htmlToPdfStream } from './html-to-pdf.js';
