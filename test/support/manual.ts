import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect } from 'vitest';
import { readPdf } from './read-pdf.js';

const slug = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

/** The links and pictures of a Markdown file that lead to no file, or to no heading in it. */
export function brokenLinks(path: string): string[] {
  const prose = readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    .filter(([, file, anchor]) => {
      const target = file ? resolve(dirname(path), file) : path;
      if (!existsSync(target)) return true;
      return (
        anchor && ![...readFileSync(target, 'utf8').matchAll(/^#+ (.*)/gm)].some(([, text]) => slug(text) === anchor)
      );
    })
    .map(([link]) => `${path}: ${link}`);
}

/**
 * What a page of docs/, or its section under a heading, tells the reader to save and to run.
 * A block of code is a file if a name and a colon come just before it.
 */
export function instructions(page: string, heading?: string) {
  const whole = readFileSync(join('docs', page), 'utf8');
  const text = heading ? whole.split(`\n## ${heading}\n`)[1].split('\n## ')[0] : whole;
  const files: Record<string, string> = Object.fromEntries(
    [...text.matchAll(/`([\w/-]+\.[\w.]+)`:\n\n```\w+\n(.*?)^```/gms)].map(([, name, content]) => [name, content]),
  );
  const commands = [...text.matchAll(/^```sh\n(.*?)\n```/gms)].flatMap(([, lines]) => lines.split('\n'));
  return { files, commands };
}

export const guide = instructions('guide.md');

export async function expectGuideInvoice(pdf: Uint8Array) {
  const pages = await readPdf(pdf);
  expect(pages.map(({ text }) => text.split('\n'))).toEqual([
    [
      'Invoice 1047',
      'For Ana Silva, March 16, 2026',
      'Item Quantity Price Amount',
      'Assam, 250 g 4 €7.50 €30.00',
      'Cast-iron teapot 1 €42.90 €42.90',
      'Total €72.90',
      'Harbour Tea · Invoice 1047 Page 1 of 1',
    ],
  ]);
  expect(pages[0].rect('#0f5c4d').width).toBeCloseTo(64, 0);
}
