import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ScampiError } from '../../core/diagnostics.js';
import { didYouMean } from '../../core/did-you-mean.js';
import { errorCode, fileError } from '../../node/files.js';
import { type Call, UsageError } from './call.js';
import type { Reporter } from './reporter.js';

const TEMPLATES = [
  'invoice',
  'credit-note',
  'e-invoice',
  'delivery-note',
  'receipt',
  'statement',
  'ticket',
  'labels',
  'report',
];

/** Copies a template with its theme and its example data. */
export async function initCommand({ files }: Call, reporter: Reporter): Promise<number> {
  const [name, folder = '.', ...more] = files;
  if (!TEMPLATES.includes(name)) {
    const guess = name ? didYouMean(name, TEMPLATES) : '';
    throw new UsageError(`Name one of the templates: ${TEMPLATES.join(', ')}.${guess}`);
  }
  if (more.length > 0) throw new UsageError('Name one template and at most one folder.');
  const [html, css, json, pdf] = ['html', 'css', 'json', 'pdf'].map((type) => join(folder, `${name}.${type}`));
  const design = name === 'credit-note' ? 'invoice' : name;
  const template = packaged(`samples/templates/${design}.html`);
  const copies = new Map([
    [html, template.replace(`../../stylesheets/themes/${design}.css`, `${name}.css`)],
    [css, wholeTheme(`${design}.css`)],
    [json, exampleData(name, design)],
  ]);
  createAll(folder, copies);
  const command = `npx scampi-pdf ${quoted(html)} ${quoted(pdf)} --data ${quoted(json)}`;
  const isElectronic = name === 'e-invoice';
  const next = isElectronic ? `${command} --e-invoice` : command;
  const advice = isElectronic ? 'Run npm install @e-invoice-eu/core once, and make' : 'Make';
  reporter.note(`Wrote ${html}, ${css} and ${json}. ${advice} the PDF with:`, {
    type: 'created',
    files: [html, css, json],
  });
  reporter.note(`  ${next}`, { type: 'next', command: next });
  return 0;
}

function packaged(path: string): string {
  const root = dirname(createRequire(import.meta.url).resolve('scampi-pdf/package.json'));
  return readFileSync(join(root, path), 'utf8');
}

/** Data for the template of another name takes its labels from that one's. */
function exampleData(name: string, design: string): string {
  const [own, other] = [name, design].map((each) => packaged(`samples/templates/${each}.json`));
  if (name === design) return own;
  return `${JSON.stringify({ ...JSON.parse(own), labels: JSON.parse(other).labels }, null, 2)}\n`;
}

/** With its imports written in, so that the templates in one folder share no file. */
function wholeTheme(file: string): string {
  return packaged(`stylesheets/themes/${file}`).replace(/^@import "(.+)";\r?\n/gm, (_, other) => wholeTheme(other));
}

/** Writes all of the files or none, and never over another. */
function createAll(folder: string, files: ReadonlyMap<string, string>): void {
  const created: string[] = [];
  let path = folder;
  try {
    mkdirSync(folder, { recursive: true });
    for (const [file, text] of files) {
      path = file;
      writeFileSync(file, text, { flag: 'wx' });
      created.push(file);
    }
  } catch (error) {
    for (const file of created) rmSync(file);
    if (path === folder) throw fileError('write', folder, error);
    if (errorCode(error) === 'EEXIST') {
      throw new ScampiError('file-error', `${path} is already there, so nothing was written. Name another folder.`);
    }
    // A full disk leaves a part of the file.
    rmSync(path, { force: true });
    throw fileError('write', path, error);
  }
}

function quoted(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\w./\\:-]+$/.test(word) ? word : `"${word}"`;
}
