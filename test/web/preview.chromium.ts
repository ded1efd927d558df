// Runs `html2pdf preview` from the build, and looks at its page in Chromium.
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith, serve, square } from '../support/sandbox.js';
import { launchChromium } from './browser.js';

const { start, html2pdf } = useBuild();
let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const soon = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000 });
const manyPages = (word: string) => `<h1 style="break-after: page">${word}</h1>`.repeat(30);

async function launch(folder: string, flags: string[]) {
  const running = start(folder, ['preview', 'in.html', '--json', ...flags]);
  await soon(() => running.seen.stderr).toContain('"watching"');
  const { url } = JSON.parse(running.seen.stderr.split('\n')[0]);
  return { ...running, url: url as string, port: new URL(url).port };
}

async function newTab(url: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.setViewport({ width: 1200, height: 700 });
  await page.goto(url);
  return page;
}

async function preview(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const folder = folderWith(files);
  const running = await launch(folder, ['--port', '0', ...flags]);
  const page = await newTab(running.url);
  const save = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);
  const text = (selector: string) => page.$$eval(selector, (all) => all.map((each) => each.textContent).join('|'));
  return { ...running, folder, page, save, text };
}

/** The strong colours on the first page, as digits: `100` is red, and `001` blue. */
function coloursIn(page: Page) {
  return page.evaluate(() => {
    const canvas = document.querySelector('canvas');
    const data = canvas?.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    const found = new Set<string>();
    for (let at = 0; at < data.length; at += 4) {
      const rgb = [data[at], data[at + 1], data[at + 2]];
      if (Math.max(...rgb) - Math.min(...rgb) > 100) found.add(rgb.map((value) => Number(value > 230)).join(''));
    }
    return [...found];
  });
}

describe('the page', () => {
  test('follows the template, its data, a partial, a sheet, an image and a font', async () => {
    const { folder, page, save, text, url } = await preview(
      {
        'in.html': '<link rel="stylesheet" href="a.css"><img src="a.svg"><p>{{drink}} {{> food}}',
        'a.json': '{ "drink": "Tea" }',
        'parts/food.hbs': 'cake',
        'a.css': '@font-face { font-family: Own; src: url(a.ttf) } p { font-family: Own }',
        'a.svg': square('red'),
        'a.ttf': readFileSync('fonts/DejaVuSans.ttf'),
      },
      ...['--data', 'a.json', '--partials', 'parts'],
    );
    await soon(() => text('.sheet')).toBe('Tea cake');
    expect(await coloursIn(page)).toEqual(['100']);
    save('a.json', '{ "drink": "Milk" }');
    await soon(() => text('.sheet')).toBe('Milk cake');
    save('parts/food.hbs', 'bun');
    await soon(() => text('.sheet')).toBe('Milk bun');
    save('a.svg', square('blue'));
    await soon(() => coloursIn(page)).toEqual(['001']);
    save('a.ttf', readFileSync('fonts/Arimo_700Bold.ttf'));
    const served = async () => readPdf(new Uint8Array(await (await fetch(`${url}/preview.pdf`)).arrayBuffer()));
    await soon(async () => (await served())[0].words[0].font).toMatch(/Arimo/);
    save('a.css', 'p { text-transform: uppercase }');
    await soon(() => text('.sheet')).toBe('MILK BUN');
    // Many editors save by renaming, each time to a new file.
    for (const word of ['Once', 'Twice']) {
      save('in.html~', word);
      renameSync(join(folder, 'in.html~'), join(folder, 'in.html'));
      await soon(() => text('.sheet')).toBe(word);
    }
    expect(readdirSync(folder).filter((name) => name.endsWith('.pdf'))).toEqual([]);
  });

  test('keeps its place through a save, a short version, a zoom and a reload, and draws only what is near', async () => {
    const { page, save, text } = await preview({ 'in.html': manyPages('Tea') });
    const place = () =>
      page.evaluate(() => {
        const sheet = document.querySelector('[aria-label="Page 20 of 30"]')?.getBoundingClientRect();
        const view = document.querySelector('#pages')?.getBoundingClientRect();
        return sheet && view ? ((view.top - sheet.top) / sheet.height).toFixed(2) : 'none';
      });
    await soon(() => text('#status')).toContain('30 pages');
    await page.$eval('[aria-label="Page 20 of 30"]', (sheet) => {
      sheet.parentElement.scrollTop = sheet.offsetTop + sheet.offsetHeight / 4;
    });
    save('in.html', manyPages('Milk'));
    await soon(() => text('[aria-label="Page 20 of 30"]')).toBe('Milk');
    expect(await place()).toBe('0.25');
    expect((await page.$$('canvas')).length).toBeLessThan(6);
    save('in.html', 'Short');
    await soon(() => text('.sheet')).toBe('Short');
    save('in.html', manyPages('Juice'));
    await soon(place).toBe('0.25');
    await page.select('#zoom', '0.5');
    expect([await page.$eval('.sheet', (sheet) => sheet.offsetWidth), await place()]).toEqual([396, '0.25']);
    await page.reload();
    await soon(place).toBe('0.25');
  });

  test('shows warnings and notes with their source lines, as text, also with --quiet', async () => {
    const folder = folderWith({
      'in.html': '<link rel="stylesheet" href="a.css">\n<p style="font-family: Absent">Tea\n<img src="none.png">',
      'a.css': '\np { colr: red }',
    });
    const { port, server } = await serve(() => {});
    await once(server.close(), 'close');
    const { seen } = start(folder, ['preview', 'in.html', '--quiet', '--port', String(port)]);
    await soon(() => fetch(`http://127.0.0.1:${port}`).then(({ ok }) => ok)).toBe(true);
    const page = await newTab(`http://127.0.0.1:${port}`);
    const cards = () =>
      page.$$eval('.problem', (all) =>
        all.map((card) => ['h3', '.cause code'].map((part) => card.querySelector(part).textContent)),
      );
    await soon(cards).toEqual([
      ['warning a.css:2:5', 'p { colr: red }'],
      ['warning in.html:3:1', '<img src="none.png">'],
      ['note in.html:2:1', '<p style="font-family: Absent">Tea'],
    ]);
    expect([await page.$$('aside img'), seen.stderr]).toEqual([[], '']);
  });

  test('shows a mistake and keeps the last good pages, until it is mended', async () => {
    const { folder, page, save, text } = await preview({ 'in.html': '{{drink}}', 'a.json': '{' }, '--data', 'a.json');
    await soon(() => text('#banner')).toContain('No pages yet');
    save('a.json', '{ "drink": "Tea" }');
    await soon(() => text('.sheet')).toBe('Tea');
    save('in.html', 'Hot\n{{drink)}}');
    await soon(() => text('.problem .cause code')).toBe('{{drink)}}');
    await soon(() => text('#banner')).toBe('These are the last good pages');
    await page.reload();
    await soon(() => text('.sheet')).toBe('Tea');
    rmSync(join(folder, 'in.html'));
    await soon(() => text('.problem')).toContain('Cannot read in.html');
    expect(await text('.sheet')).toBe('Tea');
    save('in.html', 'Hot {{drink}}');
    await soon(() => text('.sheet, #banner, .problem')).toBe('Hot Tea|');
  });

  test('scrolls and switches the box outlines by keyboard', async () => {
    const { page, save, text } = await preview({ 'in.html': manyPages('Tea') });
    await soon(() => text('.sheet')).toContain('Tea');
    expect(await coloursIn(page)).toEqual([]);
    await page.keyboard.press('ArrowDown');
    await soon(() => page.$eval('#pages', (pages) => pages.scrollTop)).toBeGreaterThan(0);
    await (await page.$('::-p-aria(Box outlines[role="switch"])'))?.press('Space');
    await soon(() => coloursIn(page)).toContain('001');
    save('in.html', '<table><td>Milk</table>');
    await soon(() => coloursIn(page)).toContain('100');
    await page.keyboard.press('Space');
    await soon(() => coloursIn(page)).toEqual([]);
  });

  test('takes the flags of a conversion, and needs no password', async () => {
    const flags = ['--forms', '--footer', 'Foot', '--user-password', 'open', '--debug-boxes', '--watch'];
    const { page, text } = await preview({ 'in.html': '<input value="██" style="color: red">' }, ...flags);
    await soon(() => text('.sheet')).toBe('Foot');
    expect(await coloursIn(page)).toEqual(expect.arrayContaining(['100', '001']));
    expect(await text('.problem')).toContain('has no password');
  });

  test('says when Ctrl-C has ended the command, and goes on when it is back', async () => {
    const { child, ended, folder, port, save, text } = await preview({ 'in.html': 'Tea' });
    await soon(() => text('.sheet')).toBe('Tea');
    child.kill('SIGINT');
    expect((await ended).stderr).not.toMatch(/error/i);
    await soon(() => text('#status')).toBe('Not connected');
    save('in.html', 'Milk');
    await launch(folder, ['--port', port]);
    await soon(() => text('.sheet, #banner')).toBe('Milk|');
  });

  test('works in more tabs than a browser has connections', async () => {
    const { url } = await preview({ 'in.html': 'Tea' });
    for (let tab = 0; tab < 6; tab++) await (await newTab(url)).waitForSelector('canvas');
    expect((await browser.pages()).length).toBeGreaterThan(6);
  });
});

describe('the server', () => {
  async function statusOf(port: string, path: string, headers = {}) {
    const [response] = await once(get({ host: '127.0.0.1', port, path, headers }), 'response');
    response.destroy();
    return response.statusCode;
  }

  test("serves none of the user's files, and nothing under another host's name", async () => {
    const { port, url } = await launch(folderWith({ 'in.html': 'Tea', 'a.json': '{}' }), ['--port', '0']);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    for (const path of ['/in.html', '/a.json', '/../engine.cjs', '/..%2fengine.cjs'])
      expect(await statusOf(port, path)).toBe(404);
    for (const path of ['/', '/preview.pdf', '/events']) {
      expect(await statusOf(port, path, { host: `localhost:${port}` })).toBe(200);
      expect(await statusOf(port, path, { host: `rebound.example:${port}` })).toBe(403);
    }
  });

  test("refuses another site's fetches, frames and scripts", async () => {
    const { url } = await launch(folderWith({ 'in.html': 'Tea' }), ['--port', '0']);
    const site = await serve((_, response) => response.setHeader('content-type', 'text/html').end('<!doctype html>'));
    const page = await newTab(site.origin);
    // The browser hides these answers from the page, so they are read from its network log.
    const statuses: number[] = [];
    const session = await page.createCDPSession();
    session.on('Network.responseReceivedExtraInfo', ({ statusCode, headers }) => {
      if (Object.keys(headers).some((name) => /^x-frame-options$/i.test(name))) statuses.push(statusCode);
    });
    await session.send('Network.enable');
    await page.evaluate((url) => {
      for (const mode of ['cors', 'no-cors']) fetch(`${url}/preview.pdf?${mode}`, { mode }).catch(() => {});
      for (const [tag, path] of Object.entries({ iframe: '/', script: '/main.js' }))
        document.body.append(Object.assign(document.createElement(tag), { src: url + path }));
    }, url);
    await soon(() => statuses).toEqual([403, 403, 403, 403]);
  });

  test('a busy port is an error if it was named, and otherwise the next is taken', async () => {
    const folder = folderWith({ 'in.html': 'Tea' });
    const [first, second] = [await launch(folder, []), await launch(folder, [])];
    expect(Number(second.port)).toBeGreaterThan(Number(first.port));
    const stderr = expect.stringContaining(`Port ${first.port} is in use`);
    expect(await html2pdf(folder, ['preview', 'in.html', '--port', first.port])).toMatchObject({ status: 2, stderr });
  });

  test.each([
    [[], 2, 'Name an HTML file'],
    [['in.html', 'out.pdf'], 2, 'Name one input'],
    [['-'], 2, 'not standard input'],
    [['in.html', '--margin', 'wide'], 2, '--margin must be'],
    [['none.html'], 1, 'Cannot read none.html'],
    [['in.html', '--data', 'none.json'], 1, 'Cannot read none.json'],
  ])('preview %j ends at once', async (words, status, message) => {
    const outcome = await html2pdf(folderWith({ 'in.html': 'Tea' }), ['preview', ...words]);
    expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});
