export * from '../document/exports.js';
export { type DefaultFontSource, loadDefaultFonts } from './default-fonts.js';
export { Document } from './document.js';
export { htmlToPdf, htmlToPdfStream } from './html-to-pdf.js';
