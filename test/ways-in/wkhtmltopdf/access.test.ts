import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { cookiesFor, readCookieJar } from '../../../src/ways-in/wkhtmltopdf/cookies.js';
import { readPdf } from '../../support/read.js';
import { folderWith, serve } from '../../support/sandbox.js';
import { doc, printed, run } from './run.js';

const RED = 'body { color: red }';
const linking = (href: string) => doc(`<link rel="stylesheet" href="${href}">Tea`);
const FILES = { 'in/a.html': linking('../css/a.css'), 'css/a.css': RED, 'css/b.css': '' };

async function outcome(...call: Parameters<typeof run>) {
  const { stdout, stderr } = await run(...call);
  return { isLoaded: (await readPdf(stdout))[0].word('Tea').color === '#ff0000', stderr };
}

test.each(['--enable-local-file-access', '--allow @css', '--allow @none --allow @css/a.css'])(
  '%s lets a file read another',
  async (flags) => {
    expect(await outcome(`-q ${flags} @in/a.html -`, FILES)).toEqual({ isLoaded: true, stderr: '' });
  },
);

test.each(['-n', '--allow @in', '--allow @css/b.css', '--enable-local-file-access --disable-local-file-access'])(
  '%s does not, and says so even when quiet',
  async (flags) => {
    const stderr = expect.stringMatching(/^Warning: in\/a\.html:1:\d+: .*a\.css.*--enable-local-file-access\.\n$/);
    expect(await outcome(`-q ${flags} @in/a.html -`, FILES)).toEqual({ isLoaded: false, stderr });
  },
);

test('not even a file beside the input is read by default, or one that a link leads out to', async () => {
  const folder = folderWith({ 'in/a.html': linking('a.css'), 'a.css': RED, 'b.html': linking('a.css') });
  symlinkSync(join(folder, 'a.css'), join(folder, 'in/a.css'));
  for (const words of [[join(folder, 'b.html')], ['--allow', join(folder, 'in'), join(folder, 'in/a.html')]])
    expect(await outcome(['--log-level', 'none', ...words, '-'])).toEqual({ isLoaded: false, stderr: '' });
});

test('a missing file fails the call only on request', async () => {
  const { status, stderr } = await run('--load-media-error-handling abort @in/a.html -', FILES);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Error: in\/a\.html:1: The style sheet/)]);
});

test('a file URL may have four slashes and a bare space', async () => {
  expect((await printed(['file:///@my tea.html'], { 'my tea.html': 'Tea' }))[0].text).toBe('Tea');
});

test('a URL gets cookies, headers and a password, and its relative URLs resolve', async () => {
  const seen = {};
  const { origin } = await serve(({ url = '', headers }, response) => {
    seen[url] = [headers.cookie, headers['x-tea'], headers.authorization];
    if (url === '/old') response.writeHead(302, { location: '/in/' }).end();
    else response.end(url === '/in/' ? `${linking('a.css')} <a href="next">next</a>` : RED);
  });
  const flags = '--cookie a 1%2B1 --cookie b 2 --custom-header X-Tea green --username ana --password pw';
  const [page] = await printed(`${flags} ${origin}/old`);
  expect([page.word('Tea').color, page.links[0].url]).toEqual(['#ff0000', `${origin}/in/next`]);
  expect(seen['/in/']).toEqual(['a=1+1; b=2', 'green', 'Basic YW5hOnB3']);
  expect(seen['/in/a.css']).toEqual(['a=1+1; b=2', undefined, 'Basic YW5hOnB3']);
  await printed(`${flags} --custom-header-propagation ${origin}/in/`);
  expect(seen['/in/a.css'][1]).toBe('green');
});

test('a page that is asked for twice is fetched twice', async () => {
  const { origin, paths } = await serve((_, response) => response.end(`Visit ${paths.length}`));
  expect((await printed(`${origin} ${origin}`)).map(({ text }) => text)).toEqual(['Visit 1', 'Visit 2']);
});

test('a page from the web reads no local file, even with access enabled', async () => {
  const sheet = pathToFileURL(join(folderWith({ 'a.css': RED }), 'a.css')).href;
  const { origin } = await serve((_, response) => response.end(linking(sheet)));
  expect(await outcome(`--enable-local-file-access ${origin} -`)).toMatchObject({ isLoaded: false });
});

test('a private address is fetched only once it is named', async () => {
  const { origin, paths } = await serve((_, response) => response.end(RED));
  const html = `<base href="${origin}">${linking('a.css')}`;
  const stderr = expect.stringContaining(`pass --allow '${origin}'`);
  expect([await outcome('-q - -', {}, html), paths]).toEqual([{ isLoaded: false, stderr }, []]);
  expect(await outcome(`-q --allow ${origin} - -`, {}, html)).toEqual({ isLoaded: true, stderr: '' });
  vi.stubEnv('SCAMPI_WKHTMLTOPDF_ALLOW', `/nowhere, ${origin}`);
  expect(await outcome('-q - -', {}, html).finally(vi.unstubAllEnvs)).toEqual({ isLoaded: true, stderr: '' });
});

test('an empty entry allows nothing', async () => {
  const html = linking(pathToFileURL('stylesheets/quirks.css').href);
  expect((await outcome(['-q', '--allow', '', '-', '-'], {}, html)).stderr).toContain('blocked');
});

test('an answer of 404 fails the call', async () => {
  const { origin } = await serve((_, response) => response.writeHead(404).end('Gone'));
  const stderr = `Error: Cannot fetch ${origin}/a: the server answered with status 404.\n`;
  expect(await run(`${origin}/a?token=1 -`)).toMatchObject({ status: 1, stderr });
});

test("a jar's cookies keep to their domain, path, scheme and time", () => {
  const lines = `a=1; Domain=.shop.test;\nb=2; domain=shop.test; path=/in; secure;\nc=3\nd=4; domain=shop.test; expires=Sat, 01-Jan-2000 00:00:00 GMT;`;
  const jar = readCookieJar(join(folderWith({ jar: lines }), 'jar'));
  const urls = ['https://www.shop.test/in/a', 'http://shop.test/in', 'https://shop.test/inn', 'https://myshop.test/'];
  expect(urls.map((url) => cookiesFor(new URL(url), jar))).toEqual([['a=1', 'b=2'], ['a=1'], ['a=1'], []]);
});

test.each([
  [['data:text/html'], 'it has no comma'],
  [['--header-html', 'data:;base64,%', '@in/a.html'], 'not valid base64'],
  [['--allow', 'file://a b/css', '@in/a.html'], '--allow takes a path'],
])('a malformed URL in %j is an error that names its cause', async (words, cause) => {
  expect(await run([...words, '-'], FILES)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
});
