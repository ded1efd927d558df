import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { CACHE_BUDGET, CACHE_SHARES } from '../src/core/caches.js';

/** Each folder of src/ may import only those after it. */
const LAYERS =
  'ways-in node web document convert inspect audit e-invoice template pdf paint pages flow boxes svg barcodes text images css html resources graphics core'.split(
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

test('only ways-in and node need Node', () => {
  const needsNode = files.filter(
    ({ code, imports }) =>
      imports.some((name) => name.startsWith('node:')) || /(?<![.\w])(Buffer|process)\.\w/.test(code),
  );
  expect(new Set(needsNode.map(({ layer }) => layer))).toEqual(new Set(['ways-in', 'node']));
});

/** The variables that a module, or a class as a static field, starts with an empty Map or Set or with a BoundedCache. */
function unlistedCaches(code: string): string[] {
  const declaration =
    /^(?:(?:export )?(?:const|let)| {2}static(?: readonly)?) (#?\w+)(: [^=;]*|) = new (\w+)(?:<[^;]*?>)?\((\)?)/gm;
  return [...code.matchAll(declaration)]
    .filter(
      ([, , type, kind, empty]) =>
        kind === 'BoundedCache' || (/^(Map|Set|Trie)$/.test(kind) && empty && !/Readonly/.test(type)),
    )
    .map(([, name]) => name)
    .filter((name) => !name.startsWith('NO_'));
}

test('only core/caches.ts makes caches that outlive a conversion', () => {
  const sample = 'const a = new Map<string, () => void>();\nlet b = new BoundedCache(9);\nconst c = new Set([1]);';
  expect(unlistedCaches(sample)).toEqual(['a', 'b']);
  const found = files.flatMap(({ path, code }) => unlistedCaches(code).map((name) => `${path}: ${name}`));
  expect(found).toEqual(['core/caches.ts: overflow']);
});

test('each cache in the list is made once, and their shares add up to the budget', () => {
  const made = files.flatMap(({ code }) => [...code.matchAll(/= shared(?:Weak)?Cache<.*?>\(\s*'(\w+)'/gs)]);
  expect([...made.map(([, name]) => name), 'oversized'].sort()).toEqual(Object.keys(CACHE_SHARES).sort());
  expect(Object.values(CACHE_SHARES).reduce((sum, share) => sum + share) * 2 ** 20).toBe(CACHE_BUDGET);
});
