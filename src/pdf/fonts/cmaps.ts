// ISO 32000-2 §9.7.5 (CMaps) and §9.10.3 (ToUnicode CMaps): https://www.pdfa.org/resource/iso-32000-pdf/
import { latin1 } from '../../core/bytes.js';
import type { PdfFile } from '../file/pdf-file.js';
import { hex, utf16 } from '../file/syntax.js';

const ENTRIES_PER_BLOCK = 100;

/** What a code without text maps to. Left unmapped, some readers would invent a character; all ignore this one. */
const NO_TEXT = '\u200b';
/** ISO 19005-2 §6.2.11.7.2 and ISO 14289-1 §7.21.7. */
const FORBIDDEN = /[\0\ufeff\ufffe]/g;

/** Writes the map from each code to the text that it stands for (ISO 32000-2 §9.10.3). */
export function writeToUnicode(file: PdfFile, texts: readonly string[], codeDigits: 2 | 4 = 4): number {
  const allowed = file.conformance ? texts.map((text) => text.replace(FORBIDDEN, '')) : texts;
  const targets = allowed.map((text) => `<${utf16(text || NO_TEXT)}>`);
  return file.addStream('', cmap('Adobe-Identity-UCS', 'UCS', 2, blocks('bfchar', targets, codeDigits), codeDigits));
}

/** Writes the map from each code to its CID (§9.7.5.3). */
export function writeEncoding(file: PdfFile, cmapName: string, cids: readonly number[]): number {
  // Strings are encrypted only inside object streams, so these go in an object of their own.
  const entries = `/Type/CMap/CMapName/${cmapName}/CIDSystemInfo ${file.share(systemInfo('Identity'))} 0 R`;
  return file.addStream(entries, cmap(cmapName, 'Identity', 1, blocks('cidchar', cids)));
}

export function systemInfo(ordering: string): string {
  return `<</Registry(Adobe)/Ordering(${ordering})/Supplement 0>>`;
}

function blocks(operator: string, targets: readonly (string | number)[], codeDigits: 2 | 4 = 4): string {
  let text = '';
  for (let start = 0; start < targets.length; start += ENTRIES_PER_BLOCK) {
    const end = Math.min(start + ENTRIES_PER_BLOCK, targets.length);
    text += `${end - start} begin${operator}\n`;
    for (let code = start; code < end; code++) text += `<${hex(code, codeDigits)}> ${targets[code]}\n`;
    text += `end${operator}\n`;
  }
  return text;
}

function cmap(cmapName: string, ordering: string, type: number, mappings: string, codeDigits: 2 | 4 = 4): Uint8Array {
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
