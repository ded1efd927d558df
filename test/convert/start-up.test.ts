import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LATE_PARTS } from '../../scripts/build/late-parts.mjs';
import { useBuild } from '../support/built.js';

const { dist } = useBuild();

const INVOICE = `<style>td { border: 1px solid; text-align: right }</style>
  <div style="display: flex"><h1>Invoice</h1><p>Due today</div><table><tr><td>Tea<td>3.50 €</table>`;

function run(program: string, ...flags: string[]): string {
  return execFileSync(process.execPath, [...flags, '-e', program], { cwd: dist, encoding: 'utf8' }).trim();
}

test('an ordinary invoice loads no library, and no part that it does not use', () => {
  const loaded = run(`require('./index.cjs').htmlToPdf(${JSON.stringify(INVOICE)}).then(() =>
    console.log(Object.keys(require.cache).map((file) => path.basename(file)).sort().join(' ')))`);
  expect(loaded).toBe('code-cache.cjs engine.cjs index.cjs rolldown-runtime.cjs');
});

test('each late part can be the first that is loaded', () => {
  const parts = readdirSync(dist).filter((name) => /^late-.*\.cjs$/.test(name));
  expect(parts).toHaveLength(Object.keys(LATE_PARTS).length);
  // A part that another reads while both are loading would give it undefined. Node warns of that.
  const program = `process.on('warning', ({ message }) => console.log(message)); require('./index.cjs');
    for (const part of ${JSON.stringify(parts)}) {
      for (const file in require.cache) if (file.includes('late-')) delete require.cache[file];
      require('./' + part);
    }`;
  expect(run(program)).toBe('');
});

test('every path in the list of late parts still leads to a module', () => {
  const modules = readdirSync('src', { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));
  const starts = Object.values<string[]>(LATE_PARTS).flat();
  expect(starts.filter((start) => !modules.some((path) => path.startsWith(start)))).toEqual([]);
});

const FAILING = "require('./index.cjs').htmlToPdf('', { pageSize: 'none' }).catch((error) => console.log(error.stack))";

test('a stack trace names the functions of the engine, and with source maps their files', () => {
  expect(run(FAILING)).toContain(`(${join(dist, 'engine.cjs')}:`);
  expect(run(FAILING)).toMatch(/at convert /);
  expect(run(FAILING, '--enable-source-maps')).toMatch(/at convert .*src.convert.convert\.ts:\d+/);
});

test('the SBOM lists what is copied in, and the bundles hold no other dependency', () => {
  const { components } = JSON.parse(readFileSync(join(dist, 'sbom.cdx.json'), 'utf8'));
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const copiedInto = (use: string) =>
    components.filter(({ properties }) => properties.some(({ value }) => value === use)).map(({ name }) => name);
  // @libpdf/core, which is copied in, brings versions of its own of two dependencies.
  const dependenciesIn = (use: string) =>
    copiedInto(use).filter((name) => name in dependencies && !['pako', '@noble/hashes'].includes(name));
  expect(dependenciesIn('node')).toEqual(['@cwasm/webp', 'css-tree', 'parse5']);
  expect(dependenciesIn('bundlers')).toEqual(['@cwasm/webp', 'fontkit']);
  expect(copiedInto('bundlers')).toContain('@libpdf/core');
  expect(copiedInto('node-without-require-esm')).toContain('fontkit');
  expect(copiedInto('web-without-bundler')).toContain('@handlebars/parser');
});
