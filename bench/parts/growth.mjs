// Time and bytes must grow in step with a document, and an input past a limit must be refused at once.
import { fileURLToPath } from 'node:url';
import { REFUSALS } from '../growth-cases.mjs';
import { runJob, runNode } from '../harness.mjs';
import { figure, megabytes, milliseconds, printTable, ratio } from '../report.mjs';

const FACTOR = 8;
const REFUSED_BYTES = 6e6;
const TEMPLATES = 2000;

export async function growth() {
  await longDocuments();
  await refusals();
  await manyTemplates();
}

async function longDocuments() {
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
}

async function refusals() {
  const rows = [];
  for (const name of Object.keys(REFUSALS)) {
    const { limit, time, memory } = await runJob('refusal', { name, bytes: REFUSED_BYTES });
    rows.push([name, `\`${limit}\``, milliseconds(time), megabytes(memory)]);
  }
  printTable(`Refusing ${megabytes(REFUSED_BYTES)}, in a new process`, ['Input', 'Limit', 'Time', 'Peak memory'], rows);
}

async function manyTemplates() {
  const paths = ['../../samples', '../../dist/index.mjs'].map((path) => fileURLToPath(new URL(path, import.meta.url)));
  const { output } = await runNode('many-templates.mjs', [String(TEMPLATES), ...paths], ['--expose-gc']);
  const samples = [...output.matchAll(/^(\d+) templates: (.+) resident, (.+) live$/gm)];
  printTable(
    'Memory over different templates, in one process',
    ['Templates', 'Resident', 'Live heap and buffers'],
    samples.map(([, count, resident, live]) => [figure(Number(count)), resident, live]),
  );
}
