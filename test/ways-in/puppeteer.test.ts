import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Warning } from '../../src/index.js';
import { SYSTEM_NETWORK } from '../../src/node/http/connections.js';
import puppeteer, { chromium, type LaunchOptions, type Page, TimeoutError } from '../../src/ways-in/puppeteer/index.js';
import { openPdf, readPdf } from '../support/read.js';
import { folderWith, serve } from '../support/sandbox.js';
import { serveSite } from '../support/site.js';

// Every name leads to loopback, which counts as public only just after a name that starts with "public".
beforeEach(() => {
  const isPublic = vi.spyOn(SYSTEM_NETWORK, 'isPublic').mockReturnValue(false);
  const lookup = vi.spyOn(SYSTEM_NETWORK, 'lookup').mockImplementation((host, _, done) => {
    setImmediate(() => {
      isPublic.mockReturnValue(host.startsWith('public'));
      done(null, [{ address: '127.0.0.1', family: 4 }]);
      isPublic.mockReturnValue(false);
    });
  });
  return () => {
    isPublic.mockRestore();
    lookup.mockRestore();
  };
});

async function open(options: LaunchOptions = {}, tool: Pick<typeof chromium, 'launch'> = puppeteer) {
  const warnings: Warning[] = [];
  const scampi = { systemFonts: false, onWarning: (warning: Warning) => warnings.push(warning) };
  const browser = await tool.launch({ headless: true, args: ['--no-sandbox'], scampi, ...options });
  return { browser, page: await browser.newPage(), codes: () => warnings.map(({ code }) => code) };
}

const textOf = async (page: Page) => (await readPdf(await page.pdf()))[0].text;
const sheet = (href: string) => `<link rel="stylesheet" href="${href}">`;
const STYLED = 'p::after { content: " styled" }';
const named = (origin: string, host: string) => origin.replace('127.0.0.1', host);

async function isTagged(pdf: Uint8Array) {
  const document = await openPdf(pdf);
  const info = await document.getMarkInfo();
  await document.destroy();
  return info !== null;
}

describe('pdf()', () => {
  test('gives tagged Letter with no margins and no backgrounds', async () => {
    const { page } = await open();
    await page.setContent('<p style="background: red; color: white">Tea');
    const pdf = await page.pdf({ format: undefined, margin: null, unknown: 1 } as never);
    const [{ width, height, words, rects }] = await readPdf(pdf);
    expect([width, height, words[0].x, words[0].color, rects[0].color]).toEqual([816, 1056, 8, '#ababab', '#ffffff']);
    expect(await isTagged(pdf)).toBe(true);
  });

  test("rounds A4 and 10mm to Chromium's page area", async () => {
    const { page } = await open();
    await page.setContent('<body style="margin: 0"><div style="height: 9px; background: red"></div>');
    const [read] = await readPdf(
      await page.pdf({ format: 'A4', printBackground: true, margin: { left: '10mm', right: '10mm' } }),
    );
    expect([read.width, read.height]).toEqual([794.56, 1122.56]);
    expect(read.rect('#ff0000')).toMatchObject({ x: 37, width: 721 });
  });

  test('fills the classes of the templates, and shows them only if asked', async () => {
    const { page } = await open();
    await page.setContent('<title>A &lt;b&gt;</title>');
    const fields = ['title', 'url', 'totalPages', 'date'].map((name) => `<span class="${name}">x</span>`).join(' ');
    const options = { footerTemplate: `<div style="font-size: 9px">${fields}</div>`, margin: { bottom: 50 } };
    expect((await readPdf(await page.pdf(options)))[0].text).toBe('');
    const [{ text }] = await readPdf(await page.pdf({ ...options, displayHeaderFooter: true }));
    expect(text).toMatch(/^A <b> about:blank 1 \d+\/\d+\/\d\d, \d+:\d\d\s[AP]M$/);
  });

  test.each([
    [{ format: 'A44' }, 'Did you mean a4?'],
    [{ margin: { top: '2em' } }, 'margin.top must be a number of pixels'],
    [{ margin: { top: 600, bottom: 600 } }, 'leave no room'],
    [{ scale: 3 }, 'from 0.1 to 2'],
    [{ pageRanges: '2' }, 'ends with page 1'],
  ])('refuses %j, and writes no file', async (options, cause) => {
    const path = join(folderWith(), 'out.pdf');
    await expect((await open()).page.pdf({ ...options, path } as never)).rejects.toThrow(cause);
    expect(existsSync(path)).toBe(false);
  });
});

describe('loading', () => {
  test('a page loads from public hosts and from no others', async () => {
    const [shown, hidden] = [await serveSite({ '/a.css': STYLED }), await serveSite({})];
    const { page, codes } = await open();
    const sheets = [named(shown.origin, 'public.test'), named(hidden.origin, 'inner.test'), hidden.origin];
    await page.setContent(`${sheets.map((origin) => sheet(`${origin}/a.css`)).join('')}<p>Tea`);
    expect(await textOf(page)).toBe('Tea styled');
    expect([codes(), hidden.asked]).toEqual([['resource-refused', 'resource-refused'], {}]);
  });

  test('allow replaces the public hosts', async () => {
    const [inner, outer] = [await serveSite({ '/a.css': STYLED }), await serveSite({})];
    const { page } = await open({ allow: [inner.origin] });
    await page.setContent(
      `${sheet(`${inner.origin}/a.css`)}${sheet(`${named(outer.origin, 'public.test')}/a.css`)}<p>Tea`,
    );
    expect([await textOf(page), outer.asked]).toEqual(['Tea styled', {}]);
  });

  test('goto allows its origin until the next goto, and no private one that it redirects to', async () => {
    const other = await serveSite({});
    const { origin } = await serveSite({
      '/': `${sheet('a.css')}<p>Tea`,
      '/a.css': STYLED,
      '/away': { status: 302, headers: { location: other.origin } },
    });
    const { page } = await open();
    await page.goto(origin);
    expect(await textOf(page)).toBe('Tea styled');
    await expect(page.goto(`${origin}/away`)).rejects.toThrow('not at a public address');
    await page.goto('about:blank');
    await page.setContent(`${sheet(`${origin}/a.css`)}<p>Tea`);
    expect([await textOf(page), other.asked]).toEqual(['Tea', {}]);
  });

  test('a folder is read only after goto went there', async () => {
    const folder = pathToFileURL(folderWith({ 'a.css': STYLED })).href;
    const { page } = await open();
    await page.setContent(`${sheet(`${folder}/a.css`)}<p>Tea`);
    expect(await textOf(page)).toBe('Tea');
    await page.goto(folder);
    await page.setContent(`${sheet('a.css')}<p>Tea`);
    expect(await textOf(page)).toBe('Tea styled');
  });

  test('a password and cookies stay with their host, and extra headers go to all', async () => {
    const cdn = await serveSite({ '/a.css': STYLED });
    const site = await serveSite({ '/': sheet(`${named(cdn.origin, 'public.test')}/a.css`) });
    const { page } = await open();
    await page.authenticate({ username: 'a', password: 'b' });
    await page.setExtraHTTPHeaders({ 'X-Id': '7' });
    await page.setCookie(
      { name: 'a', value: '1', url: site.origin },
      { name: 'b', value: '2', domain: '127.0.0.1', path: '/x' },
      { name: 'old', value: '3', url: site.origin, expires: 1 },
    );
    await page.goto(site.origin);
    await page.pdf();
    const sent = [site.asked['/'], cdn.asked['/a.css']].map((it) => [it.authorization, it.cookie, it['x-id']]);
    expect(sent).toEqual([
      ['Basic YTpi', 'a=1', '7'],
      [undefined, undefined, '7'],
    ]);
  });

  test('goto asks the server each time', async () => {
    let visits = 0;
    const { origin } = await serveSite({ '/': () => `Visit ${++visits}` });
    const { page } = await open();
    await page.goto(origin);
    await page.reload();
    expect(await textOf(page)).toBe('Visit 2');
  });

  test('a status of failure is an answer, but nothing to print', async () => {
    const { page } = await open();
    const response = await page.goto((await serveSite({})).origin);
    expect([response?.ok(), response?.status(), response?.headers()['content-type']]).toEqual([
      false,
      404,
      'text/html',
    ]);
    await expect(page.pdf()).rejects.toThrow('answered with status 404');
  });

  test('a server that never answers gives a TimeoutError', async () => {
    const { page } = await open();
    page.setDefaultNavigationTimeout(30);
    await expect(page.goto((await serve(() => {})).origin)).rejects.toThrow(TimeoutError);
  });

  test('so does a request that the program intercepts and forgets', async () => {
    const { page } = await open();
    await page.setRequestInterception(true);
    page.on('request', () => {});
    await expect(page.goto('data:,', { timeout: 10 })).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test('a data: URL is a page, and new content drops the added styles', async () => {
    const { page } = await open();
    await page.goto(`data:text/html,${encodeURIComponent('<title>T</title><p>Café')}`);
    await page.addStyleTag({ content: STYLED });
    expect([await page.title(), await textOf(page)]).toEqual(['T', 'Café styled']);
    expect(await page.content()).toBe(
      `<html><head><title>T</title><style>${STYLED}</style></head><body><p>Café</p></body></html>`,
    );
    await page.setContent('<p>Tea');
    expect(await textOf(page)).toBe('Tea');
  });
});

describe('scripts', () => {
  test('waits resolve, and calls that need scripts say what to do', async () => {
    const { page } = await open();
    await page.waitForSelector('#absent');
    await page.waitForFunction('window.ready');
    await page.evaluate(() => document.fonts.ready);
    await page.evaluate(async () => {
      await document.fonts.ready;
    });
    await expect(page.evaluate(() => document.title)).rejects.toThrow('before page.setContent()');
    await expect(page.evaluate('document.body.scrollHeight')).rejects.toThrow('size: 80mm auto');
    await expect(page.click('a')).rejects.toMatchObject({ code: 'needs-browser' });
  });

  test.each(['<noscript>Turn scripts on.</noscript><div id="root"></div>', '<div>Loading…</div>', '<canvas></canvas>'])(
    'a page of scripts and %s is an error',
    async (body) => {
      const { page } = await open();
      await page.setContent(`<title>App</title><body>${body}<script type="module" src="app.js"></script>`);
      await expect(page.pdf()).rejects.toThrow('made by its scripts');
    },
  );

  test('so is an empty page with an onload attribute', async () => {
    const { page } = await open();
    await page.setContent('<body onload="document.write(1)">');
    await expect(page.pdf()).rejects.toThrow('made by its scripts');
  });

  test('other pages with scripts get a warning, unless scripts are turned off', async () => {
    const { page, codes } = await open();
    await page.setContent('Tea <noscript>alone</noscript><script>track()</script>');
    expect(await textOf(page)).toBe('Tea');
    await page.setJavaScriptEnabled(false);
    expect([await textOf(page), codes()]).toEqual(['Tea alone', ['script-ignored']]);
  });

  test('under strict they are an error and no warning too, unless they are turned off', async () => {
    const emitted = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => emitted.mockRestore());
    const { page } = await open({ scampi: { strict: true } });
    await page.setContent('Tea <script>track()</script>');
    await expect(page.pdf()).rejects.toMatchObject({ code: 'strict' });
    await page.setJavaScriptEnabled(false);
    expect([await textOf(page), emitted.mock.calls]).toEqual(['Tea', []]);
  });
});

test('a browser lists its pages, and closes them when it is disposed of', async () => {
  const { browser, page } = await open();
  const events: string[] = [];
  page.on('close', () => events.push('close'));
  browser.on('disconnected', () => events.push('disconnected'));
  await (await browser.newPage()).removeAllListeners().close();
  expect(await browser.pages()).toHaveLength(2);
  {
    await using _ = browser;
  }
  expect([events, browser.connected, await browser.pages()]).toEqual([['close', 'disconnected'], false, []]);
  await expect(page.pdf()).rejects.toThrow('closed');
  await expect(browser.newPage()).rejects.toThrow('closed');
});

describe('Playwright', () => {
  test('has its own A4, no tags, and makes the folder of the path', async () => {
    const { page } = await open({}, chromium);
    await page.setViewportSize({ width: 300, height: 200 });
    await page.emulateMedia({ media: 'screen' });
    await page.emulateMedia({ colorScheme: 'light' });
    await page.setContent('<style media="screen">p::after { content: " on screen" }</style><p>Tea');
    const path = join(folderWith(), 'new/out.pdf');
    const pdf = await page.pdf({ format: 'A4', path });
    expect((await readPdf(pdf))[0]).toMatchObject({ text: 'Tea on screen', width: 794.56, height: 1123.84 });
    expect([await isTagged(pdf), existsSync(path)]).toEqual([false, true]);
  });

  test("a context's options, cookies and routes reach its pages, and no other context", async () => {
    const site = await serveSite({ '/a': `${sheet('given.css')}<img src="/img/b.png"><p>Tea`, '/b': '' });
    const { browser } = await open({}, chromium);
    const context = await browser.newContext({
      baseURL: site.origin,
      userAgent: 'Shop',
      extraHTTPHeaders: { 'X-Id': '7' },
    });
    const page = await context.newPage();
    await context.addCookies([{ name: 'a', value: '1', url: site.origin }]);
    await context.route('**/*.{png,jpg}', (route) => route.abort());
    await page.route('/*.css', (route) => route.fulfill({ body: STYLED }));
    await page.goto('/a');
    expect(await textOf(page)).toBe('Tea styled');
    await (await browser.newPage()).goto(`${site.origin}/b`);
    expect(Object.keys(site.asked)).toEqual(['/a', '/b']);
    expect(site.asked['/a']).toMatchObject({ 'user-agent': 'Shop', 'x-id': '7', cookie: 'a=1' });
    expect(site.asked['/b'].cookie).toBeUndefined();
  });
});
