import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Chromiumly, HtmlConverter, System } from 'chromiumly';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { convert } from '../support/read.js';
import { openPdf, readPdf } from '../support/read-pdf.js';
import { folderWith, serve, square } from '../support/sandbox.js';
import { bytesOf, FORM, type Launched, launch, pagesOf, until, warningsOf } from './support.js';

const { dist } = useBuild();
let service: Launched;
beforeAll(async () => {
  service = await launch(dist, ['--max-body', '200kB', '--limit', 'pages=5']);
  Chromiumly.configure({ endpoint: service.url });
}, 60_000);
afterAll(() => void service?.child.kill('SIGKILL'));

const THREE_PAGES = '<style>p { break-after: page }</style><p>One<p>Two<p>Three';
const says = (text: string) => `body::after { content: "${text}" }`;

describe('chromiumly', () => {
  const print = (html: string, rest = {}) => new HtmlConverter().convert({ html: Buffer.from(html), ...rest });

  test("gets Gotenberg's defaults: Letter, margins of 0.39 inches, print media and no backgrounds", async () => {
    const html = `<style>body { margin: 0; background: red } @media screen { ${says('Screen')} }</style>Tea`;
    const [page] = await readPdf(await print(html));
    expect(page).toMatchObject({ width: 816, height: 1056, text: 'Tea', rects: [] });
    expect(Math.abs(page.words[0].x - 0.39 * 96)).toBeLessThan(1);
    const [screen] = await readPdf(
      await print(html, { emulatedMediaType: 'screen', properties: { printBackground: true } }),
    );
    expect(screen.text).toContain('Screen');
    expect(screen.rects).not.toEqual([]);
  });

  test('sends assets, a header, a footer and the page fields', async () => {
    const pdf = await print(`<link rel="stylesheet" href="./a%20é.css?v=2">${THREE_PAGES}`, {
      assets: [
        { name: 'a é.css', file: Buffer.from('@import "more.css"; body { margin: 0 }') },
        { name: 'more.css', file: Buffer.from('p::after { content: "!" }') },
      ],
      header: Buffer.from('<p style="font-size: 12px; margin: 0">Café</p>'),
      footer: Buffer.from(
        '<p style="font-size: 12px"><span class="pageNumber"></span>/<span class="totalPages"></span>',
      ),
      properties: {
        size: { width: 5, height: '576pt' },
        margins: { top: 1, bottom: '6pc', left: '25.4mm', right: '96px' },
        landscape: true,
        nativePageRanges: { from: 2, to: 3 },
      },
      waitDelay: '5s',
      waitForExpression: 'window.ready',
    });
    const pages = await readPdf(pdf);
    expect(pages.map(({ text }) => text.split(/\s+/).sort())).toEqual([
      ['2/3', 'Café', 'Two!'],
      ['3/3', 'Café', 'Three!'],
    ]);
    expect(pages[0]).toMatchObject({ width: 768, height: 480 });
    expect(pages[0].words.find(({ text }) => text.startsWith('Two'))?.x).toBeCloseTo(96, 0);
  });

  test('a footer alone brings no default header, and singlePage gives one page', async () => {
    const footer = Buffer.from('<p style="font-size: 12px">Foot');
    const pages = await readPdf(
      await print(`<title>T</title>${'<p>Tea'.repeat(90)}`, { footer, properties: { singlePage: true } }),
    );
    expect(pages.map(({ width }) => width)).toEqual([816]);
    expect(pages[0].text.split(/\s+/).sort()).toEqual(['Foot', ...Array(90).fill('Tea')]);
  });

  test('gets PDF/A with metadata, bookmarks and an attachment', async () => {
    const pdf = await print('<h1>Tea</h1>', {
      pdfFormat: 'PDF/A-3b',
      metadata: {
        Author: 'Ann',
        Keywords: ['a', 'b'],
        CreationDate: '2026:01:31 09:00:00Z',
        Copyright: 'Us',
        Marked: true,
      },
      generateDocumentOutline: true,
      embeds: [Buffer.from('a,b')],
    });
    const document = await openPdf(pdf);
    const { info, metadata } = await document.getMetadata();
    expect(info).toMatchObject({ Author: 'Ann', Keywords: 'a, b', Custom: { Copyright: 'Us' } });
    expect(info.CreationDate).toMatch(/^D:20260131090000/);
    expect(metadata.get('pdfaid:part')).toBe('3');
    expect((await document.getOutline()).map(({ title }) => title)).toEqual(['Tea']);
    expect(Object.keys(await document.getAttachments())).toEqual(['file1']);
  });

  test('gets an encrypted PDF', async () => {
    const pdf = await print('Tea', { userPassword: 'open', ownerPassword: 'own', allowPrinting: false });
    await expect(readPdf(pdf)).rejects.toThrow(/password/i);
    const permissions = await (await openPdf(pdf, 'open')).getPermissions();
    expect([permissions?.includes(4), permissions?.includes(16)]).toEqual([false, true]);
  });

  test('reads the health, and the cause and trace of an error', async () => {
    expect(JSON.parse(String(await System.getHealth()))).toMatchObject({
      status: 'up',
      details: { chromium: { status: 'up' } },
    });
    await System.headHealth();
    await expect(print('Tea', { pdfUA: true, trace: 'order-7' })).rejects.toThrow(/400.*order-7.*PDF\/UA.*no title/s);
  });
});

describe('a form', () => {
  test.each([
    [{ paperWidth: 'wide' }, /paperWidth must be a number of inches/],
    [{ marginTop: '-1' }, /marginTop/],
    [{ landscape: 'yes' }, /landscape must be true or false, not 'yes'/],
    [{ scale: '9' }, /scale must be a number from 0.1 to 2/],
    [{ nativePageRanges: 'x' }, /pageRanges/],
    [{ pdfa: 'PDF/A-1b' }, /PDF\/A-2b or PDF\/A-3b/],
    [{ metadata: '{' }, /metadata must be an object in JSON/],
    [{ allowCopying: 'false' }, /needs a userPassword/],
    [{ splitMode: 'pages' }, /splitMode is not supported/],
    [{ downloadFrom: '[{}]' }, /downloadFrom is not supported/],
  ])('with %j is 400', async (fields, cause) => {
    const response = await service.form({ 'index.html': 'Tea' }, fields);
    expect([response.status, await response.text()]).toEqual([400, expect.stringMatching(cause)]);
  });

  const post = (body: string, type = 'multipart/form-data; boundary=b') =>
    fetch(service.url + FORM, { method: 'POST', body, headers: { 'Content-Type': type } });
  const INDEX = '--b\r\nContent-Disposition: form-data; name=files; filename=index.html\r\n\r\nTea\r\n';

  test('may have names without quotes, as .NET writes them', async () => {
    expect((await pagesOf(await post(`${INDEX}--b--\r\n`)))[0].text).toBe('Tea');
  });

  test('that is broken, cut short, endless in parts or without index.html is 400', async () => {
    const field = '--b\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n';
    const broken = ['', 'Tea', INDEX, `${INDEX}--b\r\n`, `${INDEX}--b\r\nContent-Dis`, '--b\r\n\r\nTea', '--b--\r\n'];
    for (const body of [...broken, `${INDEX}${field.repeat(2001)}--b--\r\n`])
      expect((await post(body)).status, body.slice(0, 99)).toBe(400);
    expect((await post(INDEX, 'multipart/form-data')).status).toBe(400);
    expect(await (await service.form({ 'a.html': 'Tea' })).text()).toContain('index.html');
    expect((await service.form({ 'index.html': 'Tea' }, {}, { 'Gotenberg-Webhook-Url': service.url })).status).toBe(
      400,
    );
  });

  test('with a header that would hold up the server is 400', async () => {
    const response = await service.form({ 'index.html': 'Tea', 'header.html': '<i>'.repeat(50_000) });
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('header.html')]);
  });

  test('warns of a field that it ignores, but not of one that needs a browser or is empty', async () => {
    const response = await service.form({ 'index.html': 'Tea' }, { waitDelay: '9s', scale: '', papersize: 'A4' });
    expect(warningsOf(response)).toEqual([{ code: 'ignored-field', message: expect.stringContaining('papersize') }]);
  });

  test.each([
    ['invoice 7', 'attachment; filename="invoice 7.pdf"'],
    [Buffer.from('../a/"é').toString('latin1'), `attachment; filename="__.pdf"; filename*=UTF-8''%22%C3%A9.pdf`],
  ])('names its output %s', async (name, disposition) => {
    const { headers } = await service.form({ 'index.html': 'Tea' }, {}, { 'Gotenberg-Output-Filename': name });
    expect(headers.get('Content-Disposition')).toBe(disposition);
  });

  test('can ask for 409 when an image is missing', async () => {
    const response = await service.form({ 'index.html': '<img src="a.png">' }, { failOnResourceLoadingFailed: true });
    expect([response.status, await response.text()]).toEqual([409, expect.stringContaining('no file of that name')]);
  });
});

describe('POST /pdf', () => {
  test('gives the bytes that htmlToPdf gives', async () => {
    const options = { pageSize: 'A5', footer: '<p>{{id}}', attachments: [{ name: 'a.csv', data: 'a,b' }] };
    const response = await service.json({
      html: 'Thé {{id}}',
      data: { id: 42 },
      options: { ...options, margin: null },
    });
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'application/pdf',
      'scampi-warning-count': '0',
    });
    const { pdf } = await convert('Thé {{id}}', { ...options, data: { id: 42 } });
    expect((await bytesOf(response)).equals(pdf)).toBe(true);
  });

  test('puts warnings in a header, in ASCII and of bounded length', async () => {
    const images = Array.from({ length: 60 }, (_, index) => `<img src="é€${index}.png">`);
    const response = await service.json({ html: images.join('\n') });
    expect(response.headers.get('Scampi-Warning-Count')).toBe('60');
    expect(response.headers.get('Scampi-Warnings')).toMatch(/^[ -~]{2000,2502}$/);
    expect(warningsOf(response)[1]).toMatchObject({
      code: 'resource-refused',
      line: 2,
      message: expect.stringContaining('é€1.png'),
    });
  });

  test.each([
    ['{', 'invalid-request', /not JSON/],
    [[], 'invalid-request', /must be an object/],
    [{}, 'invalid-request', /html must be a string/],
    [{ html: '', margin: 0 }, 'invalid-request', /inside options/],
    [{ html: '', options: { pagesize: 'A4' } }, 'invalid-option', /pageSize/],
    [{ html: '', options: { pageSize: 'A44' } }, 'invalid-option', /paper size/],
    [{ html: '', options: { pageSize: { toString: 1 } } }, 'invalid-request', /option cannot be read/],
    [{ html: '', data: 7 }, 'invalid-option', /data must be an object/],
    [`{"html":"","data":${'['.repeat(5000)}${']'.repeat(5000)}}`, 'invalid-request', /nested/],
    [{ html: '{{#if}', data: {} }, 'invalid-template', /./],
    [{ html: '{{a}}', data: {}, options: { strict: true } }, 'strict', /a/],
    [{ html: THREE_PAGES.repeat(2) }, 'limit-exceeded', /pages of 5/],
  ])('bad body %# is 400 with its cause', async (body, code, message) => {
    const response = await service.json(body);
    expect([response.status, await response.json()]).toMatchObject([
      400,
      { error: { code, message: expect.stringMatching(message) } },
    ]);
  });

  test('refuses every option that could name a path, run code or raise a limit', async () => {
    const folder = folderWith({ file: 'Secret' });
    const path = join(folder, 'file');
    const refused = {
      ...{ helpers: path, partials: path, letterhead: path, append: path, fonts: [{ family: 'A', src: path }] },
      ...{ attachments: [{ path }], facturX: { path }, baseDir: folder, allow: [folder], systemFonts: true },
      ...{ limits: { pages: 9 }, timeout: 1e9, fetchTimeout: 1e9, requestHeaders: {} },
    };
    for (const [name, value] of [...Object.entries(refused), ['attachments', { path }]]) {
      const { error } = await (await service.json({ html: 'Tea', options: { [name]: value } })).json();
      expect(error.message).toMatch(new RegExp(`^A request may not set (the option )?${name}`));
    }
  });

  test('takes every option that the manual lists', async () => {
    const table = readFileSync('docs/service.md', 'utf8').split('| Options for |')[1].split('\n\n')[0];
    const names = [...table.matchAll(/(?<!no )`(\w+)`/g)].map(([, name]) => name);
    expect(names.length).toBeGreaterThan(20);
    for (const name of names) {
      const { error } = await (await service.json({ html: '', options: { [name]: [true] } })).json();
      expect(error.message).toMatch(new RegExp(`^The option ${name}\\S* must be`));
    }
  });
});

describe('a request sees', () => {
  test('no file of the server, and no network', async () => {
    const path = join(folderWith({ 'secret.css': says('Secret') }), 'secret.css');
    const mock = await serve((_, response) => response.end(says('Secret')));
    const urls = [path, pathToFileURL(path), `../../..${path}`, 'package.json', `${mock.origin}/a.css`];
    const html = `${urls.map((url) => `<link rel="stylesheet" href="${url}">`).join('')}Tea`;
    for (const response of [await service.json({ html }), await service.form({ 'index.html': html })]) {
      expect(warningsOf(response).map(({ code }) => code)).toEqual(urls.map(() => 'resource-refused'));
      expect((await pagesOf(response))[0].text).toBe('Tea');
    }
    expect(mock.paths).toEqual([]);
  });

  test("no other request's uploads, whether earlier or at the same time", async () => {
    const index = { 'index.html': '<link rel="stylesheet" href="a.css"><img src="a.svg">' };
    const own = (text: string, color: string) =>
      service.form({ ...index, 'a.css': says(text), 'a.svg': square(color) });
    const responses = await Promise.all([own('Ann', 'red'), service.form(index), own('Bob', 'blue')]);
    responses.push(await service.form(index));
    const pages = await Promise.all(responses.map(async (response) => (await pagesOf(response))[0]));
    expect(pages.map(({ text }) => text)).toEqual(['Ann', '', 'Bob', '']);
    expect(
      responses.map((response) => warningsOf(response).filter(({ code }) => code === 'resource-refused').length),
    ).toEqual([0, 2, 0, 2]);
  });
});

test('a body past --max-body is 413, whether or not it declares its length', async () => {
  const html = 'x'.repeat(300_000);
  expect((await service.json({ html })).status).toBe(413);
  expect((await service.form({ 'index.html': html })).status).toBe(413);
  const headers = { 'Content-Type': 'application/json' };
  const streamed = await fetch(`${service.url}/pdf`, {
    method: 'POST',
    headers,
    body: new Blob([html]).stream(),
    duplex: 'half',
  });
  expect([streamed.status, (await streamed.json()).error.message]).toEqual([
    413,
    expect.stringContaining('200000 bytes'),
  ]);
});

test('a client that reads only after it has sent all sees its refusal', async () => {
  const socket = connect(Number(new URL(service.url).port), '127.0.0.1').pause();
  const body = ' '.repeat(20_000_000);
  const head = `POST /pdf HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Type: application/json`;
  await promisify(socket.write).call(socket, `${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
  expect(await text(socket)).toMatch(/^HTTP\/1.1 413/);
});

test('a wrong route, method or media type says so', async () => {
  expect((await fetch(`${service.url}/forms/chromium/convert/url`, { method: 'POST' })).status).toBe(404);
  const { status, headers } = await fetch(`${service.url}/pdf`);
  expect([status, headers.get('Allow')]).toEqual([405, 'POST']);
  expect((await service.json('{}', { headers: { 'Content-Type': 'text/html' } })).status).toBe(415);
});

test('the log and the metrics count a request, and hold none of its text', async () => {
  const read = async () => {
    const lines = (await service.metrics()).trimEnd().split('\n');
    for (const line of lines)
      expect(line).toMatch(/^(# (HELP|TYPE) \w+ .+|\w+(\{\w+="[^"]*"(,\w+="[^"]*")*\})? [\d.e-]+)$/);
    const value = (name: string) => Number(lines.find((line) => line.startsWith(`${name} `))?.split(' ')[1] ?? 0);
    return [
      'scampi_requests_total{route="/pdf",status="200"}',
      'scampi_warnings_total{code="missing-field"}',
      'scampi_pdf_duration_seconds_bucket{le="+Inf"}',
      'scampi_pdf_duration_seconds_count',
    ].map(value);
  };
  const before = await read();
  await service.json({ html: 'Tea {{salary}}', data: {} }, { headers: { 'Gotenberg-Trace': 'mine' } });
  expect(await read()).toEqual(before.map((count) => count + 1));
  const line = await until(() => service.log.find(({ trace }) => trace === 'mine'));
  expect(line).toMatchObject({ level: 'info', method: 'POST', path: '/pdf', status: 200, warnings: ['missing-field'] });
  expect(JSON.stringify(service.log)).not.toMatch(/salary|\/metrics/);
});
