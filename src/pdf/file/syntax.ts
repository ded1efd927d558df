// PDF objects as text, one character for each byte (ISO 32000-2 §7.3). Whatever comes from a document passes through
// one of these functions, so none of it can become syntax.
// https://www.pdfa.org/resource/iso-32000-pdf/
import { utf8 } from '../../core/bytes.js';

/** Far beyond any page, and within what every reader takes for an integer. */
const LARGEST_NUMBER = 1e9;

/** The nearest number that a PDF can hold. */
export function finite(value: number): number {
  if (value > -LARGEST_NUMBER && value < LARGEST_NUMBER) return value;
  return Number.isNaN(value) ? 0 : Math.sign(value) * LARGEST_NUMBER;
}

/** Six decimals, which is as small as JavaScript goes without an exponent. */
export function number(value: number): string {
  return String(Math.round(finite(value) * 1e6) / 1e6);
}

export function numbers(values: readonly number[]): string {
  return `[${values.map(number).join(' ')}]`;
}

export function reference(id: number): string {
  return `${id} 0 R`;
}

export function references(ids: readonly number[]): string {
  return `[${ids.map(reference).join(' ')}]`;
}

const BYTE_DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** One byte or two. */
export function hex(value: number, digits: 2 | 4): string {
  return (digits === 4 ? BYTE_DIGITS[value >> 8] : '') + BYTE_DIGITS[value & 0xff];
}

export function name(text: string): string {
  const escapeBytes = (characters: string): string =>
    Array.from(utf8(characters), (byte) => (byte === 0 ? '' : `#${hex(byte, 2)}`)).join('');
  return `/${text.replace(/[^\w.+-]+/g, escapeBytes)}`;
}

export function byteString(bytes: Uint8Array): string {
  let digits = '';
  for (const byte of bytes) digits += hex(byte, 2);
  return `<${digits}>`;
}

/** UTF-16BE in hexadecimal digits. Half a surrogate pair becomes U+FFFD. */
export function utf16(text: string): string {
  if (text.length === 1 && text < '\ud800') return hex(text.charCodeAt(0), 4);
  const whole = text.replace(/\p{Surrogate}/gu, '\ufffd');
  let digits = '';
  for (let index = 0; index < whole.length; index++) digits += hex(whole.charCodeAt(index), 4);
  return digits;
}

const PRINTABLE_ASCII = /^[ -~]*$/;

export function textString(text: string): string {
  return PRINTABLE_ASCII.test(text) ? `(${text.replace(/[()\\]/g, '\\$&')})` : `<feff${utf16(text)}>`;
}

/** The bytes that `textString` stands for. */
export function textBytes(text: string): Uint8Array {
  if (PRINTABLE_ASCII.test(text)) return utf8(text);
  return Uint8Array.from(`feff${utf16(text)}`.match(/../g) ?? [], (digits) => Number.parseInt(digits, 16));
}

/** A URI action takes ASCII only. */
export function uriString(url: string): string {
  const percentEncode = (characters: string): string =>
    Array.from(utf8(characters), (byte) => `%${hex(byte, 2).toUpperCase()}`).join('');
  return textString(url.replace(/[^!-~]+/g, percentEncode));
}

export function dateString(date: Date): string {
  return `(D:${date.toISOString().replace(/\D/g, '').slice(0, 14)}Z)`;
}

/** A dictionary entry that holds a text string. It is empty if there is no text. */
export function textEntry(key: string, text: string | undefined): string {
  return text ? name(key) + textString(text) : '';
}

/** A name tree (§7.9.6) of one node. Readers use binary search on it, so the keys are sorted by their bytes. */
export function nameTree(entries: Iterable<readonly [key: string, value: string]>): string {
  const sorted = Array.from(entries, ([key, value]) => ({
    order: PRINTABLE_ASCII.test(key) ? key : `\xfe${utf16(key)}`,
    entry: textString(key) + value,
  })).sort((a, b) => (a.order < b.order ? -1 : 1));
  return `<</Names[${sorted.map(({ entry }) => entry).join(' ')}]>>`;
}
