// node run.mjs [PART…] [ENGINE…] [--seconds=N]: all of each by default. docs/performance.md has the method.
import { execFileSync } from 'node:child_process';
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { growth } from './parts/growth.mjs';
import { longTable } from './parts/long-table.mjs';
import { ENGINES, start, warm } from './parts/peers.mjs';
import { batch, memory, nesting, rows } from './parts/scaling.mjs';
import { service } from './parts/service.mjs';
import { twins } from './parts/twins.mjs';

const { positionals: words, values } = parseArgs({
  options: { seconds: { type: 'string', default: '60' } },
  allowPositionals: true,
});

const PARTS = {
  invoice: warm('A 10-row invoice with a logo, warm', 'invoice'),
  statement: warm('A 1,000-row statement, warm', 'statement'),
  'early-invoice': warm('The invoice, conversions 41 to 80 of a new process', 'invoice', [41, 80]),
  'early-statement': warm('The statement, conversions 3 to 5 of a new process', 'statement', [3, 5]),
  'new-sheet': warm('The invoice with a sheet that no cache has seen, warm', 'restyled'),
  start: start([]),
  // AWS Lambda starts Node with such a flag.
  'start-with-flag': start(['--max-old-space-size=4096']),
  bootstrap: warm('A Bootstrap invoice, warm', 'bootstrap'),
  text: warm('20,000 words of justified text, warm', 'prose'),
  rows,
  'long-table': longTable,
  nesting,
  growth,
  memory,
  batch,
  service: () => service(Number(values.seconds)),
  twins,
};

const unknown = words.find((word) => !Object.hasOwn(PARTS, word) && !Object.hasOwn(ENGINES, word));
if (unknown !== undefined) {
  const [parts, engines] = [PARTS, ENGINES].map((table) => Object.keys(table).join(', '));
  console.error(`"${unknown}" is neither a part (${parts}) nor an engine (${engines}).`);
  process.exit(2);
}

function chosenFrom(table) {
  const named = Object.keys(table).filter((name) => words.includes(name));
  return named.length > 0 ? named : Object.keys(table);
}

execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: new URL('..', import.meta.url), stdio: 'inherit' });
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`);
for (const name of chosenFrom(PARTS)) {
  await PARTS[name](chosenFrom(ENGINES)).catch((error) => {
    console.error(`\n${name}: ${error.message}`);
    process.exitCode = 1;
  });
}
