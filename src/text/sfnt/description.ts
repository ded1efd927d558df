// Reads the tables name, OS/2 and fvar: https://learn.microsoft.com/en-us/typography/opentype/spec/
import type { FontTables, Table } from './tables.js';

export type Range = readonly [min: number, max: number];

/** What font matching compares. A face that is not variable has ranges of one value. */
export interface FaceTraits {
  readonly weight: Range;
  readonly stretch: Range;
  readonly style: 'normal' | 'italic' | 'oblique';
}

export interface VariationAxis {
  readonly tag: string;
  readonly range: Range;
  readonly initial: number;
}

/** A face's names, traits and axes, as its file states them. */
export interface FaceDescription extends FaceTraits {
  /** In lower case, in each language that the font gives. */
  readonly families: readonly string[];
  /** The full and PostScript names in lower case, which `local()` matches. */
  readonly localNames: readonly string[];
  readonly postscriptName: string;
  readonly axes: readonly VariationAxis[];
}

const NAME = { family: 1, full: 4, postscript: 6, typographicFamily: 16 };
const STRETCH_OF_WIDTH_CLASS = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];

export function describeFace(tables: FontTables): FaceDescription {
  const name = tables.optional('name');
  const os2 = tables.optional('OS/2');
  const macStyle = tables.required('head').u16(44);
  const axes = readAxes(tables.optional('fvar'));
  const lowerCaseNames = (...ids: number[]): string[] => [
    ...new Set(ids.flatMap((id) => readNames(name, id)).map((text) => text.toLowerCase())),
  ];
  const range = (tag: string, value: number): Range => axes.find((axis) => axis.tag === tag)?.range ?? [value, value];
  const slanted = (macStyle & 2) !== 0 || ((os2?.u16(62) ?? 0) & 0x201) !== 0;
  return {
    families: lowerCaseNames(NAME.typographicFamily, NAME.family),
    localNames: lowerCaseNames(NAME.full, NAME.postscript),
    postscriptName:
      readNames(name, NAME.postscript)[0]
        ?.replace(/[^\w.+-]/g, '')
        .slice(0, 63) || 'Unnamed',
    weight: range('wght', os2?.u16(4) || (macStyle & 1 ? 700 : 400)),
    stretch: range('wdth', STRETCH_OF_WIDTH_CLASS[os2?.u16(6) ?? 0] ?? 100),
    style: slanted ? 'italic' : 'normal',
    axes,
  };
}

const MAX_NAME_BYTES = 256;
const MACINTOSH = 1;

function readNames(name: Table | undefined, id: number): string[] {
  const names: string[] = [];
  for (let record = 6; name && record < 6 + 12 * name.u16(2); record += 12) {
    if (name.u16(record + 6) !== id) continue;
    const start = name.u16(4) + name.u16(record + 10);
    const bytes = name.bytes.subarray(start, start + Math.min(name.u16(record + 8), MAX_NAME_BYTES));
    const units =
      name.u16(record) === MACINTOSH
        ? bytes
        : Array.from({ length: bytes.length >> 1 }, (_, index) => name.u16(start + 2 * index));
    names.push(String.fromCharCode(...units));
  }
  return names;
}

function readAxes(fvar: Table | undefined): VariationAxis[] {
  if (!fvar) return [];
  return Array.from({ length: fvar.u16(8) }, (_, index) => {
    const at = fvar.u16(4) + index * fvar.u16(10);
    return { tag: fvar.tag(at), range: [fvar.fixed(at + 4), fvar.fixed(at + 12)], initial: fvar.fixed(at + 8) };
  });
}

/** Of several permissions the most generous counts: https://learn.microsoft.com/en-us/typography/opentype/spec/os2#fstype */
export function forbidsEmbedding(tables: FontTables): boolean {
  const [usage, restricted, bitmapsOnly] = [0xe, 0x2, 0x200];
  const os2 = tables.optional('OS/2');
  const fsType = os2 && os2.bytes.length >= 10 ? os2.u16(8) : 0;
  return (fsType & usage) === restricted || ((fsType & bitmapsOnly) !== 0 && tables.hasOutlines);
}
