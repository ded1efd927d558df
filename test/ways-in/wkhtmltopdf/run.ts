import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import { main } from '../../../src/ways-in/wkhtmltopdf/main.js';
import { openPdf, readPdf } from '../../support/read.js';
import { folderWith } from '../../support/sandbox.js';

export const MM = 96 / 25.4;
export const BREAK = '<div style="break-before: page"></div>';

export const doc = (body: string) => `<!doctype html><body style="margin: 0; font: 20px Arial">${body}`;

/** Runs the command in this process. A word that starts with `@` is a path in a folder of these files. */
export async function run(call: string | string[], files: Record<string, string | Uint8Array> = {}, input = '') {
  const folder = folderWith(files);
  const inFolder = (text: string) => text.replace(/(?<=^|\/\/|[ "])@/gm, `${folder}/`);
  const words = (typeof call === 'string' ? call.split(' ') : call).map(inFolder);
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const written = Promise.all([buffer(stdout), buffer(stderr)]);
  const status = await main(words, { stdin: Readable.from([Buffer.from(inFolder(input))]), stdout, stderr });
  stdout.end();
  stderr.end();
  const [out, errors] = await written;
  const file = (name: string) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : undefined);
  return { status, stdout: out, stderr: String(errors).replaceAll(`${folder}/`, ''), file };
}

/** The pages of a call that must succeed with no warning. The output is added. */
export async function printed(call: string | string[], files: Record<string, string | Uint8Array> = {}, input = '') {
  const { status, stdout, stderr } = await run(typeof call === 'string' ? `${call} -` : [...call, '-'], files, input);
  expect({ status, stderr }).toEqual({ status: 0, stderr: 'Done\n' });
  return Object.assign(await readPdf(stdout), { pdf: stdout });
}

/** As in `Tea 1 (Green 2)`, with each entry's page. */
export async function outlineOf(pdf: Uint8Array) {
  const file = await openPdf(pdf);
  const spell = async (items): Promise<string> => {
    const each = async ({ title, dest, items: children }) =>
      `${title} ${(await file.getPageIndex(dest[0])) + 1}${children.length > 0 ? ` (${await spell(children)})` : ''}`;
    return (await Promise.all(items.map(each))).join(', ');
  };
  const outline = await spell((await file.getOutline()) ?? []);
  await file.destroy();
  return outline;
}
