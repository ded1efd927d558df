// Writes the PDF of each feature into a folder, with or without a pool.
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import * as scampi from 'scampi-pdf';
import { convertFeatures } from './features.mjs';

const [way, woff2, folder] = process.argv.slice(2);
const pool = way === 'pool' ? scampi.createPool({ threads: 2 }) : undefined;
if (pool) {
  // A thread that overruns is ended and replaced.
  const endless = pool.htmlToPdf('<p>Page'.repeat(500_000), { timeout: 50 });
  console.log(await endless.catch(({ code }) => code));
}
const pdfs = await convertFeatures({ ...scampi, ...pool }, readFileSync(woff2));
for (const [name, pdf] of Object.entries(pdfs)) writeFileSync(`${folder}/${name}`, pdf);
// The pool is left open, since an idle one must not keep the process alive.
