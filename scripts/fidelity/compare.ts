// npm run fidelity -- [--out FOLDER] FILE_OR_FOLDER…
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { htmlFilesAt } from './fixtures.js';
import { drawPage, requireMuPdf, writeSideBySide } from './pictures.js';
import { type Chromium, printWithScampi, withChromium } from './printers.js';
import { reftestFailure } from './reftest.js';
import { matches, type Scores, score, TO_MATCH } from './scores.js';

const USAGE = 'Usage: npm run fidelity -- [--out FOLDER] FILE_OR_FOLDER…';
const MEASURES = Object.keys(TO_MATCH) as (keyof typeof TO_MATCH)[];

interface Result {
  passes: boolean;
  detail: string;
  /** A reftest has none. */
  scores?: Scores;
}

/** npm runs a script in the package's root, and names the folder where the user stood. */
const fromUser = (path: string): string => resolve(process.env.INIT_CWD ?? '', path);
const percent = (share: number): string => `${(Math.floor(share * 1000) / 10).toFixed(1)}%`;

export async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: { out: { type: 'string' } }, allowPositionals: true });
  if (positionals.length === 0) throw new Error(USAGE);
  const inputs = positionals.map(fromUser).flatMap((path) => {
    const files = htmlFilesAt(path).filter((file) => file === path || !/\.ref\.html?$/.test(file));
    if (files.length === 0) throw new Error(`There is no HTML file in ${path}`);
    return files;
  });
  requireMuPdf();
  const out = values.out ? fromUser(values.out) : resolve('fidelity-report');
  const root = commonFolder(inputs);
  const results: Result[] = [];
  await withChromium(async (chromium) => {
    for (const file of inputs) {
      const name = relative(root, file);
      const result = await judge(file, join(out, name.replace(/\.html?$/, '')), chromium).catch(
        (error: Error): Result => ({ passes: false, detail: error.message }),
      );
      console.log(`${result.passes ? 'ok  ' : 'FAIL'}  ${name}  ${result.detail}`.trimEnd());
      results.push(result);
    }
    console.log(`\n${results.filter(({ passes }) => passes).length} of ${results.length} match ${chromium.name}.`);
  });
  printMeans(results.flatMap(({ scores }) => scores ?? []));
  console.log(`PDFs and pictures are in ${out}. Chromium is on the left, and Scampi on the right.`);
  return results.every(({ passes }) => passes) ? 0 : 1;
}

function commonFolder(files: string[]): string {
  let folder = dirname(files[0]);
  while (files.some((file) => relative(folder, file).startsWith('..'))) folder = dirname(folder);
  return folder;
}

/** Writes its files to paths that start with `stem`. */
async function judge(file: string, stem: string, chromium: Chromium): Promise<Result> {
  mkdirSync(dirname(stem), { recursive: true });
  const save = (suffix: string, pdf: Uint8Array) => {
    writeFileSync(`${stem}.${suffix}.pdf`, pdf);
    return `${stem}.${suffix}.pdf`;
  };
  const warnings = new Set<string>();
  const ours = save('scampi', await printWithScampi(file, ({ code }) => warnings.add(code)));
  const theirs = save('chromium', await chromium.print(file));

  const referenceFile = file.replace(/\.html?$/, '.ref$&');
  if (referenceFile !== file && existsSync(referenceFile)) {
    const reference = save('ref.scampi', await printWithScampi(referenceFile));
    const [test, expected, inChromium] = [ours, reference, theirs].map((pdf) => drawPage(pdf, 1));
    writeSideBySide(`${stem}.png`, [inChromium, expected, test]);
    const failure = reftestFailure(test, expected, inChromium);
    return { passes: !failure, detail: failure ?? '' };
  }

  const scores = await score(ours, theirs);
  for (let page = 1; page <= Math.max(scores.pages, scores.chromiumPages); page++) {
    const draw = (pdf: string, count: number) => (page <= count ? drawPage(pdf, page, { smooth: true }) : undefined);
    writeSideBySide(`${stem}.${page}.png`, [draw(theirs, scores.chromiumPages), draw(ours, scores.pages)]);
  }
  const details = MEASURES.map((measure) => `${measure} ${percent(scores[measure])}`);
  if (scores.pages !== scores.chromiumPages) details.push(`pages ${scores.pages}, Chromium's ${scores.chromiumPages}`);
  else if (!scores.hasSamePages) details.push('page sizes differ');
  if (warnings.size > 0) details.push(`warnings: ${[...warnings].join(', ')}`);
  return { passes: matches(scores), detail: details.join('  '), scores };
}

function printMeans(all: Scores[]): void {
  if (all.length < 2) return;
  for (const measure of MEASURES) {
    const shares = all.map((scores) => scores[measure]);
    const mean = shares.reduce((sum, share) => sum + share) / shares.length;
    console.log(`${measure}: mean ${percent(mean)}, lowest ${percent(Math.min(...shares))}`);
  }
}
