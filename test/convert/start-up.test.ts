import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useBuild } from '../support/built.js';

const { dist } = useBuild();

const INVOICE = `<style>td { border: 1px solid; text-align: right }</style>
  <div style="display: flex"><h1>Invoice</h1><p>Due today</div><table><tr><td>Tea<td>3.50 €</table>`;

function run(program: string): string {
  return execFileSync(process.execPath, ['-e', program], { cwd: dist, encoding: 'utf8' }).trim();
}

test('an ordinary invoice loads no file but the engine', () => {
  const loaded = run(`require('./index.cjs').htmlToPdf(${JSON.stringify(INVOICE)}).then(() =>
    console.log(Object.keys(require.cache).map((file) => path.basename(file)).join(' ')))`);
  expect(loaded).toBe('index.cjs code-cache.cjs engine.cjs');
});

test('each file that the engine requires on first use can be the first', () => {
  const engine = readFileSync(join(dist, 'engine.cjs'), 'utf8');
  const files = new Set([...engine.matchAll(/\?\?=require\("(\.[^"]+)"\)/g)].map(([, file]) => file));
  expect(files).toContain('./drawing.cjs');
  for (const file of files) {
    const exports = run(`require('./index.cjs'); console.log(Object.values(require('${file}')).includes(undefined))`);
    expect(exports, file).toBe('false');
  }
}, 60_000);

test('Document can be extended before its code is loaded', () => {
  const pages = run(`class Letter extends require('./index.cjs').Document {
    text(words) { super.text(words); this.startNewPage() }
  }
  const letter = new Letter(); letter.text('Dear Ada'); console.log(letter.pageCount)`);
  expect(pages).toBe('2');
});

test('a stack trace names the functions of the engine', () => {
  const stack = run(
    "require('./index.cjs').htmlToPdf('', { pageSize: 'none' }).catch((error) => console.log(error.stack))",
  );
  expect(stack).toMatch(/at convert .*engine\.cjs/);
});
