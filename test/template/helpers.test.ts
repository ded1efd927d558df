import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { READINGS } from '../../src/template/data/cells.js';
import { fillTemplate } from '../support/fill-template.js';
import { convert, read, readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const fill = (source: string, data: object) =>
  fillTemplate(source, data, (_, message) => expect.unreachable(message)).html.replace(/[\u00a0\u202f]/g, ' ');

const items = [
  { amount: 0.1, tax: { due: 1 } },
  { amount: '0.20', tax: { due: 2 } },
  { amount: null, tax: null },
];
const cells = {
  paid: 'FALSE',
  size: '1.234',
  [READINGS]: [
    { path: ['paid'], tested: false },
    { path: ['size'], decimal: ',' },
  ],
};

test.each<[string, object, string]>([
  [
    '{{add 0.1 0.2}} {{add a -1 "$1,000.50"}} {{multiply 19.99 3}} {{multiply a -0.5}}',
    { a: '.5' },
    '0.3 1000.00 59.97 -0.25',
  ],
  [
    '{{sum items "amount"}} {{sum items "tax.due"}} {{sum list}} {{sum 1 2}} {{sum none}}',
    { items, list: new Set([1, 2n]), none: [] },
    '0.30 3 3 3 0',
  ],
  ['{{add a 1}} {{multiply b 10}}', { a: '9007199254740993', b: 1e-7 }, '9007199254740994 0.0000010'],
  [
    '{{money (multiply a 1) "EUR" locale="de"}} {{multiply 200 "19%"}}[{{multiply 2 b}}]',
    { a: 1.005, b: null },
    '1,01 € 38.00[]',
  ],
  ['{{#if (add 1 -1)}}some{{else}}none{{/if}} {{eq (add 0.1 0.2) "0.30"}}', {}, 'none true'],
  [
    '{{eq a 1}} {{eq a "1.0"}} {{eq b true}} {{eq c 0}} {{ne b "x"}} {{eq d null}}',
    { a: '1', b: 'TRUE', c: '', d: null },
    'true false true false true true',
  ],
  ['{{lt "9" "10"}} {{gt 2 2}} {{gte 2 "2.0"}} {{lte a 1}} {{lt "a" "b"}}', { a: '' }, 'true false true false true'],
  ['{{lt a "2026-02-01"}} {{gt b "31.01.2026"}}', { a: new Date('2026-01-31'), b: '01.02.2026' }, 'true true'],
  [
    '{{#if (and a (not absent) (or list a))}}yes{{/if}} {{or absent "none"}} {{not list}}',
    { a: 1, list: [] },
    'yes none true',
  ],
  ['{{#if (gt absent 0)}}a{{else if (eq absent 1)}}b{{/if}}{{#eq a 1}}{{a}}{{else}}other{{/eq}}', { a: 1 }, '1'],
  [
    '{{sum}} {{add}} {{#not}}{{eq}}{{/not}} {{#sum}}{{this}}{{/sum}} {{#date}}{{.}}{{/date}} {{money sum "USD"}}',
    { sum: 5, add: 6, not: { eq: 7 }, date: 'd' },
    '5 6 7 5 d $5.00',
  ],
  [
    '{{paid}} {{#if paid}}a{{/if}}{{#paid}}b{{/paid}}{{not paid}} {{eq paid false}} {{add size 1}} {{size.length}}',
    cells,
    'FALSE true true 1235 5',
  ],
])('%s', (source, data, text) => {
  expect(fill(source, data)).toBe(text);
});

test.each([
  ['{{add 1}}', 'invalid-template', 'two or more numbers'],
  ['{{eq 1}}', 'invalid-template', 'two values'],
  ['{{sum list 1}}', 'invalid-template', 'in quotes'],
  ['{{add 1 "many"}}', 'invalid-amount', 'not a number'],
  ['{{add "$1" "€1"}}', 'invalid-amount', 'cannot be added'],
  ['{{gt "1,234" "5"}}', 'invalid-amount', 'two readings'],
  ['{{multiply long long}}', 'invalid-amount', 'digits'],
])('%s is an error with its line', (source, code, message) => {
  expect(() => fill(`\n${source}`, { list: [], long: '9'.repeat(1500) })).toThrow(
    expect.objectContaining({ code, line: 2, message: expect.stringContaining(message) }),
  );
});

test('a sum warns of a field that its items lack', async () => {
  const { warnings } = await convert('{{sum items "amuont"}}', { data: { items } });
  expect(warnings).toMatchObject([{ code: 'missing-field', hint: 'Did you mean amount?' }]);
});

test('helpers and partials serve the document, its header and a Document', async () => {
  const helpers = { upper: (text) => text.toUpperCase(), money: (amount) => `<${typeof amount}>`, today: () => 'now' };
  const options = { data: { name: 'ann' }, helpers, partials: { name: '{{upper name}}' } };
  const [page] = await read('{{> name}} {{money (add 1 2)}} {{today}}', { ...options, header: '{{> name}}!' });
  expect(page.text.split('\n').sort()).toEqual(['ANN <string> now', 'ANN!']);
  const doc = new Document();
  await doc.html('{{> name}}', options);
  expect((await readPdf(await doc.render()))[0].text).toBe('ANN');
});

test('a template is checked against the helpers of each conversion', async () => {
  const source = '{{#if no}}{{shout 1}}{{/if}}a';
  await read(source, { data: {}, helpers: { shout: String } });
  await expect(convert(source, { data: {} })).rejects.toThrow('There is no helper shout');
});

test.each<[object, string, string]>([
  [{ helpers: { f: () => JSON.parse('{') } }, 'invalid-template', 'the helper f failed'],
  [{ helpers: { f: async () => 1 } }, 'invalid-template', 'gave a promise'],
  [{ helpers: { f: 'text' } }, 'invalid-option', 'helpers.f must be a function'],
  [{ helpers: { each: String } }, 'invalid-option', 'cannot be replaced'],
  [{ helpers: 'absent.mjs' }, 'file-error', 'absent.mjs'],
  [{ partials: new Map() }, 'invalid-option', 'a plain object'],
  [{ partials: 'absent' }, 'file-error', 'absent'],
])('%o is an error', async (options, code, message) => {
  await expect(convert('{{f 1}}', { data: {}, ...options })).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test('warnings and errors in a partial name its file and line', async () => {
  const folder = folderWith({ 'row.hbs': '\n{{absent}}\n<img src="a.png">', 'bad.html': '\n\n{{#if a}}' });
  const file = `${folder}/row.hbs`;
  const { warnings } = await convert('\n\n\n\n{{> row}}\n<img src="b.png">', { data: {}, partials: folder });
  expect(warnings.map(({ file, line }) => [file, line])).toEqual([
    [file, 2],
    [file, 3],
    [undefined, 6],
  ]);
  await expect(convert('a', { data: {}, partials: folder, footer: '{{> bad}}' })).rejects.toMatchObject({
    file: `${folder}/bad.html`,
    line: 3,
  });
});

test('data chooses a partial inside the folder only', async () => {
  const folder = folderWith({
    'parts/shop/a.hbs': 'Tea',
    'parts/.b.hbs': 'hidden',
    'parts/c.txt': 'text',
    'd.hbs': 'outside',
  });
  const options = (name: string) => ({ data: { name }, partials: join(folder, 'parts') });
  const source = '{{> (lookup this "name")}}';
  expect((await read(source, options('shop/a')))[0].text).toBe('Tea');
  for (const name of ['../d', 'shop/../../d', join(folder, 'd'), '.b', 'c.txt', 'constructor']) {
    await expect(convert(source, options(name))).rejects.toThrow('could not be found');
  }
});
