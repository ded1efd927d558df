// ISO 32000-2 §9.7 (composite fonts) and §9.8 (font descriptors): https://www.pdfa.org/resource/iso-32000-pdf/
import { sharedCache } from '../../core/caches.js';
import type { Platform } from '../../core/platform.js';
import type { Typeface } from '../../graphics/glyphs.js';
import { Digest } from '../file/digest.js';
import type { PdfFile } from '../file/pdf-file.js';
import { name, number, numbers, reference } from '../file/syntax.js';
import { encodingCMap, systemInfo, toUnicodeCMap } from './cmaps.js';
import { glyphWidth } from './pdf-font.js';

const SYMBOLIC = 4;
const ITALIC = 64;

/** The lists are by code. A code that is not used has a negative glyph. */
export interface FontUse {
  readonly typeface: Typeface;
  readonly glyphs: readonly number[];
  readonly texts: readonly string[];
}

/** All of a font but the numbers of its objects. Its streams are compressed. */
interface FontParts {
  /** Six capitals that tell this subset from others of its typeface. */
  readonly tag: string;
  readonly baseFont: string;
  readonly descriptor: string;
  readonly widths: string;
  readonly program: Uint8Array;
  /** Before compression. */
  readonly programLength: number;
  readonly toUnicode: Uint8Array;
  /** By code, the glyph's number in the subset. */
  readonly subsetGlyphs: readonly (number | undefined)[];
  /** For TrueType, the same as a stream. */
  readonly glyphMap: Uint8Array | undefined;
}

const BYTES_PER_CODE = 50;

const fonts = sharedCache<string, FontParts>(
  'fontSubsets',
  ({ program, subsetGlyphs }, key) => program.length + BYTES_PER_CODE * subsetGlyphs.length + 2 * key.length + 2000,
);
/** A number for each typeface, so that the cache's keys do not keep it in memory. */
const serials = new WeakMap<Typeface, number>();
let nextSerial = 0;

/** Writes a font's objects. `id` is the number of the one that pages refer to. */
export function embedFont(file: PdfFile, id: number, use: FontUse, platform: Platform): void {
  const { typeface, glyphs, texts } = use;
  if (!serials.has(typeface)) serials.set(typeface, nextSerial++);
  const isStrict = file.conformance !== undefined;
  const key = JSON.stringify([serials.get(typeface), isStrict, glyphs, texts]);
  const parts = fonts.get(key) ?? fonts.set(key, partsOf(use, isStrict, platform));
  const { baseFont, program, glyphMap } = parts;
  const addDeflated = (entries: string, bytes: Uint8Array): number =>
    file.addEncodedStream(`${entries}/Filter/FlateDecode`, bytes);
  const programEntry = glyphMap
    ? `/FontFile2 ${reference(addDeflated(`/Length1 ${parts.programLength}`, program))}`
    : `/FontFile3 ${reference(addDeflated('/Subtype/CIDFontType0C', program))}`;
  const descriptor = file.add(`<<${parts.descriptor}${programEntry}>>`);
  // In TrueType each code is a CID, and a table leads from it to the glyph. In CFF each glyph is a CID.
  const subtype = glyphMap ? `/CIDFontType2/CIDToGIDMap ${reference(addDeflated('', glyphMap))}` : '/CIDFontType0';
  const encoding = glyphMap ? '/Identity-H' : reference(writeEncoding(file, `${parts.tag}-${id}-H`, parts));
  const descendant = file.add(
    `<</Type/Font/Subtype${subtype}/W[${parts.widths}]/BaseFont${baseFont}/CIDSystemInfo${systemInfo('Identity')}` +
      `/FontDescriptor ${reference(descriptor)}>>`,
  );
  file.add(
    `<</Type/Font/Subtype/Type0/BaseFont${baseFont}/Encoding ${encoding}/DescendantFonts[${reference(descendant)}]` +
      `/ToUnicode ${reference(addDeflated('', parts.toUnicode))}>>`,
    id,
  );
}

function writeEncoding(file: PdfFile, cmapName: string, { subsetGlyphs }: FontParts): number {
  // Strings are encrypted only inside object streams, so these go in an object of their own.
  const entries = `/Type/CMap/CMapName/${cmapName}/CIDSystemInfo ${file.share(systemInfo('Identity'))} 0 R`;
  return file.addStream(entries, encodingCMap(cmapName, subsetGlyphs));
}

function partsOf({ typeface, glyphs, texts }: FontUse, isStrict: boolean, platform: Platform): FontParts {
  const sorted = [...new Set(glyphs)].filter((glyph) => glyph >= 0).sort((a, b) => a - b);
  const { format, bytes } = typeface.subset(sorted);
  const numberOf = new Map(sorted.map((glyph, index) => [glyph, index]));
  const subsetGlyphs = glyphs.map((glyph) => numberOf.get(glyph));
  const tag = subsetTag(bytes);
  const baseFont = name(`${tag}+${typeface.postscriptName.slice(0, 100)}`);
  const usedTexts = texts.map((text, code) => (glyphs[code] < 0 ? undefined : text));
  // A copy, since the compressor's result may be a view of a much larger buffer.
  const deflated = (stream: Uint8Array): Uint8Array => new Uint8Array(platform.deflate(stream));
  return {
    tag,
    baseFont,
    descriptor: descriptorEntries(typeface, baseFont),
    widths: widthRuns(typeface, format === 'truetype' ? glyphs : sorted),
    program: deflated(bytes),
    programLength: bytes.length,
    toUnicode: deflated(toUnicodeCMap(usedTexts, 4, isStrict)),
    subsetGlyphs,
    glyphMap: format === 'truetype' ? deflated(glyphTable(subsetGlyphs)) : undefined,
  };
}

function subsetTag(bytes: Uint8Array): string {
  const digits = new Digest().add(bytes).toString();
  let tag = '';
  for (let at = 0; at < 12; at += 2)
    tag += String.fromCharCode(65 + (Number.parseInt(digits.slice(at, at + 2), 16) % 26));
  return tag;
}

function descriptorEntries(typeface: Typeface, baseFont: string): string {
  const units = (ems: number): number => Math.round(ems * 1000);
  return (
    `/Type/FontDescriptor/FontName${baseFont}/Flags ${SYMBOLIC | (typeface.italicAngle ? ITALIC : 0)}` +
    `/FontBBox${numbers(typeface.boundingBox.map(units))}/ItalicAngle ${number(typeface.italicAngle)}` +
    `/Ascent ${number(units(typeface.ascent))}/Descent ${number(-units(typeface.descent))}` +
    `/CapHeight ${number(units(typeface.capHeight))}/StemV 80`
  );
}

/** §9.7.4.3: each run of CIDs in use, as its first CID and its widths. */
function widthRuns(typeface: Typeface, glyphsByCid: readonly number[]): string {
  let runs = '';
  glyphsByCid.forEach((glyph, cid) => {
    if (glyph < 0) return;
    runs += `${glyphsByCid[cid - 1] >= 0 ? ' ' : `${cid}[`}${glyphWidth(typeface, glyph)}`;
    if (!(glyphsByCid[cid + 1] >= 0)) runs += ']';
  });
  return runs;
}

function glyphTable(subsetGlyphs: FontParts['subsetGlyphs']): Uint8Array {
  const table = new Uint8Array(2 * (subsetGlyphs.findLastIndex((glyph) => glyph !== undefined) + 1));
  for (let at = 0; at < table.length; at += 2) {
    const glyph = subsetGlyphs[at / 2] ?? 0;
    table[at] = glyph >> 8;
    table[at + 1] = glyph;
  }
  return table;
}
