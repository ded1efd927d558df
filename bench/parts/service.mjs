// The service beside the pool that it runs. docs/service.md has the method.
import { runChecked } from '../harness.mjs';
import { CLIENTS } from '../load.mjs';
import { figure, megabytes, milliseconds, printTable, ratio } from '../report.mjs';

const WAYS = { pool: 'The pool alone', json: 'POST /pdf', form: "Gotenberg's form" };

export async function service(seconds) {
  if (!(seconds > 0 && seconds <= 150)) throw new Error('--seconds must be above 0, and at most 150.');
  const runs = [];
  for (const [way, name] of Object.entries(WAYS))
    runs.push({ name, ...(await runChecked('load', { way, seconds, document: 'invoice', engine: 'scampi' })) });

  printTable(
    `${CLIENTS} clients for ${seconds} seconds`,
    ['Way in', 'Invoices a second', 'Ratio', 'Median wait', '99th percentile', 'Bad', 'Endless', 'Wrong answers'],
    runs.map(({ name, good, median, slow, bad, endless, failures }) => [
      name,
      figure(good / seconds),
      ratio(good / runs[0].good),
      milliseconds(median),
      milliseconds(slow),
      ...[bad, endless, failures.length].map((count) => figure(count)),
    ]),
  );
  const times = runs[0].memory.map((_, index, all) => `${figure((seconds * index) / (all.length - 1))} s`);
  printTable(
    'Resident memory under that load',
    ['Way in', ...times],
    runs.map(({ name, memory }) => [name, ...memory.map((bytes) => megabytes(bytes))]),
  );
  const failures = new Set(runs.flatMap(({ name, failures }) => failures.map((failure) => `${name}, ${failure}`)));
  if (failures.size > 0) throw new Error(`Some answers were wrong:\n${[...failures].join('\n')}`);
}
