// `npm run generated`: converts generated documents, and lists those with a fault that nothing reported.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { businessDocument, SLIDES, slideOf } from '../../test/generated/business-document.js';
import { judge } from '../../test/generated/read-back.js';

const FOLDER = 'fidelity-report/generated';

export async function main(words: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args: words,
    allowPositionals: true,
    options: { from: { type: 'string', default: '0' } },
  });
  const [count, first] = [Number(positionals[0] ?? 1000), Number(values.from)];
  if (!(count > 0 && first >= 0)) throw new Error('Usage: npm run generated -- [COUNT] [--from NUMBER]');
  const counts = { right: 0, reported: 0, unreported: 0, failed: 0 };
  for (let number = first; number < first + count; number++) {
    const document = businessDocument(Math.floor(number / SLIDES), slideOf(number));
    const verdict = await judge(document).catch((error: Error) => error);
    const problem =
      verdict instanceof Error ? verdict.message : verdict.unreported.map((fault) => JSON.stringify(fault))[0];
    if (verdict instanceof Error) counts.failed++;
    else counts[problem ? 'unreported' : verdict.faults.length > 0 ? 'reported' : 'right']++;
    if (!problem) continue;
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(
      `${FOLDER}/${number}.html`,
      `${document.html}<!-- options: ${JSON.stringify(document.options)} -->\n`,
    );
    console.log(`${FOLDER}/${number}.html: ${problem}`);
  }
  const { right, reported, unreported, failed } = counts;
  console.log(`${count} documents: ${right} right, ${reported} reported, ${unreported} unreported, ${failed} failed`);
  return unreported + failed > 0 ? 1 : 0;
}
