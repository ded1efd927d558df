// npm run fidelity:pictures -- [--ours] [KIND_OR_CASE…]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CASES } from '../../test/paint/pictures/cases.js';
import { picturesOf, writePicture } from '../../test/paint/pictures/picture.js';
import { printWithScampi, withChromium } from './printers.js';

export async function main(args: string[]): Promise<number> {
  const options = { ours: { type: 'boolean' } } as const;
  const { values, positionals: names } = parseArgs({ args, options, allowPositionals: true });
  const wanted = CASES.filter(({ name }) => names.length === 0 || names.some((start) => name.startsWith(start)));
  if (wanted.length === 0) throw new Error(`No case in test/paint/pictures starts with ${names.join(' or ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'scampi-pictures-'));
  try {
    await withChromium(async ({ print }) => {
      for (const { name, html, reference, held } of wanted) {
        const file = join(folder, 'case.html');
        writeFileSync(file, html);
        const pictures = await picturesOf(await print(file));
        if (pictures.length !== 1) throw new Error(`${name} takes ${pictures.length} pages in Chromium, not one.`);
        writePicture(reference, pictures[0]);
        if (values.ours && held) writePicture(held, (await picturesOf(await printWithScampi(file)))[0]);
      }
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(`Recorded ${wanted.length} pictures.`);
  return 0;
}
