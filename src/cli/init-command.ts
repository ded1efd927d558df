import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ScampiError } from '../core/diagnostics.js';
import { didYouMean } from '../core/did-you-mean.js';
import { errorCode, fileError } from '../node/files.js';
import { type Call, UsageError } from './call.js';
import type { Reporter } from './reporter.js';

const TEMPLATES = ['invoice', 'e-invoice', 'receipt', 'statement', 'ticket'];

/** Copies a template with its theme and its example data. */
export async function initCommand({ files }: Call, reporter: Reporter): Promise<number> {
  const [name, folder = '.', ...more] = files;
  if (!TEMPLATES.includes(name)) {
    const guess = name ? didYouMean(name, TEMPLATES) : '';
    throw new UsageError(`Name one of the templates: ${TEMPLATES.join(', ')}.${guess}`);
  }
  if (more.length > 0) throw new UsageError('Name one template and at most one folder.');
  const [html, css, json, pdf] = ['html', 'css', 'json', 'pdf'].map((type) => join(folder, `${name}.${type}`));
  const copies = new Map([
    [html, packaged(`samples/templates/${name}.html`).replace('../../stylesheets/themes/', '')],
    [css, wholeTheme(`${name}.css`)],
    [json, packaged(`samples/templates/${name}.json`)],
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
