export interface Bidi {
  getEmbeddingLevels(text: string, direction?: 'ltr' | 'rtl'): { levels: Uint8Array; paragraphs: { level: number }[] };
  getMirroredCharacter(character: string): string | null;
}

export function bidi(): () => Bidi;
export function colorParser(): typeof import('@csstools/css-color-parser');
export function colorComponents(): typeof import('@csstools/css-parser-algorithms');
export function colorTokenizer(): typeof import('@csstools/css-tokenizer');
export function encodings(): typeof import('@exodus/bytes/encoding.js');
export function fontkit(): typeof import('fontkit');
/** In base64. */
export function harfBuzzBinary(): string;
export function jpegEncoder(): typeof import('jpeg-js').encode;
export function jpegDecoder(): typeof import('jpeg-js').decode;
export function linebreak(): typeof import('linebreak');
export function svgpath(): typeof import('svgpath');
