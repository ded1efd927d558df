// Splits CSS into tokens with css-tree, and pairs their brackets.
// https://drafts.csswg.org/css-syntax-3/#tokenization
import { tokenize } from 'css-tree/tokenizer';

/** css-tree's token types, in the order of their numbers. Punctuation and stray closing brackets are `delim`s. */
// biome-ignore format: a table
const KINDS = [
  'bad', 'ident', 'function', 'at-keyword', 'hash', 'string', 'bad', 'url', 'bad', 'delim', 'number', 'percentage',
  'dimension', 'whitespace', 'html-comment', 'html-comment', 'delim', 'delim', 'delim', '[', 'delim', '(', 'delim',
  '{', 'delim', 'comment',
] as const;

export type TokenKind = (typeof KINDS)[number];

/** Blocks and rules nest no deeper, so that the parsers may recurse. */
export const MAX_NESTING = 64;

const CLOSERS: Partial<Record<TokenKind, string>> = { function: ')', '(': ')', '[': ']', '{': '}' };

/** The tokens of a text, without its comments, addressed by index. */
export class Tokens {
  readonly source: string;
  readonly length: number;
  readonly #types: Uint8Array;
  readonly #starts: Uint32Array;
  readonly #ends: Uint32Array;
  /** The closing token of each opening one; 0 for the others. */
  readonly #closers: Uint32Array;

  constructor(source: string) {
    this.source = source;
    this.#types = new Uint8Array(source.length);
    this.#starts = new Uint32Array(source.length);
    this.#ends = new Uint32Array(source.length);
    this.#closers = new Uint32Array(source.length);
    const open: number[] = [];
    let length = 0;
    tokenize(source, (type, start, end) => {
      const kind = KINDS[type];
      if (kind === 'comment') return;
      if (kind === 'function' || kind === '(' || kind === '[' || kind === '{') open.push(length);
      else if (kind === 'delim' && open.length > 0 && this.#closes(open[open.length - 1], source[start])) {
        this.#closers[open.pop() as number] = length;
      }
      this.#types[length] = type;
      this.#starts[length] = start;
      this.#ends[length++] = end;
    });
    for (const unclosed of open) this.#closers[unclosed] = length;
    this.length = length;
  }

  #closes(opener: number, character: string): boolean {
    return (character === ')' || character === '}' || character === ']') && CLOSERS[this.kind(opener)] === character;
  }

  kind(index: number): TokenKind {
    return KINDS[this.#types[index] ?? 0];
  }

  isDelim(index: number, character: string): boolean {
    return this.kind(index) === 'delim' && this.source[this.#starts[index]] === character;
  }

  /** Where the token starts in the source. */
  offset(index: number): number {
    return index < this.length ? this.#starts[index] : this.source.length;
  }

  /** The token that closes a block or function: `length` if none does. */
  closer(index: number): number {
    return this.#closers[index];
  }

  /** The start of the next component value. */
  after(index: number): number {
    return Math.min(this.length, (this.#closers[index] || index) + 1);
  }

  skipWhitespace(index: number): number {
    let next = index;
    while (this.kind(next) === 'whitespace') next++;
    return next;
  }

  /** The source from one token up to another. */
  slice(from: number, to: number): string {
    return from < to ? this.source.slice(this.#starts[from], this.#ends[Math.min(to, this.length) - 1]) : '';
  }

  value(index: number): string {
    return decodeToken(this.kind(index), this.slice(index, index + 1));
  }
}

function decodeToken(kind: TokenKind, text: string): string {
  switch (kind) {
    case 'ident':
      return decodeEscapes(text);
    case 'function':
      return decodeEscapes(text.slice(0, -1));
    case 'at-keyword':
    case 'hash':
      return decodeEscapes(text.slice(1));
    case 'string':
      return decodeEscapes(text.slice(1, text.length > 1 && text.endsWith(text[0]) ? -1 : undefined));
    case 'url':
      return decodeEscapes(text.slice(text.indexOf('(') + 1, text.endsWith(')') ? -1 : undefined).trim());
    default:
      return text;
  }
}

function decodeEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:([\da-f]{1,6})(?:\r\n|[ \t\r\n\f])?|\r\n|[\r\n\f]|(.)|$)/gis, (_, hex, character) => {
    if (hex === undefined) return character ?? '';
    const code = Number.parseInt(hex, 16);
    const isScalar = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return String.fromCodePoint(isScalar ? code : 0xfffd);
  });
}
