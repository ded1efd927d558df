// The Compact Font Format: https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf
// Type 2 charstrings: https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf
import type { Path } from '../../graphics/canvas.js';
import type { Typeface } from '../../graphics/glyphs.js';

// Adobe Technical Notes 5176 (the Compact Font Format) and 5177 (Type 2 charstrings).
const OPERATOR = { M: 21, L: 5, C: 8, endChar: 14 };
const KEY = { fontBox: [5], charset: [15], charStrings: [17], private: [18], nominalWidth: [21] };
const CID_KEY = { ros: [12, 30], count: [12, 34], fontDicts: [12, 36], fontDictSelect: [12, 37] };
const FIRST_CUSTOM_STRING = 391;
/** The em of the default font matrix, which all readers agree on. */
const EM = 1000;

export interface OutlinedGlyph {
  readonly outline: Path;
  readonly advance: number;
}

/**
 * A CID-keyed CFF font in which each glyph's CID is its number. Writing the outlines afresh serves CFF and CFF2
 * alike, and leaves out hints and the tens of thousands of subroutines that a CJK font has.
 */
export function writeCff(typeface: Typeface, glyphs: readonly OutlinedGlyph[], unitsPerEm: number): Uint8Array {
  const count = glyphs.length;
  const privateDict = entry(KEY.nominalWidth, 0);
  const charset = count > 1 ? [2, ...word(1), ...word(count - 2)] : [0];
  const fontDictSelect = [3, ...word(1), ...word(0), 0, ...word(count)];
  const charStrings = index(glyphs.map((glyph) => charString(glyph, EM / unitsPerEm)));
  const fontDicts = (start: number): number[] => index([entry(KEY.private, privateDict.length, start)]);
  const preamble = (start: number): number[] => {
    const selectAt = start + privateDict.length + charset.length;
    const fontDictsAt = selectAt + fontDictSelect.length;
    const topDict = [
      entry(CID_KEY.ros, FIRST_CUSTOM_STRING, FIRST_CUSTOM_STRING + 1, 0),
      entry(CID_KEY.count, count),
      entry(KEY.fontBox, ...typeface.boundingBox.map((side) => Math.round(side * EM))),
      entry(KEY.charset, start + privateDict.length),
      entry(CID_KEY.fontDictSelect, selectAt),
      entry(CID_KEY.fontDicts, fontDictsAt),
      entry(KEY.charStrings, fontDictsAt + fontDicts(0).length),
    ].flat();
    const strings = index([ascii('Adobe'), ascii('Identity')]);
    return [1, 0, 4, 4, ...index([ascii(typeface.postscriptName)]), ...index([topDict]), ...strings, ...word(0)];
  };
  // Numbers in dictionaries have a fixed size here, so a first pass tells where the preamble ends.
  const start = preamble(0).length;
  return Uint8Array.from(preamble(start).concat(privateDict, charset, fontDictSelect, fontDicts(start), charStrings));
}

function charString({ outline, advance }: OutlinedGlyph, scale: number): number[] {
  const bytes = operand(Math.round(advance * scale));
  const pen = [0, 0];
  for (const [verb, ...coordinates] of outline) {
    if (verb === 'Z') continue;
    coordinates.forEach((coordinate, place) => {
      const rounded = Math.round(coordinate * scale);
      bytes.push(...operand(rounded - pen[place & 1]));
      pen[place & 1] = rounded;
    });
    bytes.push(OPERATOR[verb]);
  }
  bytes.push(OPERATOR.endChar);
  return bytes;
}

function operand(value: number): number[] {
  const size = Math.abs(value);
  if (size <= 107) return [value + 139];
  if (size <= 1131) return [(value > 0 ? 247 : 251) + ((size - 108) >> 8), (size - 108) & 0xff];
  return [28, ...word(value)];
}

function entry(key: readonly number[], ...values: number[]): number[] {
  return [...values.flatMap((value) => [29, ...long(value)]), ...key];
}

function index(items: readonly (readonly number[])[]): number[] {
  let end = 1;
  const ends = items.flatMap((item) => {
    end += item.length;
    return long(end);
  });
  return word(items.length).concat(4, long(1), ends, items.flat());
}

function word(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

function long(value: number): number[] {
  return [...word(value >> 16), ...word(value)];
}

function ascii(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0));
}
