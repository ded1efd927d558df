import { expect, test, vi } from 'vitest';
import { readPdf } from '../../support/read.js';
import { serve } from '../../support/sandbox.js';
import { BREAK, doc, MM, outlineOf, printed, run } from './run.js';

const FILES = {
  'cover.html': doc('Cover'),
  'a.html': doc(`<title>A</title><h1>Tea</h1><h2>Green</h2><h2>Black</h2>${BREAK}More`),
  'b.html': doc('<title>B</title><h1>Cups</h1>'),
};
const lastLines = (pages) => pages.map(({ lines }) => lines.at(-1).text);

test('the variables of a text count across all objects, and a cover has no footer', async () => {
  const text = '[page]/[toPage] [sitepage]/[sitepages] [frompage] [section]>[subsection] [title] [doctitle] [who] [no]';
  const flags = ['--footer-left', text, '--replace', 'who', '<Ana> $& [page]', '--page-offset', '10'];
  const pages = await printed([...flags, 'cover', '@cover.html', '@a.html', '@b.html'], FILES);
  expect(lastLines(pages)).toEqual([
    'Cover',
    '12/14 1/2 11 Tea>Green A A <Ana> $& [page] [no]',
    '13/14 2/2 11 Tea>Black A A <Ana> $& [page] [no]',
    '14/14 1/1 11 Cups> B A <Ana> $& [page] [no]',
  ]);
});

test('the date follows SOURCE_DATE_EPOCH', async () => {
  vi.stubEnv('SOURCE_DATE_EPOCH', String(new Date(2026, 0, 31, 12).getTime() / 1000));
  const pages = await printed('--footer-left [isodate] @b.html', FILES).finally(vi.unstubAllEnvs);
  expect(lastLines(pages)).toEqual(['2026-01-31']);
});

test('texts stand against the body, at their own size, whatever the zoom', async () => {
  const header = '--header-left L --header-center C --header-right R --header-line --header-spacing 5 -T 30';
  const [page] = await printed(`--zoom 2 ${header} --footer-left F --footer-font-size 9 @b.html`, FILES);
  const [left, center, right, foot] = [...'LCRF'].map((text) => page.word(text));
  expect([left.size, foot.size]).toEqual([16, 12]);
  expect([left.x, center.x + center.width / 2, right.right].map((x) => Math.round(x / MM))).toEqual([10, 105, 200]);
  expect(page.rects.map(({ y, height }) => Math.round((y + height) / MM))).toEqual([25]);
  expect([left.y, foot.y].map((y) => Math.round(y / MM))).toEqual([24, 290]);
});

test('header HTML is a document of its own, whose classes are filled in', async () => {
  const head = `<!doctype html><script>function subst() { fill(['page', 'topage', "#total"]) }</script>
    <style>body { color: blue }</style><body onload="subst()"><div class="page"><b class="section"></b>
    <span class="page">0</span> of <span class="topage"></span> <i class="title">Mine</i> <i id="total"></i></div>`;
  const pages = await printed('--header-html file://@head.html --replace total 9 @a.html @b.html', {
    ...FILES,
    'head.html': head,
  });
  expect(pages.map(({ lines }) => lines[0].text)).toEqual([
    'Tea 1 of 3 Mine 9',
    'Tea 2 of 3 Mine 9',
    'Cups 3 of 3 Mine 9',
  ]);
  expect([pages[1].word('Mine').color, pages[1].word('More').color]).toEqual(['#0000ff', '#000000']);
});

test('a script that is not the usual one is reported', async () => {
  const { stderr } = await run('--header-html @h.html @a.html -', { ...FILES, 'h.html': '<script>go()</script>Hi' });
  expect(stderr).toMatch(/^Warning: h\.html: The header has scripts, which never run\.[^\n]*\nDone\n$/);
});

test.each([
  ['is as high as the header if none is given', '--header-spacing 5', 25],
  ['stays as it is given', '-T 40 --header-spacing 5', 40],
  ['grows where the header would leave the paper', '-T 5', 20],
])('the margin %s', async (_, flags, margin) => {
  const files = {
    'head.html': doc('<div style="height: 20mm; background: red">Head</div>'),
    'a.html': doc('<div style="background: blue">Tea</div>'),
  };
  const [page] = await printed(`--disable-smart-shrinking ${flags} --header-html @head.html @a.html`, files);
  const [head, body] = [page.rect('#ff0000'), page.rect('#0000ff')];
  expect(body.y / MM).toBeCloseTo(margin, 0);
  expect((body.y - head.y - head.height) / MM).toBeCloseTo(flags.includes('spacing') ? 5 : 0, 0);
});

test.each(['<!doctype html>', '', '<!doctype html><style>html, body { height: 100% }</style>'])(
  'a footer that starts with "%s" ends on the paper',
  async (start) => {
    const files = { ...FILES, 'f.html': `${start}<p>One<p>Two<p>Three` };
    const pages = await printed('--header-html @f.html --footer-html @f.html @b.html', files);
    expect(pages.map(({ text }) => text)).toEqual(['One\nTwo\nThree\nCups\nOne\nTwo\nThree']);
    expect(pages[0].lines.at(-1)?.y).toBeGreaterThan(280 * MM);
    expect(pages[0].lines.at(-1)?.y).toBeLessThan(297 * MM);
    expect(pages[0].word('Cups').y).toBeLessThan(50 * MM);
  },
);

test("Odoo's records each get their own header and numbers, and its server's sheet", async () => {
  const { origin, paths } = await serve((request, response) =>
    response.end(`html, body { height: 100%; margin: 0 } body { color: ${request.headers.cookie ? 'blue' : 'red'} }`),
  );
  const layout = (body: string) =>
    `<!doctype html><html style="height: 0"><base href="${origin}"><link rel="stylesheet" href="/web.css">
    <body style="overflow: hidden">${body}`;
  const band = (name: string) => `<div>${name} <span class="page"></span>/<span class="topage"></span></div>`;
  const files = {
    jar: 'session_id=1; HttpOnly; domain=127.0.0.1; path=/;',
    'head.html': layout(`<div id="minimal_layout_report_headers">${band('North')}${band('South')}</div>`),
    'report.body.tmp.0.x.html': layout(`<h1>One</h1>${BREAK}More`),
    'report.body.tmp.1.y.html': layout('<h1>Two</h1>'),
  };
  const flags = '--disable-local-file-access --cookie-jar @jar -T 40.0 --header-spacing 35 --header-html @head.html';
  const { stdout, stderr } = await run(`-q ${flags} @report.body.tmp.0.x.html @report.body.tmp.1.y.html -`, files);
  const pages = await readPdf(stdout);
  expect([stderr, ...pages.map(({ text }) => text)]).toEqual([
    '',
    'North 1/2\nOne',
    'North 2/2\nMore',
    'South 1/1\nTwo',
  ]);
  expect(pages[0].word('North').color).toBe('#0000ff');
  expect(Math.round(pages[0].word('North').y / MM)).toBe(8);
  expect(paths.length).toBeLessThanOrEqual(2);
  expect(await outlineOf(stdout)).toBe('');
});
