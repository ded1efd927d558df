// Holds what a batch said against what is in its folder.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getDocument, PDFWorker } from 'pdfjs-dist/legacy/build/pdf.mjs';

async function textIn(path, worker) {
  const bytes = readFileSync(path);
  if (!bytes.subarray(-16).includes('%%EOF')) return 'a part of a PDF';
  const pdf = await getDocument({ data: new Uint8Array(bytes), worker, stopAtErrors: true, verbosity: 0 }).promise;
  const { items } = await (await pdf.getPage(1)).getTextContent();
  await pdf.destroy();
  return items.map(({ str }) => str).join('');
}

/** `said` is the batch's report in JSON, and `ids` are its records, one to a line. */
export async function checkBatch(folder, ids, textOf, { said, status }) {
  const lines = said.split('\n').filter((line) => line.startsWith('{'));
  const events = lines.map((line) => JSON.parse(line));
  const errors = events.filter(({ type }) => type === 'error');
  const reported = new Set(errors.map(({ record }) => ids[Number(record?.split(':')[1]) - 1]));
  const { written, skipped, failed } = events.find(({ type }) => type === 'summary') ?? {};
  const faults = [];
  if (written + skipped + failed !== ids.length || failed !== errors.length || failed !== reported.size)
    faults.push(`The batch did not count each record once:\n${said}`);
  if (status !== (failed > 0 ? 1 : 0)) faults.push(`The batch ended with status ${status}.`);

  const strays = new Set(readdirSync(folder));
  const worker = new PDFWorker();
  let right = 0;
  for (const id of ids) {
    if (!strays.delete(`${id}.pdf`)) {
      if (!reported.has(id)) faults.push(`${id}.pdf is missing, and was not reported.`);
      continue;
    }
    const text = await textIn(join(folder, `${id}.pdf`), worker).catch(String);
    if (text === textOf(id)) right++;
    else faults.push(`${id}.pdf holds ${text}.`);
  }
  worker.destroy();
  for (const name of strays) faults.push(`${name} was left behind.`);
  return { right, reported: errors.map(({ message }) => message), faults };
}
