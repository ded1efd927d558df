import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { htmlToPdf } from '../../src/index.js';
import { shellIn } from '../package/pack.js';
import { guide, instructions } from '../support/manual.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith } from '../support/sandbox.js';

export const project = inject('project');

const read = (file: string) => readFileSync(join(project, file), 'utf8');

/** What `html2pdf init invoice` wrote, as the routes take it. */
export const invoice = {
  html: read('invoice.html'),
  files: { 'invoice.css': read('invoice.css') },
  options: { data: JSON.parse(read('invoice.json')), strict: true, systemFonts: false as const },
};

/** Saves a recipe's files beside the guide's, in a new folder. What it says to install is in the project already. */
export function followRecipe(heading: string) {
  const recipe = instructions('recipes.md', heading);
  const folder = folderWith({ ...guide.files, ...recipe.files });
  symlinkSync(join(project, 'node_modules'), join(folder, 'node_modules'));
  const isInstall = (command: string) => command.startsWith('npm install ');
  const packages = recipe.commands.filter(isInstall).flatMap((command) => command.split(' ').slice(2));
  expect(Object.keys(JSON.parse(read('package.json')).dependencies)).toEqual(expect.arrayContaining(packages));
  const commands = recipe.commands.filter((command) => !isInstall(command));
  const shell = shellIn(folder);
  const runAll = (variables = {}) => shell(commands.join(' && '), variables);
  return { folder, files: recipe.files, commands, shell, runAll };
}

export async function pdfOf(response: Response): Promise<Uint8Array> {
  if (!response.ok) throw new Error(`Status ${response.status}: ${await response.text()}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Each word must be where the source puts it, in the same font. */
export async function expectInvoice(response: Response) {
  const wordsOf = async (pdf: Uint8Array) => (await readPdf(pdf)).map(({ text, words }) => ({ text, words }));
  const loadResource = (url: string) => invoice.files[url];
  const pages = await wordsOf(await pdfOf(response));
  expect(pages[0].text).toContain(invoice.options.data.customer.name);
  expect(pages).toEqual(await wordsOf(await htmlToPdf(invoice.html, { ...invoice.options, loadResource })));
}
