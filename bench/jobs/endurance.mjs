// Converts many invoices in one process. At each step it notes the memory in use and keeps a PDF to be checked.
import { writeFileSync } from 'node:fs';
import { htmlToPdf } from '../../dist/index.mjs';
import { invoice } from '../documents.mjs';

const { count, step, folder } = JSON.parse(process.argv[2]);
const samples = [];
for (let seed = 1; seed <= count; seed++) {
  const pdf = await htmlToPdf(invoice(seed));
  if (seed % step !== 0) continue;
  writeFileSync(`${folder}/${seed}.pdf`, pdf);
  globalThis.gc();
  samples.push({ seed, ...process.memoryUsage() });
}
console.log(JSON.stringify({ seeds: samples.map(({ seed }) => seed), samples }));
