import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { NamePattern } from '../../src/ways-in/cli/batch/output-names.js';
import { fieldNamesIn } from '../../src/ways-in/cli/records/field-names.js';
import { readRecords } from '../../src/ways-in/cli/records/records.js';
import { Reporter } from '../../src/ways-in/cli/reporter.js';
import { folderWith } from '../support/sandbox.js';

async function recordsIn(name: string, content: string | Uint8Array, encoding?: string) {
  const write = vi.fn();
  const reporter = new Reporter({ quiet: false, json: false }, { isTTY: false, columns: 80, write });
  const records = [];
  const file = join(folderWith({ [name]: content }), name);
  for await (const record of readRecords(file, { fields: ['id', 'name'], key: 'id', encoding, reporter }))
    records.push(record);
  return { records, data: records.map((record) => 'data' in record && record.data), said: write.mock.calls.join() };
}

const CSV = 'id,name\n1,"Zoë, €"\n2,Bob\n';
const PEOPLE = [
  { id: '1', name: 'Zoë, €' },
  { id: '2', name: 'Bob' },
];

test.each<[string, string | Uint8Array]>([
  ['plain.csv', CSV],
  ['capitals.csv', CSV.replace('id,name', 'ID,Name')],
  ['mark.csv', `\ufeff${CSV.replaceAll('\n', '\r\n')}`],
  ['fenced.csv', `\`\`\`csv\n${CSV}\`\`\``],
  ['mac.csv', CSV.replaceAll('\n', '\r').trim()],
  ['semicolons.csv', 'sep=;\nid;name\n1;Zoë, €\n;\n\n2; Bob \n'],
  ['title.csv', 'Orders, May;;\nMade by;Ann;\n\nid;name;\n1;Zoë, €;\nid;name;\n2;Bob;\n'],
  ['unicode.txt', Buffer.from('\ufeffid\tname\r\n1\tZoë, €\r\n2\tBob', 'utf16le')],
  ['array.json', JSON.stringify(PEOPLE, null, 2)],
  ['compact.json', `\ufeff${JSON.stringify(PEOPLE)}`],
  ['lines.jsonl', PEOPLE.map((person) => JSON.stringify(person)).join('\r\n\r\n')],
  ['objects.json', PEOPLE.map((person) => JSON.stringify(person, null, 2)).join('\n')],
])('%s gives the same records', async (name, content) => {
  expect(await recordsIn(name, content)).toMatchObject({ data: PEOPLE, said: '' });
});

test('a legacy encoding is read as windows-1252 with a warning, or as it is named', async () => {
  const bytes = Buffer.from(CSV.replace('€', '\x80'), 'latin1');
  expect(await recordsIn('a.csv', bytes)).toMatchObject({
    data: PEOPLE,
    said: expect.stringContaining('--data-encoding'),
  });
  expect((await recordsIn('a.csv', bytes, 'windows-1251')).data[0]).toEqual({ id: '1', name: 'Zoл, Ђ' });
  expect((await recordsIn('a.csv', bytes, 'utf-8')).records[0]).toHaveProperty('problem');
});

test('a stray byte in UTF-8 spoils only its own record, and a total is skipped with a warning', async () => {
  const bytes = Buffer.concat([Buffer.from(`${CSV}3,`), Buffer.of(0xe9), Buffer.from('\nTotal,')]);
  expect(await recordsIn('a.csv', bytes)).toMatchObject({
    data: [...PEOPLE, false],
    said: expect.stringContaining('a.csv:5: warning: This row is a total'),
  });
});

test('records and characters that straddle the pieces of a stream stay whole', async () => {
  const people = Array.from({ length: 9000 }, (_, id) => ({ id: String(id + 1), name: '€€€ "}]\\ €€€' }));
  const csv = `id,name\r\n${people.map(({ id, name }) => `${id},"${name.replace('"', '""')}"\r\n`).join('')}`;
  expect((await recordsIn('a.csv', csv)).records).toEqual(people.map((data, at) => ({ line: at + 2, data })));
  expect((await recordsIn('a.json', JSON.stringify(people))).data).toEqual(people);
});

test.each([
  ['a.csv', 'id,name\n1,"two\nlines"\n2,too,many\n3,fine\n4,"open\n5,kept', [2, -4, 5, -6, 7]],
  ['a.jsonl', '{"id":\n{"id":2}\n\n7\n{"id":5}', [-1, 2, -4, 5]],
  ['a.json', '[\n{"id":1},\n{"id":oops},\nnull,\n{"id":\n4},\n', [2, -3, -4, 5, -7]],
])('a bad record in %s has its line, and the rest go on', async (name, content, lines) => {
  const { records } = await recordsIn(name, content);
  expect(records.map((record) => ('problem' in record ? -record.line : record.line))).toEqual(lines);
});

test('a column with a point is a nested field, and a long integer keeps its digits', async () => {
  expect((await recordsIn('a.csv', 'id,to.name,to.city,No.\n1,Ann,Oslo,7')).data).toEqual([
    { id: '1', to: { name: 'Ann', city: 'Oslo' }, 'No.': '7' },
  ]);
  expect((await recordsIn('a.json', '{"id":12345678901234567891,"n":0.12345678901234567}')).data).toEqual([
    { id: '12345678901234567891', n: 0.12345678901234566 },
  ]);
});

test.each([
  ['idd,name\n1,Ann', 'Did you mean idd?'],
  ['id,name,name\n1,a,b', 'Two columns are named name'],
  ['PK\x03\x04…', 'damaged'],
  ['\n', 'empty'],
])('the file %j is an error', async (content, message) => {
  await expect(recordsIn('a.csv', content)).rejects.toThrow(message);
});

test('a name from data stays in its folder', () => {
  const pattern = new NamePattern('out/{{to.city}}/{{ id }}.pdf');
  expect(pattern.pathFor({ id: '../../2026\\7', to: { city: '/Oslo' } })).toBe('out/_Oslo/.._.._2026_7.pdf');
  for (const city of ['..', '.', 'NUL'])
    expect(() => pattern.pathFor({ id: 1, to: { city } })).toThrow('cannot be the name');
  expect(() => pattern.pathFor({ id: ' ', to: { city: 'Oslo' } })).toThrow('has no id');
});

test('the fields of partials count as the template’s', () => {
  const folder = folderWith({
    'head.hbs': '{{name}} {{> sum}} {{> head}}',
    'other.hbs': '{{age}}',
    'a/sum.html': '{{total}}',
  });
  const names = fieldNamesIn(Buffer.from('{{> head}} {{> absent}}'), [folder, join(folder, 'a/sum.html')]);
  expect(['name', 'total', 'age'].filter((name) => names.includes(name))).toEqual(['name', 'total']);
});
