// npm run test:chaos -- [SEED…] [--records N] [--blows N]
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chaosRun } from './chaos-run.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    records: { type: 'string', default: '2000' },
    blows: { type: 'string', default: '25' },
    command: { type: 'string', default: 'dist/html2pdf.js' },
  },
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const [command, records, blows] = [resolve(values.command), Number(values.records), Number(values.blows)];
for (const seed of positionals.length > 0 ? positionals.map(Number) : [1, 2, 3]) {
  const { faults, reported, ...counts } = await chaosRun({ command, seed, records, blows });
  console.log(JSON.stringify({ ...counts, reported: reported.length, faults: faults.length }));
  for (const line of [...new Set(reported), ...faults].slice(0, 20)) console.log(`  ${line}`);
  if (faults.length > 0) process.exitCode = 1;
}
