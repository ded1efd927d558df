// ISO 32000-2 §9.7.5 (CMaps) and §9.10.3 (ToUnicode CMaps): https://www.pdfa.org/resource/iso-32000-pdf/
import { latin1 } from '../../core/bytes.js';
import { hex, utf16 } from '../file/syntax.js';

const ENTRIES_PER_BLOCK = 100;

/** What a code without text maps to. Left unmapped, some readers would invent a character; all ignore this one. */
const NO_TEXT = '\u200b';
/** ISO 19005-2 §6.2.11.7.2 and ISO 14289-1 §7.21.7. */
const FORBIDDEN = /[\0\ufeff\ufffe]/g;

/** The map from each code in use to the text that it stands for (§9.10.3). `isStrict` is for PDF/A and PDF/UA. */
export function toUnicodeCMap(
  texts: readonly (string | undefined)[],
  codeDigits: 2 | 4,
  isStrict: boolean,
): Uint8Array {
  const targets = texts.map((text) =>
    text === undefined ? undefined : `<${utf16((isStrict ? text.replace(FORBIDDEN, '') : text) || NO_TEXT)}>`,
  );
  return cmap('Adobe-Identity-UCS', 'UCS', 2, blocks('bfchar', targets, codeDigits), codeDigits);
}

/** The map from each code in use to its CID (§9.7.5.3). */
export function encodingCMap(cmapName: string, cids: readonly (number | undefined)[]): Uint8Array {
  return cmap(cmapName, 'Identity', 1, blocks('cidchar', cids, 4), 4);
}

export function systemInfo(ordering: string): string {
  return `<</Registry(Adobe)/Ordering(${ordering})/Supplement 0>>`;
}

function blocks(operator: string, targets: readonly (string | number | undefined)[], codeDigits: 2 | 4): string {
  const lines = targets.flatMap((target, code) =>
    target === undefined ? [] : `<${hex(code, codeDigits)}> ${target}\n`,
  );
  let text = '';
  for (let start = 0; start < lines.length; start += ENTRIES_PER_BLOCK) {
    const block = lines.slice(start, start + ENTRIES_PER_BLOCK);
    text += `${block.length} begin${operator}\n${block.join('')}end${operator}\n`;
  }
  return text;
}

function cmap(cmapName: string, ordering: string, type: number, mappings: string, codeDigits: 2 | 4): Uint8Array {
  return latin1(`/CIDInit /ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo ${systemInfo(ordering)} def
/CMapName /${cmapName} def
/CMapType ${type} def
1 begincodespacerange
<${'0'.repeat(codeDigits)}> <${'f'.repeat(codeDigits)}>
endcodespacerange
${mappings}endcmap
CMapName currentdict /CMap defineresource pop
end
end`);
}
