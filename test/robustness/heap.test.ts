import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { LEAST_ELEMENT_BYTES, MemoryGuard } from '../../src/convert/pipeline/memory-guard.js';
import { useBuild } from '../support/built.js';
import { convert } from '../support/read.js';

const { dist } = useBuild();

/** A program that converts each document in turn, and prints what became of them. */
const converting = (documents: string[]) => `(async () => {
  const { htmlToPdf } = require(${JSON.stringify(join(dist, 'index.cjs'))});
  const outcomes = [];
  for (const make of [${documents.map((document) => `() => ${document}`)}]) {
    outcomes.push(await htmlToPdf(make()).then(() => 'converted', (error) => error.code + ': ' + error.message));
  }
  console.log(JSON.stringify(outcomes));
})()`;

async function run(...words: string[]): Promise<string[]> {
  return JSON.parse((await promisify(execFile)(process.execPath, words)).stdout);
}

const table = (rows: number) => `'<table>' + '<tr><td>1<td>2<td>3<td>4<td>5<td>6'.repeat(${rows})`;
const REFUSAL = expect.stringMatching(/^limit-exceeded: .* than a heap of 32 MB holds.*--max-old-space-size/);

test('what would exhaust the heap is refused, and the process goes on converting', { timeout: 120_000 }, async () => {
  const documents = [table(36_000), `'<b>a</b> '.repeat(60_000)`, `'word '.repeat(1_000_000)`, table(500)];
  expect(await run('--max-old-space-size=32', '-e', converting(documents))).toEqual([
    REFUSAL,
    REFUSAL,
    REFUSAL,
    'converted',
  ]);
});

test('a thread keeps to its own heap', { timeout: 120_000 }, async () => {
  const program = JSON.stringify(converting([`'<style>' + 'a b{top:0}'.repeat(200_000)`, table(10)]));
  const start = `new worker_threads.Worker(${program}, { eval: true, resourceLimits: { maxOldGenerationSizeMb: 32 } })`;
  expect(await run('-e', start)).toEqual([REFUSAL, 'converted']);
});

test('no element costs less than the limit assumes, and a cell costs little more', { timeout: 120_000 }, async () => {
  // The stream is read only to its first page, so the whole document is still alive.
  const program = `(async () => {
    const { htmlToPdfStream } = require(${JSON.stringify(join(dist, 'index.cjs'))});
    const alive = () => (gc(), v8.getHeapStatistics().used_heap_size);
    const row = (cell) => '<tr>' + cell.repeat(20);
    const parts = [row('<td>0'), '<i hidden></i>'.repeat(20), row('<td>1')];
    const [streams, costs] = [[], []];
    for (const part of parts) {
      const before = alive();
      const start = '<p style="break-after: page">a'.repeat(200) + (part.startsWith('<tr>') ? '<table>' : '');
      streams.push(htmlToPdfStream(start + part.repeat(1000)));
      await events.once(streams.at(-1), 'readable');
      costs.push((alive() - before) / 20_000);
    }
    console.log(JSON.stringify(costs.slice(1)));
  })()`;
  const [hidden, filled] = (await run('--expose-gc', '-e', program)).map(Number);
  expect(hidden).toBeGreaterThan(LEAST_ELEMENT_BYTES);
  // 100,000 rows of six cells are to fit in a heap of 192 MB.
  expect(filled).toBeLessThan(230);
});

test('the limit elements counts those with no content too', async () => {
  await convert('a<br>'.repeat(7), { limits: { elements: 10 } });
  await expect(convert('a<br>'.repeat(8), { limits: { elements: 10 } })).rejects.toThrow('limit elements of 10');
});

test('a heap that the program itself has filled does not fail a small conversion', () => {
  let used = 99e6;
  const guard = new MemoryGuard({ size: () => 100e6, used: () => used, isFull: () => true });
  const work = () => guard.check(0);
  expect(work).not.toThrow();
  used += 3e6;
  expect(work).toThrow('heap');
});
