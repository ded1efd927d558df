import { finite } from './syntax.js';

/** Room for the few words that follow a long stream. */
const SPARE_BYTES = 1024;
const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
/** What follows a backslash in place of each byte that a literal string cannot hold; otherwise 0. */
const ESCAPES = Object.assign(new Uint8Array(256), { 13: 0x72, 40: 0x28, 41: 0x29, 92: BACKSLASH });

/** Bytes that grow at the end. Content streams are written straight into one, with no strings in between. */
export class ByteBuffer {
  #bytes: Uint8Array;
  #length = 0;

  constructor(capacity = 4096) {
    this.#bytes = new Uint8Array(capacity);
  }

  get length(): number {
    return this.#length;
  }

  /** What was written, not copied. */
  view(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  /** Writes one byte for each character. */
  text(text: string): this {
    const bytes = this.#reserve(text.length);
    let end = this.#length;
    for (let index = 0; index < text.length; index++) bytes[end++] = text.charCodeAt(index);
    this.#length = end;
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.#reserve(bytes.length).set(bytes, this.#length);
    this.#length += bytes.length;
    return this;
  }

  /** Writes a byte inside a literal string. */
  stringByte(byte: number): void {
    this.#length = putInString(this.#reserve(2), this.#length, byte);
  }

  /** Writes two bytes inside a literal string, the higher first. */
  stringCode(code: number): void {
    const end = this.#length;
    if (end + 4 > this.#bytes.length) this.#grow(4);
    const bytes = this.#bytes;
    if (code < 0x100 && ESCAPES[code] === 0) {
      bytes[end] = 0;
      bytes[end + 1] = code;
      this.#length = end + 2;
    } else this.#length = putInString(bytes, putInString(bytes, end, code >> 8), code & 0xff);
  }

  /** Writes a number with at most three decimals, and a space. */
  number(value: number): this {
    const bytes = this.#reserve(16);
    const thousandths = Math.round(Math.abs(finite(value)) * 1000);
    let end = this.#length;
    if (value < 0 && thousandths > 0) bytes[end++] = MINUS;
    let whole = (thousandths / 1000) | 0;
    let fraction = (thousandths - whole * 1000) | 0;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
    let digit = end++;
    do {
      bytes[digit--] = ZERO + (whole % 10);
      whole = (whole / 10) | 0;
    } while (whole > 0);
    if (fraction > 0) bytes[end++] = POINT;
    for (; fraction > 0; fraction = (fraction % 100) * 10) bytes[end++] = ZERO + ((fraction / 100) | 0);
    bytes[end++] = SPACE;
    this.#length = end;
    return this;
  }

  #reserve(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) this.#grow(count);
    return this.#bytes;
  }

  #grow(count: number): void {
    const larger = new Uint8Array(Math.max(this.#length + count + SPARE_BYTES, this.#bytes.length * 2));
    larger.set(this.view());
    this.#bytes = larger;
  }
}

/** Writes the byte at `at`, escaped if need be, and gives where the next goes. */
function putInString(bytes: Uint8Array, at: number, byte: number): number {
  const escaped = ESCAPES[byte];
  bytes[at] = escaped === 0 ? byte : BACKSLASH;
  if (escaped === 0) return at + 1;
  bytes[at + 1] = escaped;
  return at + 2;
}
