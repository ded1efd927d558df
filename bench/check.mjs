import { execFileSync } from 'node:child_process';

function wordsOf(text) {
  return text.normalize('NFKC').match(/\S+/g) ?? [];
}

/**
 * Poppler must find each word of the document in the PDF, as often as the document has it. If it does not, this
 * throws for Scampi, and gives a remark for another engine, whose time is still worth knowing.
 */
export function checkText(html, path, engine = 'scampi') {
  const found = new Map();
  const text = execFileSync('pdftotext', ['-q', '-raw', path, '-'], { encoding: 'utf8', maxBuffer: 2 ** 30 });
  for (const word of wordsOf(text)) found.set(word, (found.get(word) ?? 0) + 1);
  const expected = wordsOf(html.slice(html.lastIndexOf('<body>')).replace(/<[^>]*>/g, ' '));
  const lost = expected.filter((word) => !(found.set(word, found.get(word) - 1).get(word) >= 0));
  if (lost.length === 0) return undefined;
  const remark = `${lost.length} of ${expected.length} words not found`;
  if (engine === 'scampi') throw new Error(`${remark}, such as "${lost[0]}"`);
  return remark;
}
