// Slips of the hand in data files: stray quotes, comments, last commas and stray bytes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchOf, error, singleOf } from './read-data.js';

const rowsOf = (...lines: string[]) =>
  batchOf('{{{id}}}|{{{name}}}|{{{total}}}', ['id,name,total', ...lines].join('\n'));

test.each([
  [
    ['A1,"Ann,7', 'A2,Bob,8', 'A3,"Cy",9'],
    ['A2|Bob|8', 'A3|Cy|9'],
  ],
  [
    ['A1,"Ann,7', 'A2,Bob,8', '', 'A3,Cy,9'],
    ['A2|Bob|8', 'A3|Cy|9'],
  ],
  [
    ['A1,"Ann,7', 'A2,Bob,8', 'A3,Cy",9', 'A4,Di,1'],
    ['A2|Bob|8', error(4, 'quote on line 2'), 'A4|Di|1'],
  ],
  [['A1,"Lee, Ann,7', 'A2,Pipe 12",8'], [error(3, 'quote on line 2')]],
  [['A1,Ann,"7', 'A2,Bob,8"'], [error(3, 'quote on line 2')]],
  [['"A1,Ann,7', '"A2",Bob,8'], ['A2|Bob|8']],
  [['A1,"Ann,"7"', 'A2,Bob,8'], ['A2|Bob|8']],
  [
    ['A1,"Ann,7', 'A2,"Bob', 'Lee",8', 'A3,Cy,9'],
    [error(3, 'line 2'), error(4, 'line 2'), 'A3|Cy|9'],
  ],
])('the stray quote in %j spoils no other record', async (lines, rest) => {
  expect(await rowsOf(...lines)).toEqual([error(2, 'quote'), ...rest]);
});

test.each([
  ['A1,"Main St, 5\nOslo, Norway",9', 'Main St, 5\nOslo, Norway'],
  ['A1,"Main St,5\nOslo,Norway",9', 'Main St,5\nOslo,Norway'],
  ['A1,"1,000 screws\n2,000 nails",9', '1,000 screws\n2,000 nails'],
  ['A1,"Say ""hi""\n\n""bye""",9', 'Say "hi"\n\n"bye"'],
  ['A1,Pipe 12" long,9', 'Pipe 12" long'],
  ['A1,"Big" Al,9', '"Big" Al'],
  ['A1, "Lee, Ann" ,9', 'Lee, Ann'],
  ['A1,="007",9', '007'],
])('%j is one row', async (row, name) => {
  expect(await rowsOf(row, 'A2,Bob,8')).toEqual([`A1|${name}|9`, 'A2|Bob|8']);
});

test('wherever quotes are dropped into a file, no page has the values of two records', async () => {
  const lines = ['A1,Ann,7', 'A2,"Lee, Bob",8', 'A3,Cy,9', 'A4,"Di",6'];
  const slips = fc.array(fc.tuple(fc.nat(3), fc.nat(15)), { minLength: 1, maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(slips, async (places) => {
      const typed = [...lines];
      for (const [row, at] of places) typed[row] = `${typed[row].slice(0, at)}"${typed[row].slice(at)}`;
      const pages = await batchOf('{{#each this}}{{{this}}} {{/each}}', ['id,name,total', ...typed].join('\n'));
      expect(pages.filter((page) => page.includes('\n'))).toEqual([]);
      expect(pages).toHaveLength(4);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  [
    'a.json',
    '// May\n[\n{"id":1,"u":"http://a/*b*/#c"},\n// {"id":2},\n/* {"id":3},\n{"id":4}, **/\n{"id":5,"a":[1,],},\n]',
  ],
  ['a.txt', '[ // {"id":2},\n{"id":1,"u":"http://a/*b*/#c"}, # {"id":3},\n{"id":5 /* " */}]'],
  ['a.md', '```json\n[{"id":1,"u":"http://a/*b*/#c"},{"id":5}]\n```'],
  ['a.jsonl', '{"id":1,"u":"http://a/*b*/#c"},\n// {"id":2}\n# {"id":3}\n{"id":5} // last'],
])('comments and last commas are skipped in %s', async (name, content) => {
  expect(await batchOf('{{id}}{{#if u}}{{u}}{{/if}}', content, name)).toEqual(['1http://a/*b*/#c', '5']);
});

test('lines are counted through comments, and one that is never closed is an error', async () => {
  const pages = await batchOf('{{id}}', '/*\n\n*/ {"id":1}\n{"id":2,,}\n/* {"id":3}', 'a.jsonl');
  expect(pages).toEqual(['1', error(4, 'not valid JSON'), error(5, 'A comment is never closed')]);
});

test('the data for one document may have comments and last commas', async () => {
  expect(await singleOf('{{a}}{{b}}', '// Order\n{"a": ",}", /* 2 */ "b": [1,],\n}')).toEqual({
    page: ',}1',
    said: '',
  });
});

test('a byte that is not UTF-8 is a warning at its line, but the replacement character itself is not', async () => {
  const bytes = Buffer.concat([Buffer.from('{"a":"Åse Müller",\n"b":"Zo'), Buffer.of(0xeb), Buffer.from('"}')]);
  expect((await singleOf('{{b}}', bytes)).said).toMatch(/a\.json:2: warning: The data has bytes .* --data-encoding/);
  expect(await singleOf('{{b}}', '{"b":"\ufffd"}')).toEqual({ page: '\ufffd', said: '' });
});

test('a table fills one document with its one row, or lists its rows', async () => {
  expect((await singleOf('{{name}}', 'Order\nName,Sum\nAnn,1', 'a.csv')).page).toBe('Ann');
  const csv = 'name;sum\nAnn;1.234\nAnn;0,5';
  expect((await singleOf('{{name}}{{#each rows}} {{number sum}}{{/each}}', csv, 'a.csv')).page).toBe('Ann 1,234 0.5');
  await expect(singleOf('{{name}}', csv, 'a.csv')).rejects.toThrow('The data has 2 rows. For a file of many records');
});

test('a word that JSON lacks is named, with its line', async () => {
  const failure = { line: 2, message: expect.stringContaining('NaN is not a value') };
  await expect(singleOf('', '{"a": [1e3, true, "b"],\n"b": NaN}')).rejects.toMatchObject(failure);
});
