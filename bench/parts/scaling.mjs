// Scampi against itself, as the work grows.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkText } from '../check.mjs';
import { order, times } from '../data.mjs';
import { invoice, invoiceTemplate } from '../documents.mjs';
import { inFolder, runChecked, runNode } from '../harness.mjs';
import { figure, kilobytes, megabytes, milliseconds, printTable, ratio } from '../report.mjs';
import { measureWarm } from './peers.mjs';

const BATCH = 5000;

export async function rows() {
  const table = [];
  let before;
  for (const size of [1000, 10_000, 100_000]) {
    const { time, memory, bytes } = await runChecked('stream', { document: 'statement', size });
    table.push([figure(size), milliseconds(time), before && ratio(time / before), megabytes(memory), kilobytes(bytes)]);
    before = time;
  }
  printTable('A long statement, streamed', ['Rows', 'Time', 'Growth', 'Peak memory', 'File'], table);
}

export async function nesting() {
  const [flat, nested] = [await measureWarm('scampi', 'tables', 1), await measureWarm('scampi', 'tables', 10)];
  const row = (name, { time }) => [name, milliseconds(time), ratio(time / flat.time)];
  printTable('300 tables', ['Nesting', 'Time', 'Ratio'], [row('Flat', flat), row('Ten deep', nested)]);
}

export async function memory() {
  const { samples } = await runChecked('endurance', { document: 'invoice', count: 20_000, step: 2000 }, [
    '--expose-gc',
  ]);
  printTable(
    'Memory over different invoices, in one process',
    ['Invoices', 'Live heap and buffers', 'Resident'],
    samples.map(({ seed, heapUsed, external, rss }) => [
      figure(seed),
      megabytes(heapUsed + external, 1),
      megabytes(rss),
    ]),
  );
}

/** One thread is not one core: V8 compiles and collects garbage on others. So the process is held to its cores. */
const BATCH_SETUPS = [
  { cores: 1, threads: 1 },
  { cores: 2, threads: 1 },
  { cores: 2, threads: 2 },
];

async function batchRate({ cores, threads }, folder) {
  const [template, data, out] = ['invoice.html', 'orders.jsonl', 'out'].map((name) => join(folder, name));
  writeFileSync(template, invoiceTemplate());
  writeFileSync(data, times(BATCH, (seed) => JSON.stringify(order(seed))).join('\n'));
  const words = ['batch', template, '--data', data, '--out', `${out}/{{id}}.pdf`, '--threads', String(threads)];
  const { toEnd } = await runNode('../dist/html2pdf.js', words, [], ['taskset', '-c', `0-${cores - 1}`]);
  const written = readdirSync(out).length;
  if (written !== BATCH) throw new Error(`The batch wrote ${written} files of ${BATCH}.`);
  for (let seed = 0; seed < BATCH; seed += 100) checkText(invoice(seed), join(out, `${order(seed).id}.pdf`));
  return (1000 * BATCH) / toEnd;
}

export async function batch() {
  const rates = [];
  for (const setup of BATCH_SETUPS) rates.push(await inFolder((folder) => batchRate(setup, folder)));
  printTable(
    `html2pdf batch, ${figure(BATCH)} invoices`,
    ['Cores', 'Threads', 'Invoices a second', 'Ratio', 'A million take'],
    rates.map((rate, index) => [
      String(BATCH_SETUPS[index].cores),
      String(BATCH_SETUPS[index].threads),
      figure(rate),
      ratio(rate / rates[0]),
      `${figure(1e6 / 60 / rate)} min`,
    ]),
  );
}
