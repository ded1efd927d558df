/** The parts, copied into one new array. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A view for reading numbers. It throws a `RangeError` past the end. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** One byte for each character. */
export function latin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** `length` bytes from `start`, one character for each. */
export function charactersAt(bytes: Uint8Array, start: number, length: number): string {
  // A spread would go through an iterator, which takes several times as long.
  return Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + length));
}

/** One character for each byte. `TextDecoder`'s latin1 is windows-1252, which would not give the bytes back. */
export function fromLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += charactersAt(bytes, at, 8192);
  return text;
}

/** The bytes of a file that the build inlined. */
export function fromDataUrl(url: string): Uint8Array {
  return latin1(atob(url.slice(url.indexOf(',') + 1)));
}
