import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** Each folder of src/ may import only those after it. */
const LAYERS =
  'cli node web document convert template pdf paint pages flow boxes svg barcodes images text css html resources graphics core'.split(
    ' ',
  );

const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts') && path.includes('/'))
  .map((path) => {
    const code = readFileSync(`src/${path}`, 'utf8').replace(/\/\*\*.*?\*\/|^\s*\/\/[^\n]*/gms, '');
    const imports = [...code.matchAll(/(?:\bfrom |\bimport ?\(?)'([^']+)'/g)].map(([, specifier]) => specifier);
    return { path, layer: path.split('/')[0], code, imports };
  });

const crossings = files.flatMap(({ path, layer, imports }) =>
  imports
    .filter((specifier) => specifier.startsWith('.') && specifier.endsWith('.js'))
    .map((specifier) => ({ path, from: layer, to: posix.join(posix.dirname(path), specifier).split('/')[0] }))
    .filter(({ from, to }) => from !== to),
);

test('each folder has a place in the order', () => {
  expect(files.filter(({ layer }) => !LAYERS.includes(layer)).map(({ path }) => path)).toEqual([]);
});

test('imports point one way', () => {
  expect(crossings).toContainEqual({ path: 'convert/convert.ts', from: 'convert', to: 'paint' });
  expect(crossings.filter(({ from, to }) => LAYERS.indexOf(to) < LAYERS.indexOf(from))).toEqual([]);
});

test('the PDF writer knows only drawing calls', () => {
  expect(crossings.filter(({ from, to }) => from === 'pdf' && !['graphics', 'core'].includes(to))).toEqual([]);
});

test('layout and painting know no HTML', () => {
  expect(crossings.filter(({ from, to }) => ['flow', 'pages', 'paint'].includes(from) && to === 'html')).toEqual([]);
});

test('flow is entered by its index, and has no other loose file', () => {
  const entries = files
    .filter(({ layer }) => layer !== 'flow')
    .flatMap(({ imports }) => imports.flatMap((specifier) => specifier.match(/(?<=\/)flow\/.*/) ?? []));
  expect(new Set(entries)).toEqual(new Set(['flow/index.js']));
  expect(files.map(({ path }) => path).filter((path) => /^flow\/[^/]+$/.test(path))).toEqual(['flow/index.ts']);
});

test('only node and cli need Node', () => {
  const needsNode = files.filter(
    ({ code, imports }) =>
      imports.some((name) => name.startsWith('node:')) || /(?<![.\w])(Buffer|process)\.\w/.test(code),
  );
  expect(new Set(needsNode.map(({ layer }) => layer))).toEqual(new Set(['cli', 'node']));
});
