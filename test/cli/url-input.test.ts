import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { parseCall } from '../../src/ways-in/cli/call.js';
import { FLAGS } from '../../src/ways-in/cli/flags.js';
import { FOREIGN_FLAGS } from '../../src/ways-in/cli/foreign-flags.js';
import { textAt, useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { serveSite } from '../support/site.js';

const { html2pdf } = useBuild();
const folder = mkdtempSync(join(tmpdir(), 'scampi-url-'));
afterAll(() => rmSync(folder, { recursive: true }));

const sheet = (href: string) => `<link rel="stylesheet" href="${href}">`;

test('a page from the web loads from its own origin and no other, and only that gets the headers', async () => {
  const [allowed, other] = [await serveSite({ '/a.css': '' }), await serveSite({})];
  writeFileSync(join(folder, 'local.css'), 'p::before { content: "local" }');
  const sheets = [
    'own.css',
    `${allowed.origin}/a.css`,
    `${other.origin}/b.css`,
    pathToFileURL(join(folder, 'local.css')).href,
  ];
  const site = await serveSite({
    '/42.html': { status: 302, headers: { location: '/invoices/42' } },
    '/invoices/42': {
      headers: { 'content-type': 'text/html; charset=iso-8859-15' },
      body: Buffer.from(`${sheets.map(sheet).join('')}<p><a href="../pay">5\xa4</a>`, 'latin1'),
    },
    '/invoices/own.css': 'p::after { content: " due" }',
  });
  const flags = ['--request-header', 'X-Key: k', '--allow', allowed.origin];
  const { status, stderr } = await html2pdf(folder, [`${site.origin}/42.html`, ...flags]);
  expect([status, stderr.match(/was not loaded/g)?.length]).toEqual([0, 2]);
  const [page] = await readPdf(readFileSync(join(folder, '42.pdf')));
  expect([page.text, page.links[0].url]).toEqual(['5€ due', `${site.origin}/pay`]);
  expect([site.asked['/invoices/own.css']['x-key'], allowed.asked['/a.css']['x-key']]).toEqual(['k', undefined]);
  expect(other.asked).toEqual({});
});

test('a page that is not there, or that moved to another origin, is an error', async () => {
  const other = await serveSite({ '/': 'Tea' });
  const { origin } = await serveSite({ '/moved': { status: 302, headers: { location: other.origin } } });
  for (const [path, cause] of [
    ['/gone', 'status 404'],
    ['/moved', 'redirects to a host that is not allowed'],
  ]) {
    const ended = await html2pdf(folder, [origin + path, 'out.pdf']);
    expect(ended).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  }
  expect(other.asked).toEqual({});
});

test('a file: URL stands for its path', async () => {
  writeFileSync(
    join(folder, 'a b.html'),
    '<style>@media print { b { display: none } }</style><b>One</b><p style="break-before: page">Two',
  );
  const flags = ['--media', 'screen', '--page-ranges', '1', '--scale', '0.5', '--no-background'];
  await html2pdf(folder, [pathToFileURL(join(folder, 'a b.html')).href, ...flags]);
  expect(await textAt(folder, 'a b.pdf')).toBe('One');
});

test("another tool's flag gets the name of ours", () => {
  expect(() => parseCall('convert', ['--zoom', '2'])).toThrow('Did you mean --scale?');
  expect(() => parseCall('convert', ['-T', '2'])).toThrow('Did you mean --margin?');
  const named = Object.values(FOREIGN_FLAGS).flatMap((advice) => advice.match(/(?<=--)[\w-]+/g) ?? []);
  expect(named.filter((name) => !(name in FLAGS))).toEqual([]);
});
