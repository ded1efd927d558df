// Layout is not known to drop anything, so these tests hold back some of its pages from the audit.
import { expect, test } from 'vitest';
import { Audit } from '../../src/audit/audit.js';
import { settingsFrom } from '../../src/convert/options/settings.js';
import { Conversion } from '../../src/convert/pipeline/conversion.js';
import { layOut } from '../../src/convert/pipeline/lay-out.js';
import type { Warning } from '../../src/index.js';
import { nodeHost } from '../../src/node/host.js';
import { picture, rows } from './support.js';

async function auditPages(html: string, count: number) {
  const warnings: Warning[] = [];
  const options = { pageSize: '400px 100px', margin: 0, onWarning: (warning: Warning) => warnings.push(warning) };
  const conversion = new Conversion(settingsFrom(options), nodeHost);
  const { prepared, parts } = await layOut(
    `<!doctype html><body style="margin: 0; font: 16px/20px Arial">${html}`,
    conversion,
  );
  const pages = [...parts].filter(Boolean);
  expect(warnings).toEqual([]);
  Array.from(new Audit(conversion, prepared.tree.root).watch(pages.slice(0, count)));
  return warnings;
}

const LINES = Array.from({ length: 12 }, (_, index) => `Line${index + 1}`).join('<br>');

test.each([
  ['blocks', rows(12), 'the text "Row6"', 6],
  ['the rest of a paragraph', `<div>${LINES}</div>`, 'the text "Line6 Line7', 1],
  [
    'rows of a table',
    `<div style="display: table">${rows(12).replaceAll('<div', '<div style="display: table-row"')}</div>`,
    'the text "Row6"',
    6,
  ],
  ['a picture', `${rows(5)}\n${picture('display: block')}`, 'the picture "Logo"', 6],
])('%s that no frame shows give one warning', async (_, html, subject, line) => {
  expect(await auditPages(html, 1)).toMatchObject([
    { code: 'content-lost', line, message: expect.stringContaining(subject) },
  ]);
});
