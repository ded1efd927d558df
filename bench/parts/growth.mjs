// Time and bytes must grow in step with a document, and an input past a limit must be refused at once.
import { REFUSALS } from '../growth-cases.mjs';
import { runJob } from '../harness.mjs';
import { figure, megabytes, milliseconds, printTable, ratio } from '../report.mjs';

const FACTOR = 8;
const REFUSED_BYTES = 6e6;

export async function growth() {
  const { cases } = await runJob('growth', { factor: FACTOR }, ['--expose-gc']);
  printTable(
    `N parts and ${FACTOR} times as many: linear growth is ${FACTOR}×, and quadratic ${FACTOR ** 2}×`,
    ['Parts', 'N', 'Time at N', `At ${FACTOR} N`, 'Growth', 'Growth of the file'],
    cases.map(({ name, few, many }) => [
      name,
      figure(few.count),
      milliseconds(few.time),
      milliseconds(many.time),
      ratio(many.time / few.time),
      ratio(many.bytes / few.bytes),
    ]),
  );

  const refusals = [];
  for (const name of Object.keys(REFUSALS)) {
    const { limit, time, memory } = await runJob('refusal', { name, bytes: REFUSED_BYTES });
    refusals.push([name, `\`${limit}\``, milliseconds(time), megabytes(memory)]);
  }
  printTable(
    `Refusing ${megabytes(REFUSED_BYTES)}, in a new process`,
    ['Input', 'Limit', 'Time', 'Peak memory'],
    refusals,
  );
}
