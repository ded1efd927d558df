// Reads JSON (https://www.rfc-editor.org/rfc/rfc8259) and JSON Lines (https://jsonlines.org).
import { isRecord } from '../../../convert/options/checks.js';
import type { DataRecord } from './records.js';

const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;
const STRING_OR_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.])(\p{L}+|'[^'\n]*')/gu;
const STRING_OR_LAST_COMMA = /"[^"\\]*(?:\\.[^"\\]*)*"|,(?<=[^\s,[{]\s*,)(?=\s*(?:[\]}]|$))/g;

/**
 * As `JSON.parse`, but a comma may follow the last item, and an integer that a number cannot hold, such as a long order
 * number, keeps its digits.
 */
export function parseJson(written: string): unknown {
  const hasLastComma = /,\s*([\]}]|$)/.test(written);
  const text = hasLastComma ? written.replace(STRING_OR_LAST_COMMA, (token) => (token === ',' ? ' ' : token)) : written;
  const parsed = JSON.parse(text);
  if (!/\d{16}/.test(text)) return parsed;
  const exact = (token: string): string => (token[0] === '"' || Number.isSafeInteger(+token) ? token : `"${token}"`);
  return JSON.parse(text.replace(STRING_OR_LONG_INTEGER, exact));
}

/** Why `text` is not JSON, and where. V8 gives no place for a word such as `NaN`, which other languages write. */
export function faultIn(text: string, error: Error): { reason: string; position?: number } {
  const position = /at position (\d+)/.exec(error.message)?.[1];
  if (position !== undefined) return { reason: error.message, position: Number(position) };
  for (const { 1: word, index } of text.matchAll(STRING_OR_WORD))
    if (word !== undefined && !['true', 'false', 'null'].includes(word))
      return {
        reason: `${word} is not a value. Write a number, true, false, null or text in double quotes`,
        position: index,
      };
  return { reason: error.message.replace(/\s+/g, ' ') };
}

function recordOf(text: string, line: number): DataRecord {
  if (text === '/*') return { line, problem: 'A comment is never closed, so records may be missing.' };
  try {
    const data = parseJson(text);
    return isRecord(data) ? { line, data } : { line, problem: 'The record is not an object.' };
  } catch (error) {
    return { line, problem: `The record is not valid JSON: ${faultIn(text, error as Error).reason}.` };
  }
}

export async function* jsonLines(lines: AsyncIterable<string>): AsyncGenerator<DataRecord> {
  let line = 0;
  for await (const text of lines) {
    line++;
    // Files that were joined have a byte-order mark inside, which `trim` takes too.
    if (text.trim() !== '') yield recordOf(text.trim(), line);
  }
}

/** The items of an array, or objects one after another. Only their bounds are found here, so none waits for the rest. */
export async function* jsonValues(texts: AsyncIterable<string>): AsyncGenerator<DataRecord> {
  let [line, firstLine, depth, value] = [1, 1, 0, ''];
  let [inArray, inString, escaped] = [false, false, false];
  for await (const text of texts) {
    for (const character of text) {
      if (character === '\n') line++;
      if (inString) {
        inString = character !== '\n' && (escaped || character !== '"');
        escaped = !escaped && character === '\\';
      } else if (depth === 0 && (/[\s,\]]/.test(character) || (character === '[' && !inArray))) {
        if (value !== '') yield recordOf(value, firstLine);
        if (character === '[' || character === ']') inArray = character === '[';
        value = '';
        continue;
      } else if (character === '"') inString = true;
      else if (character === '{' || character === '[') depth++;
      else if (character === '}' || character === ']') depth = Math.max(0, depth - 1);
      if (value === '') firstLine = line;
      value += character;
      if (depth === 0 && !inString && character === '}') {
        yield recordOf(value, firstLine);
        value = '';
      }
    }
  }
  if (value !== '') yield recordOf(value, firstLine);
  else if (inArray) yield { line, problem: 'The data ends before its array is closed, so records may be missing.' };
}
