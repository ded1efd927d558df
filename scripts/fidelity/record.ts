// npm run fidelity:record -- [--all] [--ours] [FILE_OR_FOLDER…]
import { parseArgs } from 'node:util';
import { FIXTURES, hasExcuse, htmlFilesAt, problemsOf, readRecord, summarize, writeRecord } from './fixtures.js';
import { readPositions } from './positions.js';
import { printWithScampi, withChromium } from './printers.js';

export async function main(args: string[]): Promise<number> {
  const options = { all: { type: 'boolean' }, ours: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const files = (positionals.length > 0 ? positionals : [FIXTURES]).flatMap(htmlFilesAt);
  const wanted = files.filter((file) => values.all || !readRecord(file, 'chromium'));
  if (wanted.length > 0) {
    await withChromium(async ({ name, print }) => {
      for (const file of wanted) writeRecord(file, 'chromium', name, await readPositions(await print(file)));
    });
  }

  let failures = 0;
  for (const file of files) {
    const ours = await readPositions(await printWithScampi(file));
    if (values.ours && hasExcuse(file)) writeRecord(file, 'scampi', 'Scampi', ours);
    const problems = problemsOf(file, ours);
    if (problems.length === 0) continue;
    failures++;
    console.log([file, ...summarize(problems, 6)].join('\n  '));
  }
  console.log(`Asked Chromium for ${wanted.length} of ${files.length} fixtures. ${failures} fail.`);
  return failures > 0 ? 1 : 0;
}
