import { expect, test } from 'vitest';
import { flagsOf } from '../../src/ways-in/cli/call.js';
import { FLAGS } from '../../src/ways-in/cli/flags.js';
import { GLOBAL_FLAGS, PAGE_FLAGS, TOC_FLAGS } from '../../src/ways-in/wkhtmltopdf/flags.js';
import { folderWith } from '../support/sandbox.js';
import { describeExports } from './describe-types.js';

function commandLines(): string[] {
  const commands = new Set(Object.values(FLAGS).flatMap((flag) => flag.commands ?? []));
  return [...commands].flatMap((command) => [
    `html2pdf ${command}`,
    ...flagsOf(command).map(([name, { short, value }]) =>
      [`html2pdf ${command} --${name}`, short && `-${short}`, value && 'VALUE'].filter(Boolean).join(' '),
    ),
  ]);
}

const section = (title: string, lines: string[]) => `\n## ${title}\n\n${[...new Set(lines)].sort().join('\n')}\n`;

test('the public API is as report.txt says (npm run api-report rewrites it)', async () => {
  const [node, web, puppeteer] = describeExports(process.cwd(), [
    'src/index.ts',
    'src/web/index.ts',
    'src/ways-in/puppeteer/index.ts',
  ]);
  const report = [
    '# The public API. `npm run api-report` writes this file, and CONTRIBUTING.md says how to read it.\n',
    section(
      'scampi-pdf and scampi-pdf/web',
      node.filter((line) => web.includes(line)),
    ),
    section(
      'scampi-pdf only',
      node.filter((line) => !web.includes(line)),
    ),
    section(
      'scampi-pdf/web only',
      web.filter((line) => !node.includes(line)),
    ),
    section('scampi-pdf/puppeteer', puppeteer),
    section('The command', commandLines()),
    section(
      'scampi-wkhtmltopdf',
      Object.entries({ ...GLOBAL_FLAGS, ...PAGE_FLAGS, ...TOC_FLAGS }).map(
        ([name, { arity }]) => `--${name}${' VALUE'.repeat(arity)}`,
      ),
    ),
  ];
  await expect(report.join('')).toMatchFileSnapshot('report.txt');
});

const SOURCE = `
  interface Inner { depth?: number; kind: 'a' | 'b' }
  export class Shelf { private secret = 1; put(item: Inner, count = 1): void {} }`;

function describeSource(index: string, others = {}): string[] {
  const config = JSON.stringify({ compilerOptions: { strict: true, types: [], lib: ['es5'] } });
  return describeExports(folderWith({ 'tsconfig.json': config, 'index.ts': index, ...others }), ['index.ts'])[0];
}

test.each([
  ['a member is removed', 'depth?: number;', ''],
  ['a member becomes required', 'depth?', 'depth'],
  ['a value is removed', " | 'b'", ''],
  ['a parameter becomes required', 'count = 1', 'count: number'],
  ['a method becomes private', 'put(', 'private put('],
])('the report changes when %s', (_, before, after) => {
  expect(describeSource(SOURCE.replace(before, after))).not.toEqual(describeSource(SOURCE));
});

test('the report stays the same when code is moved, reordered, commented or renamed inside', () => {
  const moved = `
    interface Base { kind: 'b' | 'a' }
    interface Renamed extends Base { /** How deep. */ depth?: number }
    export class Shelf { #other = ''; put(item: Renamed, count?: number): void {} }`;
  expect(describeSource("export { Shelf } from './shelf';", { 'shelf.ts': moved })).toEqual(describeSource(SOURCE));
});
