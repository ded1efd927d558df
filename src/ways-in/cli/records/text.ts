import { createReadStream } from 'node:fs';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { ScampiError, type Warning } from '../../../core/diagnostics.js';
import { isMostlyUtf8 } from '../../../html/decode.js';
import { fileError } from '../../../node/files.js';
import { UsageError } from '../call.js';

type Decoder = InstanceType<typeof TextDecoder>;

/** A data file's text, piece by piece, with `\n` for every line end. */
export async function* readText(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  path: string,
  encoding: string | undefined,
  warn: (warning: Warning) => void,
): AsyncGenerator<string> {
  let decoder = encoding === undefined ? undefined : namedDecoder(encoding);
  let isStart = true;
  let undecided: Buffer = Buffer.alloc(0);
  let afterReturn = false;
  const withNewlines = (text: string): string => {
    const rest = afterReturn ? text.replace(/^\n/, '') : text;
    if (text !== '') afterReturn = text.endsWith('\r');
    return rest.replace(/\r\n?/g, '\n');
  };
  const decode = (bytes: Buffer, stream: boolean): string => {
    if (isStart) decoder = markedDecoder(bytes, path) ?? decoder;
    isStart = false;
    // ASCII reads the same in all remaining encodings, so the first bytes that are not ASCII decide.
    if (decoder === undefined && bytes.every((byte) => byte < 0x80)) return bytes.toString('latin1');
    decoder ??= guessedDecoder(bytes, stream, warn);
    return decoder.decode(bytes, { stream });
  };
  for await (const chunk of chunks) {
    undecided = Buffer.concat([undecided, chunk]);
    // A mark, or the first character that is not ASCII, may be cut in two.
    if (undecided.length < 4 || (decoder === undefined && undecided[undecided.length - 1] >= 0x80)) continue;
    yield withNewlines(decode(undecided, true));
    undecided = Buffer.alloc(0);
  }
  yield withNewlines(decode(undecided, false));
}

export async function* linesOf(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  for await (const text of texts) {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
  if (unfinished !== '') yield unfinished;
}

/** `-` is standard input. */
export async function* readBytes(path: string): AsyncGenerator<Buffer> {
  try {
    yield* path === '-' ? process.stdin : createReadStream(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function namedDecoder(encoding: string): Decoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new UsageError(`--data-encoding must be an encoding such as windows-1250 or shift_jis, not '${encoding}'.`);
  }
}

/** By a byte-order mark, or by the zero byte that UTF-16 gives an ASCII character. */
function markedDecoder(bytes: Buffer, file: string): Decoder | undefined {
  const start = bytes.toString('hex', 0, 4);
  const refuse = (what: string): never => {
    throw new ScampiError('invalid-input', `The data is ${what}. Save it as CSV or JSON, in UTF-8.`, {
      place: { file },
    });
  };
  if (start.startsWith('1f8b')) refuse('compressed');
  if (start === 'fffe0000' || start === '0000feff') refuse('in UTF-32');
  if (start.startsWith('efbbbf')) return new TextDecoder('utf-8');
  if (start.startsWith('fffe') || bytes[1] === 0) return new TextDecoder('utf-16le');
  return start.startsWith('feff') || bytes[0] === 0 ? new TextDecoder('utf-16be') : undefined;
}

function guessedDecoder(bytes: Buffer, stream: boolean, warn: (warning: Warning) => void): Decoder {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream });
    return new TextDecoder('utf-8');
  } catch {
    // Read as UTF-8, a stray byte spoils only its own record, and not every record's accented letters.
    if (isMostlyUtf8(bytes)) return new TextDecoder('utf-8');
    const hint = 'If it is in another encoding, name that with --data-encoding.';
    warn({ code: 'encoding', message: 'The data is not UTF-8, so it was read as windows-1252.', hint });
    return new TextDecoder('windows-1252');
  }
}
