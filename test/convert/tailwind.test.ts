import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convert as convertOn } from '../../src/convert/convert.js';
import { Document } from '../../src/index.js';
import { nodeHost } from '../../src/node/host.js';
import { collect } from '../../src/node/html-to-pdf.js';
import { parseCall } from '../../src/ways-in/cli/call.js';
import { checkCode } from '../../src/ways-in/cli/queue/allowed-code.js';
import { jobFromJson } from '../../src/ways-in/service/json-request.js';
import { webHost } from '../../src/web/host.js';
import { convert, read, readPdf } from '../support/read.js';
import { folderWith, square } from '../support/sandbox.js';

const RED = 'text-[#ff0000]';
const styled = (css: string) => `<style type="text/tailwindcss">${css}</style>`;
const themeIn = (files: Record<string, string>) => ({ theme: join(folderWith(files), 'theme.css') });

/** A host that counts Tailwind's compilers, and keeps each sheet that a conversion gets. */
function watchedHost() {
  const seen = { compilers: 0, sheets: [] as string[] };
  const host = {
    ...nodeHost,
    importPeer: (name) => {
      seen.compilers++;
      return nodeHost.importPeer(name);
    },
    compileTailwind: async (request, self) => {
      seen.sheets.push(await nodeHost.compileTailwind(request, self));
      return seen.sheets.at(-1);
    },
  };
  return { seen, run: (html: string, options = {}) => collect(convertOn(html, { tailwind: true, ...options }, host)) };
}

test('classes come from the template, data, helpers and partials, also in a footer and in the contents', async () => {
  const template = `<!doctype html><nav data-toc class="[&_a]:${RED}"></nav><h1 class="text-[32px]">Title</h1>
    <p class="{{tone}}">data</p><p class="{{blue 1}}">helper</p>{{> part}}<p style="color: var(--color-white)">variable`;
  const [page] = await read(template, {
    tailwind: true,
    data: { tone: 'text-[#00ff00]' },
    helpers: { blue: () => 'text-[#0000ff]' },
    partials: { part: '<p class="print:text-[#ff00ff]">partial</p>' },
    footer: '<p class="text-[#00ffff]">footer</p>',
  });
  const colors = ['data', 'helper', 'partial', 'variable', 'footer'].map((text) => page.word(text).color);
  expect(colors).toEqual(['#00ff00', '#0000ff', '#ff00ff', '#ffffff', '#00ffff']);
  expect(page.words[0].color).toBe('#ff0000');
});

test('a Document keeps its font and colour under the reset, and its classes win', async () => {
  const doc = new Document({ tailwind: true });
  doc.fillColor('#0000ff');
  await doc.html(`<p>own <span class="${RED}">class</span>`);
  const [page] = await readPdf(await doc.render());
  expect(page.words.map(({ color }) => color)).toEqual(['#0000ff', '#ff0000']);
});

describe('a theme', () => {
  test('gives values, imports, plugins and pictures, and the document builds on it', async () => {
    const folder = folderWith({
      'brand/theme.css':
        '@import "./parts/colors"; @import "kit"; @plugin "./plugin.mjs"; @layer base { p { margin-left: 50px } }',
      'brand/parts/colors.css': '@theme { --color-brand: #ff0000 } .logo { height: 9px; background: url(logo.svg) }',
      'brand/parts/logo.svg': square('#123456'),
      'brand/plugin.mjs': "export default ({ addUtilities }) => addUtilities({ '.plug': { color: '#00ff00' } })",
      'node_modules/kit/package.json': '{ "exports": { ".": { "style": "./kit.css" } } }',
      'node_modules/kit/kit.css': '@utility kit { color: #0000ff }',
      'plain.css': 'i { color: #ff00ff }',
    });
    const css = '@import "tailwindcss"; @import url(plain.css); b { @apply text-brand }';
    const html = `<!doctype html>${styled(css)}<p><b>a</b> <u class="plug">b</u> <s class="kit">c</s> <i>d</i><div class="logo">`;
    const [page] = await read(html, {
      tailwind: { theme: join(folder, 'brand/theme.css') },
      baseDir: folder,
      margin: 0,
    });
    expect(page.words.map(({ color }) => color)).toEqual(['#ff0000', '#00ff00', '#0000ff', '#ff00ff']);
    expect(page.word('a').x).toBeCloseTo(50, 0);
  });

  test('is compiled again when a file of it changes', async () => {
    const tailwind = themeIn({ 'theme.css': '@import "./a.css";', 'a.css': '@theme { --color-brand: #ff0000 }' });
    const color = async () => (await read('<p class="text-brand">a', { tailwind }))[0].word('a').color;
    expect(await color()).toBe('#ff0000');
    writeFileSync(join(tailwind.theme, '../a.css'), '@theme { --color-brand: #00f }');
    expect(await color()).toBe('#0000ff');
    rmSync(join(tailwind.theme, '../a.css'));
    await expect(color()).rejects.toMatchObject({ code: 'file-error', message: expect.stringContaining('a.css') });
  });

  test('with a mistake is named in the error', async () => {
    const converting = convert('a', { tailwind: themeIn({ 'theme.css': 'p { @apply nonsense }' }) });
    await expect(converting).rejects.toThrow(/^Tailwind cannot compile theme\.css: .*nonsense/);
  });
});

describe('a document', () => {
  test.each([
    '@plugin "FOLDER/run.cjs";',
    '@config "FOLDER/run.cjs";',
    '@import "FOLDER/secret.css";',
    '@import "./secret.css";',
    '@reference "./secret.css";',
    '@import "tailwindcss/../../package.json";',
    '@import "scampi:theme"; @plugin "./run.cjs";',
  ])('cannot make Tailwind load a file: %s', async (css) => {
    const folder = folderWith({
      'run.cjs': 'globalThis.pluginRan = true',
      'secret.css': 'p { color: red }',
      'theme.css': '',
    });
    for (const tailwind of [true, { theme: join(folder, 'theme.css') }]) {
      await expect(convert(styled(css.replace('FOLDER', folder)), { tailwind, baseDir: folder })).rejects.toThrow(
        'A document may not make Tailwind',
      );
    }
    expect(globalThis).not.toHaveProperty('pluginRan');
  });

  test('cannot make Tailwind scan files or expand a list', async () => {
    const baseDir = folderWith({ 'other.html': '<p class="underline">' });
    const { seen, run } = watchedHost();
    const css = `@import "tailwindcss" source("${baseDir}"); @source "${baseDir}"; @source inline("p-{1..3}");`;
    await run(`${styled(css)}<p class="italic">a`, { baseDir });
    expect(seen.sheets[0].match(/\.(italic|underline|p-\d)\b/g)).toEqual(['.italic']);
  });
});

describe('compiling', () => {
  test('happens once for all the branches of a template, and for names that are no classes', async () => {
    const { seen, run } = watchedHost();
    const template =
      '<p class="once row_{{id}} {{#if paid}}italic{{else}}underline{{/if}}">{{#if paid}}<b class="p-1">{{/if}}';
    for (let id = 0; id < 6; id++) await run(template, { data: { id, paid: id % 2 } });
    expect([seen.compilers, new Set(seen.sheets).size]).toEqual([1, 1]);
  });

  test('gives a record the same sheet and bytes, whatever came before', async () => {
    const records = [
      'a',
      'shadow-lg leading-6',
      'b',
      'text-red-500',
      'c bg-[theme(x)]',
      'shadow-lg leading-6',
      'italic',
    ];
    const sheetsOf = async (word: string, order: string[]) => {
      const { seen, run } = watchedHost();
      const pdfs = [];
      for (const extra of order) pdfs.push(await run(`<p class="${word} p-2 {{extra}}">a`, { data: { extra } }));
      return { pdfs, sheets: seen.sheets };
    };
    // Each word makes a template of its own, with no history.
    const [forth, back] = [await sheetsOf('forth', records), await sheetsOf('back', records.toReversed())];
    expect(forth).toEqual({ pdfs: back.pdfs.toReversed(), sheets: back.sheets.toReversed() });
    expect(forth.sheets.at(-1)).toContain('.italic');
    expect(forth.sheets.at(-1)).not.toMatch(/shadow-lg|red-500/);
  });
});

describe("Tailwind's browser script", () => {
  const VERSION_3 = '<script src="https://cdn.tailwindcss.com"></script>';
  const VERSION_4 = '<script src="https://cdn.example/npm/@tailwindcss/browser@4"></script>';
  const hints = async (html: string, tailwind = false) =>
    (await convert(html, { tailwind })).warnings.map(({ hint }) => hint);

  test.each([VERSION_3, VERSION_4])('gets a hint that names the option, and no warning with it: %s', async (script) => {
    expect(await hints(`<script></script>${script}a`)).toEqual([expect.stringContaining('tailwind: true')]);
    expect(await hints(`${script}a`, true)).toEqual([]);
  });

  test.each([
    [`${VERSION_3}<script>tailwind.config = {}</script>`, '--tailwind-theme'],
    [VERSION_3.replace('.com', '.com?plugins=forms'), '--tailwind-theme'],
    [`${VERSION_3}<p class="bg-black bg-opacity-50">`, 'bg-black/50'],
    [`${VERSION_4}<script>draw()</script>`, 'what the scripts would add'],
  ])('still warns of what the option cannot do: %s', async (html, hint) => {
    expect(await hints(`${html}a`, true)).toEqual([expect.stringContaining(hint)]);
  });

  test('of version 3 keeps its grey borders', async () => {
    const [page] = await read(`${VERSION_3}<p class="border-b-4">a`, { tailwind: true });
    expect(page.rects.map(({ color }) => color)).toEqual(['#e5e7eb']);
  });
});

test.each([
  [
    { ...nodeHost, importPeer: () => Promise.reject(new Error('absent')) },
    'one more package. Run: npm install tailwindcss@4',
  ],
  [{ ...nodeHost, importPeer: async () => ({ default() {} }) }, 'Tailwind 4, but an older version is installed'],
  [webHost, 'needs Node'],
])('a host with no Tailwind 4 says so (%#)', async (host, message) => {
  await expect(collect(convertOn('<p class="new">', { tailwind: true }, host))).rejects.toThrow(message);
});

test('the option is checked', async () => {
  await expect(convert('a', { tailwind: 'theme.css' })).rejects.toThrow("{ theme: 'theme.css' }");
  await expect(convert('a', { tailwind: { theme: 'tailwind.config.js' } })).rejects.toThrow('@config');
});

test('a request may ask for Tailwind, but may name no theme', () => {
  const job = (tailwind: unknown) => jobFromJson(Buffer.from(JSON.stringify({ html: 'a', options: { tailwind } })));
  expect(job(true).options.tailwind).toBe(true);
  expect(() => job({ theme: 'a.css' })).toThrow('A request may not set tailwind.theme');
});

test("a queue's worker takes only the themes that it was started with", () => {
  const [{ theme }, other] = [themeIn({ 'theme.css': '' }), themeIn({ 'theme.css': '' })];
  const job = parseCall('batch', ['--tailwind-theme', theme, '--tailwind']);
  const worker = (...themes: string[]) =>
    parseCall(
      'worker',
      themes.flatMap((path) => ['--tailwind-theme', path]),
    );
  expect(job.options.tailwind).toEqual({ theme });
  expect(() => checkCode(job, worker(other.theme))).toThrow('start each worker with --tailwind-theme');
  expect(() => checkCode(job, worker(theme, other.theme))).not.toThrow();
  expect(() => checkCode(parseCall('batch', ['--tailwind']), worker())).not.toThrow();
});
