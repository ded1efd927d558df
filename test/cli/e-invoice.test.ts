import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type * as Scampi from '../../src/index.js';
import { useBuild } from '../support/built.js';
import { openPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const { dist, html2pdf } = useBuild();
const SAMPLE = JSON.parse(readFileSync('samples/templates/e-invoice.json', 'utf8'));

async function xmlOf(pdf: Uint8Array) {
  return Buffer.from((await (await openPdf(pdf)).getAttachments())['factur-x.xml'].content).toString();
}

test('each record of a batch gets its own XML, and a wrong total no PDF', { timeout: 60_000 }, async () => {
  const records = [{ number: 'A1' }, { number: 'A2', total: 1 }, { number: 'A3' }];
  const data = JSON.stringify(records.map((record) => ({ ...SAMPLE, ...record })));
  const folder = folderWith({ 'in.html': '{{number}}', 'data.json': data });
  const command = 'batch in.html --data data.json --out out/{{number}}.pdf --e-invoice';
  const { status, stderr } = await html2pdf(folder, command.split(' '));
  expect([status, stderr]).toEqual([1, expect.stringContaining('does not add up: total is 1,')]);
  expect(readdirSync(join(folder, 'out')).filter((name) => name.endsWith('.pdf'))).toEqual(['A1.pdf', 'A3.pdf']);
  expect(await xmlOf(readFileSync(join(folder, 'out', 'A3.pdf')))).toContain('<ram:ID>A3</ram:ID>');
});

test('a pool makes the XML from its data', { timeout: 60_000 }, async () => {
  const pool = ((await import(join(dist, 'index.js'))) as typeof Scampi).createPool({ threads: 1 });
  onTestFinished(() => pool.close());
  const data = { ...SAMPLE, issued: new Date('2026-01-31T12:00Z') };
  expect(await xmlOf(await pool.htmlToPdf('a', { data, facturX: { fromData: true } }))).toContain('>20260131<');
});
