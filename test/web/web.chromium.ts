// Runs the built files in Chromium, as they are and through a bundler.
import { existsSync, readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'puppeteer-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { expectFeatures, WOFF2 } from '../package/expect-features.js';
import { useBuild } from '../support/built.js';
import { GUESS_DEFEATING } from '../support/guess-defeating.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith, serve, square } from '../support/sandbox.js';
import { launchChromium } from './browser.js';

const { dist } = useBuild();
let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const FILES: Record<string, string> = { '/features.js': 'test/package/features.mjs', '/inter.woff2': WOFF2 };
const FOLDERS: Record<string, string> = { dist, fonts: 'fonts', copy: 'fonts' };

const site: RequestListener = ({ url = '' }, response) => {
  const folder = FOLDERS[url.split('/')[1]];
  const file = folder ? join(folder, basename(url)) : FILES[url];
  response.setHeader('access-control-allow-origin', '*');
  if (url.endsWith('/slow.svg')) return;
  if (url.endsWith('/moved.svg')) response.writeHead(302, { location: '/private/red.svg' }).end();
  else if (url.endsWith('/red.svg')) response.end(square('red'));
  else if (url === '/' || url.startsWith('/app/'))
    response.setHeader('content-type', 'text/html').end('<!doctype html>');
  else if (!file || !existsSync(file)) response.writeHead(404).end();
  else response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'font/ttf').end(readFileSync(file));
};

/** Runs the body of an async function in a new tab, or in a worker of it. `scampi` is the web entry. */
async function inBrowser(body: string, { worker = false, folder = 'dist' } = {}) {
  const { origin, paths } = await serve(site);
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(origin);
  const code = `(async () => {
    const scampi = await import('${origin}/${folder}/web.js');
    const failure = (work) => work.then(() => 'none', (error) => error instanceof scampi.ScampiError ? error.code + ': ' + error.message : String(error));
    ${body}
  })()`;
  const script = JSON.stringify(`${code}.then(postMessage, (error) => postMessage(String(error)))`);
  const inWorker = `new Promise((resolve, reject) => Object.assign(
    new Worker(URL.createObjectURL(new Blob([${script}], { type: 'text/javascript' })), { type: 'module' }),
    { onmessage: ({ data }) => resolve(data), onerror: reject }))`;
  return { result: await page.evaluate(worker ? inWorker : code), paths };
}

const pagesOf = (bytes: number[]) => readPdf(Uint8Array.from(bytes));

test.each([false, true])('every feature draws what it draws on Node (in a worker: %s)', async (worker) => {
  const { result } = await inBrowser(
    `const { convertFeatures } = await import(location.origin + '/features.js');
    const woff2 = new Uint8Array(await (await fetch(location.origin + '/inter.woff2')).arrayBuffer());
    return Object.entries(await convertFeatures(scampi, woff2, { hyphens: false })).map(([name, pdf]) => [name, [...pdf]]);`,
    { worker },
  );
  await expectFeatures(Object.fromEntries(result.map(([name, bytes]) => [name, Uint8Array.from(bytes)])), {
    hyphens: false,
  });
});

test('through a bundler, every feature draws what it draws on Node', async () => {
  FOLDERS.bundled = folderWith();
  const outfile = join(FOLDERS.bundled, 'web.js');
  await build({ entryPoints: [join(dist, 'web-module.js')], bundle: true, format: 'esm', outfile });
  const { result } = await inBrowser(
    `const { convertFeatures } = await import(location.origin + '/features.js');
    const woff2 = new Uint8Array(await (await fetch(location.origin + '/inter.woff2')).arrayBuffer());
    return Object.entries(await convertFeatures(scampi, woff2)).map(([name, pdf]) => [name, [...pdf]]);`,
    { folder: 'bundled' },
  );
  await expectFeatures(Object.fromEntries(result.map(([name, bytes]) => [name, Uint8Array.from(bytes)])));
});

test.each(Object.entries(GUESS_DEFEATING))(
  '%s: a new engine draws what a used one does',
  async (_, { hidden, plain }) => {
    const { result } = await inBrowser(`const convert = async (input) => String(await input(scampi));
    return [await convert(${hidden}), await convert(${plain}), await convert(${hidden})];`);
    expect(result).toEqual([result[1], result[1], result[1]]);
  },
);

test('without a bundler, hyphenation is a warning', async () => {
  const { result } = await inBrowser(
    `return failure(scampi.htmlToPdf('<p lang="de" style="hyphens: auto">Rechnung', { strict: true }));`,
  );
  expect(result).toMatch(/^strict: hyphens: auto needs the package hyphen/);
});

test('a plain document loads at most three scripts, and only the font that it uses, once', async () => {
  const { paths } = await inBrowser(`await Promise.all([scampi.htmlToPdf('A'), scampi.htmlToPdf('B')]);`);
  expect(paths.filter((path) => path.endsWith('.js')).length).toBeLessThanOrEqual(3);
  expect(paths.filter((path) => path.startsWith('/fonts'))).toEqual(['/fonts/Tinos_400Regular.ttf']);
});

test('the stream is a web stream, and holds the bytes of htmlToPdf', async () => {
  const { result } = await inBrowser(`const html = '<p style="break-after: page">One<p>Two';
    const streamed = await new Response(scampi.htmlToPdfStream(html)).arrayBuffer();
    return [[...new Uint8Array(streamed)], [...await scampi.htmlToPdf(html)]];`);
  expect(result[0]).toEqual(result[1]);
  expect((await pagesOf(result[0])).map((page) => page.text)).toEqual(['One', 'Two']);
});

test('a stream lays out no further than it is read, and a failure errors it', async () => {
  // Only layout finds out how many pages tables take.
  const { result } = await inBrowser(`const html = '<table height="1000"><tr><td>Page</table>'.repeat(50);
    const options = { limits: { pages: 40 } };
    const reader = scampi.htmlToPdfStream(html, options).getReader();
    await reader.read();
    await new Promise((resume) => setTimeout(resume, 500));
    const whole = scampi.htmlToPdfStream(html, options).pipeTo(new WritableStream());
    return [await failure(reader.read().then(() => reader.cancel())), await failure(whole)];`);
  expect(result).toEqual(['none', expect.stringMatching(/^limit-exceeded/)]);
});

test('a Document is made by create, and renders into a web stream', async () => {
  const { result } = await inBrowser(`const early = await failure((async () => new scampi.Document())());
    const pdf = await scampi.Document.create();
    pdf.text('Drawn');
    const { readable, writable } = new TransformStream();
    const [bytes] = await Promise.all([new Response(readable).arrayBuffer(), pdf.render(writable)]);
    return [early, [...new Uint8Array(bytes)]];`);
  expect(result[0]).toContain('await Document.create');
  expect((await pagesOf(result[1]))[0].text).toBe('Drawn');
});

test('a Document writes to any object, and says how to get hyphenation patterns', async () => {
  const { result } = await inBrowser(`const [hints, bytes] = [[], []];
    const pdf = await scampi.Document.create({ onWarning: ({ hint }) => hints.push(hint) });
    pdf.text('Drawn', { hyphens: 'auto', lang: 'en' });
    pdf.linkAnnotation([0, 0, 9, 9], { link: 'https://example.com/' });
    await pdf.render({ write: (part) => bytes.push(...part) });
    return [hints, bytes];`);
  expect(result[0]).toEqual([expect.stringContaining("await doc.loadHyphenation('en')")]);
  expect((await pagesOf(result[1]))[0]).toMatchObject({ text: 'Drawn', links: [{ url: 'https://example.com/' }] });
});

test('the fonts may be at another URL', async () => {
  const { result, paths } = await inBrowser(
    `scampi.loadDefaultFonts('/copy'); return [...await scampi.htmlToPdf('Tea')];`,
  );
  expect((await pagesOf(result))[0].word('Tea').font).toMatch(/^Tinos/);
  expect(paths.filter((path) => path.startsWith('/fonts'))).toEqual([]);
});

test('the caller may supply only some fonts, and is told of one that is needed', async () => {
  const { result } = await inBrowser(`await scampi.loadDefaultFonts(async (file) =>
      file.endsWith('400Regular.ttf') ? (await fetch('/copy/' + file)).arrayBuffer() : undefined);
    return [await failure(scampi.htmlToPdf('Tea')), await failure(scampi.htmlToPdf('<b>Tea'))];`);
  expect(result).toEqual(['none', expect.stringMatching(/^missing-fonts: .*Tinos_700Bold\.ttf/)]);
});

test('fonts that do not load are an error with the remedy, and may be tried again', async () => {
  const { result } = await inBrowser(`return [await failure(scampi.loadDefaultFonts('/nowhere/')),
    await failure(scampi.loadDefaultFonts('/app/')), await failure(scampi.htmlToPdf('Tea'))];`);
  expect(result).toEqual([
    expect.stringMatching(/^missing-fonts: .*status 404.*cp -r node_modules\/scampi-pdf\/fonts/),
    expect.stringMatching(/^missing-fonts: .*something else/),
    'none',
  ]);
});

test('a document reaches only what is below baseDir or on an allowed origin', async () => {
  const [allowed, other] = [await serve(site), await serve(site)];
  const refused = ['../private/red.svg', '..%2Fprivate/red.svg', `${other.origin}/red.svg`];
  const urls = ['red.svg', `${allowed.origin}/red.svg`, ...refused, 'moved.svg', 'absent.svg'];
  const { result, paths } = await inBrowser(`const codes = [];
    const options = { baseDir: '/assets', allow: '${allowed.origin}', onWarning: ({ code }) => codes.push(code) };
    const pdf = await scampi.htmlToPdf('${urls.map((url) => `<img src="${url}">`).join('')}', options);
    return { pdf: [...pdf], codes: codes.sort() };`);
  expect((await pagesOf(result.pdf))[0].rects.filter(({ color }) => color === '#ff0000')).toHaveLength(2);
  expect(result.codes).toEqual([...Array(2).fill('resource-failed'), ...Array(3).fill('resource-refused')]);
  expect([...other.paths, ...paths.filter((path) => path.includes('private'))]).toEqual([]);
});

test('a fetch keeps to its time and size', async () => {
  const { result } = await inBrowser(`const convert = (file, options) =>
      failure(scampi.htmlToPdf('<img src="' + file + '">', { baseDir: '/assets', strict: true, ...options }));
    return [await convert('slow.svg', { fetchTimeout: 50 }), await convert('red.svg', { limits: { resourceBytes: 20 } })];`);
  expect(result).toEqual([expect.stringContaining('fetchTimeout of 50 ms'), expect.stringMatching(/^limit-exceeded/)]);
});

test('what only Node can do is an error that says so', async () => {
  const { result } =
    await inBrowser(`return Promise.all([{ fonts: { family: 'A', src: 'a.ttf' } }, { allow: 'https://*' }]
    .map((options) => failure(scampi.htmlToPdf('Tea', options))));`);
  expect(result).toEqual([
    expect.stringMatching(/^file-error: .*Give its bytes/),
    expect.stringMatching(/^invalid-option: .*only origins/),
  ]);
});
