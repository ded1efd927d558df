// As much of ASN.1's Distinguished Encoding Rules as a signature needs: https://www.itu.int/rec/T-REC-X.690
import { concatenate } from '../../core/bytes.js';

export const Tag = {
  boolean: 0x01,
  integer: 0x02,
  octetString: 0x04,
  null: 0x05,
  objectIdentifier: 0x06,
  utcTime: 0x17,
  bmpString: 0x1e,
  sequence: 0x30,
  set: 0x31,
  /** Add the number in brackets: `[1]` is `Tag.context + 1`. */
  context: 0xa0,
} as const;

/** An encoded value. Both members are views of the bytes that it was read from. */
export interface DerValue {
  readonly tag: number;
  readonly whole: Uint8Array;
  readonly content: Uint8Array;
}

export function encode(tag: number, ...parts: readonly Uint8Array[]): Uint8Array {
  const content = concatenate(parts);
  const digits: number[] = [];
  for (let rest = content.length; rest > 0; rest >>>= 8) digits.unshift(rest & 0xff);
  const length = content.length < 0x80 ? [content.length] : [0x80 | digits.length, ...digits];
  return concatenate([Uint8Array.of(tag, ...length), content]);
}

export function sequence(...parts: readonly Uint8Array[]): Uint8Array {
  return encode(Tag.sequence, ...parts);
}

export function objectIdentifier(dotted: string): Uint8Array {
  const [first, second, ...rest] = dotted.split('.').map(Number);
  const bytes = [first * 40 + second, ...rest].flatMap((arc) => {
    const digits = [arc & 0x7f];
    for (let high = arc >>> 7; high > 0; high >>>= 7) digits.unshift(0x80 | (high & 0x7f));
    return digits;
  });
  return encode(Tag.objectIdentifier, Uint8Array.from(bytes));
}

/** The value that the bytes start with. Throws if they end before it does. */
export function decode(bytes: Uint8Array): DerValue {
  const digitCount = bytes[1] & 0x80 ? bytes[1] & 0x7f : 0;
  const start = 2 + digitCount;
  const length = digitCount > 0 ? bytes.subarray(2, start).reduce((sum, digit) => sum * 256 + digit, 0) : bytes[1];
  if (!(start + length <= bytes.length) || bytes[1] === 0x80) throw new RangeError('The data is not whole DER.');
  return { tag: bytes[0], whole: bytes.subarray(0, start + length), content: bytes.subarray(start, start + length) };
}

export function childrenOf({ content }: DerValue): DerValue[] {
  const children: DerValue[] = [];
  for (let offset = 0; offset < content.length; offset += children[children.length - 1].whole.length) {
    children.push(decode(content.subarray(offset)));
  }
  return children;
}

/** Also the order of the members of a set (§11.6). */
export function compareBytes(one: Uint8Array, other: Uint8Array): number {
  const at = one.findIndex((byte, index) => byte !== other[index]);
  return at < 0 || at >= other.length ? one.length - other.length : one[at] - other[at];
}

export function isIdentifier(value: DerValue | undefined, dotted: string): boolean {
  return value !== undefined && compareBytes(value.whole, objectIdentifier(dotted)) === 0;
}
