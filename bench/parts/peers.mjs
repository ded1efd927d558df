// Scampi beside the other engines.
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkText } from '../check.mjs';
import { invoice } from '../documents.mjs';
import { inFolder, median, runChecked, runJob, runNode } from '../harness.mjs';
import { kilobytes, megabytes, milliseconds, printTable, ratio } from '../report.mjs';

const STARTS = 7;
/** How soon V8 optimises differs much from one process to the next. */
const [WARM_PROCESSES, EARLY_PROCESSES] = [3, 5];

export const ENGINES = { scampi: 'Scampi', takumi: 'takumi-pdf', forme: '@formepdf/html', chromium: 'Chromium' };

const LABELS = { ...ENGINES, bytecode: 'Scampi, with saved bytecode' };

async function compare(title, engines, measure) {
  const results = new Map();
  for (const engine of engines) results.set(engine, await measure(engine).catch((error) => ({ error })));
  const ours = results.get('scampi');
  if (ours?.error) process.exitCode = 1;
  const rows = [...results].map(([engine, { error, time, memory, bytes, remark = 'whole' }]) => {
    if (error) return [LABELS[engine], error.message];
    const against = ours?.time ? ratio(time / ours.time) : '';
    return [LABELS[engine], milliseconds(time), against, megabytes(memory), kilobytes(bytes), remark];
  });
  printTable(title, ['Engine', 'Time', 'Ratio', 'Peak memory', 'File', 'Text'], rows);
}

export async function measureWarm(engine, document, size, range) {
  const result = await runChecked('warm', { engine, document, size, range });
  return { ...result, time: median(result.times) };
}

async function middleProcess(engine, document, range) {
  const runs = [];
  while (runs.length < (range ? EARLY_PROCESSES : WARM_PROCESSES))
    runs.push(await measureWarm(engine, document, undefined, range));
  return runs.sort((a, b) => a.time - b.time)[runs.length >> 1];
}

export function warm(title, document, range) {
  return (engines) => compare(title, engines, (engine) => middleProcess(engine, document, range));
}

async function measureStart(engine, folder, flags) {
  const [input, output] = [join(folder, 'invoice.html'), join(folder, 'invoice.pdf')];
  const runs = [];
  let remark;
  for (let seed = 0; seed < STARTS; seed++) {
    writeFileSync(input, invoice(seed));
    runs.push(await runJob('first-pdf', { engine, input, output }, flags));
    remark = checkText(invoice(seed), output, engine) ?? remark;
  }
  const middle = (key) => median(runs.map((run) => run[key]));
  return { time: middle('toOutput'), memory: middle('memory'), bytes: statSync(output).size, remark };
}

/** Saves the bytecode for as long as the work takes. Everything else measures the package as it is installed. */
async function withBytecode(work) {
  const dist = new URL('../../dist/', import.meta.url);
  await runNode('../dist/code-cache.cjs', []);
  try {
    return await work();
  } finally {
    for (const name of readdirSync(dist)) if (name.endsWith('.cache')) rmSync(new URL(name, dist));
  }
}

export function start(flags) {
  const title = ['Process start to the first PDF', ...flags].join(', under ');
  const measure = (engine) => inFolder((folder) => measureStart(engine, folder, flags));
  return (engines) =>
    compare(
      title,
      engines.flatMap((engine) => (engine === 'scampi' ? [engine, 'bytecode'] : engine)),
      (engine) => (engine === 'bytecode' ? withBytecode(() => measure('scampi')) : measure(engine)),
    );
}
