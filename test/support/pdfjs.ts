// pdf.js's build for Node replaces two built-in methods with slower ones of its own, for corner cases that it never
// meets. The engine shares the process, so they are put back.
const { push } = Array.prototype;
const { parse } = JSON;
const pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');
await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
Array.prototype.push = push;
JSON.parse = parse;

export const { getDocument, OPS, PermissionFlag } = pdfjs;
export type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
