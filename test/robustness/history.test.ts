// Only a new process has cached nothing and loaded no library, so each document is compared with its PDF from one.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { arbitraryDocument } from './arbitrary-documents.js';

const { dist } = useBuild();

const PROGRAM = `
  const { htmlToPdf } = require('./index.cjs');
  async function convert(html) {
    const warnings = [];
    const options = { systemFonts: false, limits: { pages: 40 }, onWarning: ({ message }) => warnings.push(message) };
    const digest = (pdf) => ({ sha1: require('node:crypto').createHash('sha1').update(pdf).digest('hex'), warnings });
    return htmlToPdf(html, options).then(digest, (error) => ({ error: error.message }));
  }
  (async () => {
    const results = [];
    for (const batch of JSON.parse(fs.readFileSync(0))) results.push(await Promise.all(batch.map(convert)));
    console.log(JSON.stringify(results));
  })()`;

/** Converts the batches in turn, and the documents of a batch all at once. */
function inNewProcess(batches: string[][]): { sha1?: string }[][] {
  const input = JSON.stringify(batches);
  return JSON.parse(execFileSync(process.execPath, ['-e', PROGRAM], { cwd: dist, input, encoding: 'utf8' }));
}

/** Each needs a library that is loaded on first use. Some hide that from a look at the source. */
const LIBRARY_USERS = [
  '<p style="color: oklch(60% 0.2 30)">Tea',
  '<p style="--c: from red r g b; color: rgb(var(--c))">Tea',
  '<p style="width: 20px; font-family: Wingdings">üJ-lØü/§',
  `<img alt="${'مرحبا '.repeat(400)}">`,
  String.raw`<style>p::before { content: "\5e9\5dc\5d5\5dd  12 \65e5\672c" }</style><p style="width: 20px">`,
  '<p>مرحبا 日本',
];

/** These share a sheet, a word or a drawing, and differ in what a cache might leave out of its key. */
const NEAR_TWINS = ['', '<!doctype html><html lang="tr" dir="rtl" style="font: italic 20px Arial; color: red">'].map(
  (start) => `${start}<style>p { margin: 1rem; width: 90; text-transform: uppercase }</style>
    <p>(office) 12.50</p><svg><path d="M0 0L9 9H0z" fill="currentColor"/></svg>`,
);

test('a document’s PDF and warnings do not depend on those before it or beside it', { timeout: 0 }, () => {
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const numRuns = Number(process.env.FUZZ_RUNS ?? 50);
  const random = fc.sample(arbitraryDocument, { seed, numRuns, unbiased: true });
  const documents = [...LIBRARY_USERS, ...NEAR_TWINS, ...random];
  const [together, ...afterwards] = inNewProcess([documents, ...documents.toReversed().map((html) => [html])]);
  const last = afterwards.flat().reverse();
  expect(together.filter(({ sha1 }) => sha1).length).toBeGreaterThan(documents.length * 0.85);

  for (const [index, html] of documents.entries()) {
    expect(last[index], html).toEqual(together[index]);
    // A process for each random document would take too long.
    const isChosen = index < documents.length - random.length || index % 8 === 0;
    if (isChosen) expect.soft(together[index], html).toEqual(inNewProcess([[html]])[0][0]);
  }
});
