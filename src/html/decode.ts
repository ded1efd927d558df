// Decodes the bytes of documents and sheets into text.
// https://html.spec.whatwg.org/multipage/parsing.html#determining-the-character-encoding
// https://drafts.csswg.org/css-syntax-3/#input-byte-stream
import { ScampiError, type Warn } from '../core/diagnostics.js';
import * as libraries from '../core/libraries.cjs';
import { binaryFormatOf, encodingByMark, encodingInMarkup, encodingInSheet } from './sniff-encoding.js';

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
}

interface Decoder {
  readonly encoding: string;
  decode(bytes: Uint8Array): string;
}

/** The host decodes only UTF-8. Node misreads some legacy encodings, windows-1252 among them. */
function decoderFor(label: string, fatal = false): Decoder {
  const DecoderClass = /^utf-?8$/i.test(label) ? TextDecoder : libraries.encodings().TextDecoder;
  return new DecoderClass(label, { fatal });
}

export interface DecodeOptions {
  /** Overrides the encoding that the document declares. A byte-order mark still wins. */
  readonly encoding?: string;
  /** The `Content-Type` that the bytes came with. */
  readonly mediaType?: string;
  readonly warn: Warn;
}

/** By the byte-order mark, then the caller, then the `Content-Type`, then `<meta>`, then a guess from the bytes. */
export function decodeDocument(input: string | Uint8Array, options: DecodeOptions): Decoded {
  refuseBinary(input);
  if (typeof input === 'string') return { text: input.replace(/^\uFEFF/, ''), encoding: 'utf-8' };
  const report = (problem: string): void =>
    options.warn('encoding', `The input ${problem}.`, {
      hint: 'If letters look wrong, name its encoding with the encoding option, or save it as UTF-8.',
    });
  const chosen = options.encoding === undefined ? undefined : chosenEncoding(options.encoding);
  const certain = encodingByMark(input) ?? chosen;
  if (certain) return decodeAs(input, certain, report);
  return decodeDeclared(input, charsetOf(options.mediaType) ?? encodingInMarkup(input), 'windows-1252', report);
}

/** CSS Syntax §3.2: by the byte-order mark, then the `Content-Type`, then `@charset`, then the bytes themselves. */
export function decodeSheet(
  bytes: Uint8Array,
  options: { name: string; mediaType?: string; fallbackEncoding: string; warn: Warn },
): string {
  const report = (problem: string): void =>
    options.warn('encoding', `The sheet ${options.name} ${problem}.`, {
      hint: 'If letters look wrong, name its encoding with @charset, or save it as UTF-8.',
    });
  const marked = encodingByMark(bytes);
  if (marked) return decodeAs(bytes, marked, report).text;
  const label = charsetOf(options.mediaType) ?? encodingInSheet(bytes);
  const fallback = options.fallbackEncoding.startsWith('utf-') ? 'windows-1252' : options.fallbackEncoding;
  return decodeDeclared(bytes, label, fallback, report).text;
}

function charsetOf(mediaType = ''): string | undefined {
  return /charset\s*=\s*"?([\w:.-]+)/i.exec(mediaType)?.[1];
}

function refuseBinary(input: string | Uint8Array): void {
  const format = binaryFormatOf(input);
  if (format) throw new ScampiError('invalid-input', `The input is ${format}, not HTML.`);
}

function chosenEncoding(label: string): string {
  const encoding = encodingNamed(label);
  if (encoding) return encoding;
  const message = `The option encoding names no known encoding: "${label}". Try "utf-8", "windows-1252" or "shift_jis".`;
  throw new ScampiError('invalid-option', message);
}

/** Uses the declared encoding only if the bytes fit it, since editors often re-encode a file and keep its declaration. */
function decodeDeclared(
  bytes: Uint8Array,
  label: string | undefined,
  fallback: string,
  report: (problem: string) => void,
): Decoded {
  const named = label === undefined ? undefined : encodingNamed(label);
  // Bytes in which a declaration could be read as ASCII are not UTF-16.
  const declared = named?.startsWith('utf-') ? 'utf-8' : named;
  const text = declared === 'iso-2022-jp' ? undefined : decodeStrictly(bytes, 'utf-8');
  if (text !== undefined) {
    if (text.length === bytes.length) return { text, encoding: declared ?? 'utf-8' };
    if (declared && declared !== 'utf-8') report(`declares ${label}, but its bytes are UTF-8, and were read as that`);
    return { text, encoding: 'utf-8' };
  }
  if (declared && declared !== 'utf-8') return decodeAs(bytes, declared, report);
  if (isMostlyUtf8(bytes)) return decodeAs(bytes, 'utf-8', report);
  const claim = label === undefined ? 'declares no encoding' : `declares ${declared ? '' : 'the unknown '}${label}`;
  report(`${claim}, and its bytes are not UTF-8, so they were read as ${fallback}`);
  return { text: decoderFor(fallback).decode(bytes), encoding: fallback };
}

/** A few damaged bytes must not garble all the letters that are sound. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = decoderFor('utf-8').decode(bytes);
  let balance = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}

function decodeAs(bytes: Uint8Array, encoding: string, report: (problem: string) => void): Decoded {
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return { text, encoding };
  report(`has bytes that are not valid ${encoding}, which show as \uFFFD`);
  return { text: decoderFor(encoding).decode(bytes), encoding };
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = decoderFor(encoding, true);
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function encodingNamed(label: string): string | undefined {
  try {
    return decoderFor(label).encoding;
  } catch (error) {
    // The Encoding Standard's error for an unknown label. The host's may come from another realm, as under Jest.
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}
