// Reads JSON (https://www.rfc-editor.org/rfc/rfc8259) and JSON Lines (https://jsonlines.org).
import { isRecord } from '../../convert/options/checks.js';
import type { DataRecord } from './records.js';

const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** As `JSON.parse`, but an integer that a number cannot hold, such as a long order number, keeps its digits. */
export function parseJson(text: string): unknown {
  const parsed = JSON.parse(text);
  if (!/\d{16}/.test(text)) return parsed;
  const exact = (token: string): string => (token[0] === '"' || Number.isSafeInteger(+token) ? token : `"${token}"`);
  return JSON.parse(text.replace(STRING_OR_LONG_INTEGER, exact));
}

function recordOf(text: string, line: number): DataRecord {
  try {
    const data = parseJson(text);
    return isRecord(data) ? { line, data } : { line, problem: 'The record is not an object.' };
  } catch (error) {
    return { line, problem: `The record is not valid JSON: ${(error as Error).message}.` };
  }
}

export async function* jsonLines(texts: AsyncIterable<string>): AsyncGenerator<DataRecord> {
  let line = 0;
  let unfinished = '';
  for await (const text of texts) {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const whole of lines) {
      line++;
      // Files that were joined have a byte-order mark inside, which `trim` takes too.
      if (whole.trim() !== '') yield recordOf(whole.trim(), line);
    }
  }
  if (unfinished.trim() !== '') yield recordOf(unfinished.trim(), line + 1);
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
