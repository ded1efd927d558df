import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const { dist } = useBuild();
const PROGRAM = `puppeteer.launch().then(async (browser) => {
  const page = await browser.newPage();
  await page.setContent('<p>Tea');
  const footerTemplate = '<b class="url" style="font-size: 9px"></b>';
  process.stdout.write(await page.pdf({ displayHeaderFooter: true, footerTemplate }));
});`;

async function textFrom(...words: string[]): Promise<string> {
  return (await readPdf(execFileSync(process.execPath, words)))[0].text;
}

test('import gives the default export', async () => {
  const head = `import puppeteer, { chromium } from '${pathToFileURL(join(dist, 'puppeteer.mjs'))}';`;
  expect(await textFrom('--input-type=module', '-e', head + PROGRAM)).toBe('Tea\nabout:blank');
});

test('require gives launch', async () => {
  const head = `const puppeteer = require(${JSON.stringify(join(dist, 'puppeteer.cjs'))});`;
  expect(await textFrom('-e', head + PROGRAM)).toBe('Tea\nabout:blank');
});

test('it runs from a bundle', async () => {
  const folder = folderWith();
  const stdin = { contents: `import puppeteer from './puppeteer.js'; ${PROGRAM}`, resolveDir: dist };
  buildSync({ stdin, bundle: true, platform: 'node', outfile: join(folder, 'app.cjs'), logLevel: 'error' });
  cpSync('fonts', join(folder, 'fonts'), { recursive: true });
  expect(await textFrom(join(folder, 'app.cjs'))).toBe('Tea\nabout:blank');
});
