import { join } from 'node:path';
import { expect } from 'vitest';
import { fieldNamesIn } from '../../src/ways-in/cli/records/field-names.js';
import { readRecords } from '../../src/ways-in/cli/records/records.js';
import { readData } from '../../src/ways-in/cli/records/single.js';
import { Reporter } from '../../src/ways-in/cli/reporter.js';
import { fillTemplate } from '../support/fill-template.js';
import { folderWith } from '../support/sandbox.js';

type Content = string | Uint8Array;

function setUp(template: string, name: string, content: Content, sheet?: string) {
  const said: string[] = [];
  const write = (text: string) => said.push(text);
  const reporter = new Reporter({ quiet: false, json: false }, { isTTY: false, columns: 80, write });
  const fill = (data: object) =>
    fillTemplate(template, data, (_, message) => expect.unreachable(message)).html.replace(/[\u00a0\u202f]/g, ' ');
  const options = { fields: ['id', ...fieldNamesIn(Buffer.from(template))], sheet, reporter };
  return { file: join(folderWith({ [name]: content }), name), options, fill, said };
}

/** For each record of a batch, its filled template, or its line and error. Records pass through JSON, as in a queue. */
export async function batchOf(template: string, content: Content, name = 'a.csv', sheet?: string) {
  const { file, options, fill } = setUp(template, name, content, sheet);
  const pages: string[] = [];
  for await (const record of readRecords(file, { ...options, key: 'id' })) {
    try {
      pages.push(
        'data' in record ? fill(JSON.parse(JSON.stringify(record.data))) : `${record.line}: ${record.problem}`,
      );
    } catch (error) {
      pages.push(`${record.line}: ${(error as Error).message}`);
    }
  }
  return pages;
}

/** The filled template for one document, and the warnings about its data. */
export async function singleOf(template: string, content: Content, name = 'a.json') {
  const { file, options, fill, said } = setUp(template, name, content);
  return { page: fill(await readData(file, options)), said: said.join('') };
}

export const error = (line: number, words: string) => expect.stringMatching(new RegExp(`^${line}: .*${words}`));
