// What a very long table costs: memory by the command, and the longest that a server's other work has to wait.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkText } from '../check.mjs';
import { ledger } from '../documents.mjs';
import { inFolder, median, runChecked, runNode } from '../harness.mjs';
import { figure, megabytes, milliseconds, printTable } from '../report.mjs';

const ROWS = 100_000;
/** In megabytes. The first is Node's default on a large machine. */
const HEAPS = [4096, 192, 128];
const REPORT_MEMORY = new URL('../jobs/report-memory.mjs', import.meta.url).href;

async function byCommand(folder) {
  const [html, input, output] = [ledger(0, ROWS), join(folder, 'in.html'), join(folder, 'out.pdf')];
  writeFileSync(input, html);
  const table = [];
  for (const heap of HEAPS) {
    const flags = [`--max-old-space-size=${heap}`, '--import', REPORT_MEMORY];
    const run = await runNode('../dist/html2pdf.js', [input, output], flags).catch((error) => {
      if (!/than a heap of/.test(error.message)) throw error;
    });
    if (run && heap === HEAPS[0]) checkText(html, output);
    table.push([`${heap} MB`, ...(run ? [milliseconds(run.toEnd), megabytes(Number(run.output))] : ['refused'])]);
  }
  const title = `${figure(ROWS)} rows of six cells (${megabytes(Buffer.byteLength(html))}), by the command`;
  printTable(title, ['Heap', 'Time', 'Peak memory'], table);
}

async function waitsIn(name, document) {
  const waits = [];
  for (let run = 0; run < 3; run++) waits.push((await runChecked('blocking', { document, size: 10_000 })).longest);
  return [name, milliseconds(median(waits)), milliseconds(Math.max(...waits))];
}

export async function longTable() {
  await inFolder(byCommand);
  printTable(
    'The longest wait of the event loop in 10,000 rows, as the first conversion of a process',
    ['Table', 'Median of 3', 'Worst'],
    [await waitsIn('In a block', 'ledger'), await waitsIn('In a flex container', 'ledgerInFlex')],
  );
}
