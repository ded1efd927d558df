// Scampi beside the other engines.
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkText } from '../check.mjs';
import { invoice } from '../documents.mjs';
import { inFolder, median, runChecked, runJob, runNode } from '../harness.mjs';
import { kilobytes, megabytes, milliseconds, printTable, ratio } from '../report.mjs';

const STARTS = 11;
/** How soon V8 optimises differs much from one process to the next. */
const [WARM_PROCESSES, EARLY_PROCESSES] = [3, 5];

export const ENGINES = { scampi: 'Scampi', takumi: 'takumi-pdf', forme: '@formepdf/html', chromium: 'Chromium' };

const LABELS = { ...ENGINES, bytecode: 'Scampi, with saved bytecode' };

/** The process with the middle time, with any remark that one of them got. An error in one stands for all. */
function middleOf(runs) {
  const middle = runs.find(({ error }) => error) ?? runs.toSorted((a, b) => a.time - b.time)[runs.length >> 1];
  return { ...middle, remark: runs.find(({ remark }) => remark)?.remark };
}

/** The engines take turns, since the machine's speed drifts from one minute to the next. */
async function compare(title, engines, rounds, measure) {
  const runs = new Map(engines.map((engine) => [engine, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [engine, own] of runs) own.push(await measure(engine, round).catch((error) => ({ error })));
  }
  const results = new Map([...runs].map(([engine, own]) => [engine, middleOf(own)]));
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

export function warm(title, document, range) {
  const rounds = range ? EARLY_PROCESSES : WARM_PROCESSES;
  return (engines) => compare(title, engines, rounds, (engine) => measureWarm(engine, document, undefined, range));
}

async function measureStart(engine, seed, folder, flags) {
  const [input, output] = [join(folder, 'invoice.html'), join(folder, 'invoice.pdf')];
  writeFileSync(input, invoice(seed));
  const { toOutput, memory } = await runJob('first-pdf', { engine, input, output }, flags);
  return { time: toOutput, memory, bytes: statSync(output).size, remark: checkText(invoice(seed), output, engine) };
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
  const measure = (engine, seed) => inFolder((folder) => measureStart(engine, seed, folder, flags));
  return (engines) =>
    compare(
      title,
      engines.flatMap((engine) => (engine === 'scampi' ? [engine, 'bytecode'] : engine)),
      STARTS,
      (engine, seed) => (engine === 'bytecode' ? withBytecode(() => measure('scampi', seed)) : measure(engine, seed)),
    );
}
