// Uses the package as a new user would: in empty folders outside the checkout.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import * as source from '../../src/index.js';
import { launchForTest, pagesOf } from '../service/support.js';
import { textAt } from '../support/built.js';
import { brokenLinks, expectGuideInvoice, guide } from '../support/manual.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith, saveFiles } from '../support/sandbox.js';
import { expectFeaturesIn, WOFF2 } from './expect-features.js';
import { node, type Packed, pack, run, shellIn } from './pack.js';

const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'scampi-package-')));
const repository = join(root, 'repository');
const app = join(root, 'from-tarball');
const WITHOUT_REQUIRE_ESM = process.features.require_module ? ['--no-experimental-require-module'] : [];

/** A program that writes the PDF of each feature into the folder that it is given. */
function writeFeaturesProgram(file: string, load: string) {
  fs.cpSync('test/package/features.mjs', join(app, 'features.mjs'));
  saveFiles(app, {
    [file]: `${load}
      Promise.all([import('node:fs'), import('./features.mjs')]).then(async ([fs, { convertFeatures }]) => {
        const pdfs = await convertFeatures(scampi, fs.readFileSync(${JSON.stringify(WOFF2)}));
        for (const name in pdfs) fs.writeFileSync(process.argv[2] + '/' + name, pdfs[name]);
      });`,
  });
}

async function expectFeaturesOf(cwd: string, ...words: string[]) {
  const out = fs.mkdtempSync(join(root, 'out-'));
  await node(cwd, ...words, out);
  await expectFeaturesIn(out);
}

let packed: Packed;

beforeAll(async () => {
  packed = await pack(repository);
  await install(app, join(repository, packed.filename));
});
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

async function install(folder: string, ...from: string[]) {
  saveFiles(folder, { 'package.json': '{ "private": true }', '.npmrc': fs.readFileSync('.npmrc', 'utf8') });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...from);
}

async function expectWorking(folder: string) {
  const body = (file: string) => `htmlToPdf('From ${file}').then((pdf) => writeFileSync('${file}.pdf', pdf));`;
  saveFiles(folder, {
    'in.html': 'From the command',
    'a.mjs': `import { htmlToPdf } from 'scampi-pdf'; import { writeFileSync } from 'node:fs'; ${body('import')}`,
    'a.cjs': `const { htmlToPdf } = require('scampi-pdf'); const { writeFileSync } = require('fs'); ${body('require')}`,
  });
  await run(folder, 'npx', '--no', 'scampi-pdf', 'in.html');
  await run(folder, 'npx', '--no', 'scampi-wkhtmltopdf', 'in.html', 'second.pdf');
  expect(await textAt(folder, 'second.pdf')).toBe('From the command');
  await node(folder, 'a.mjs');
  await node(folder, 'a.cjs');
  const texts = await Promise.all(['in', 'import', 'require'].map((name) => textAt(folder, `${name}.pdf`)));
  expect(texts).toEqual(['From the command', 'From import', 'From require']);
}

test('the command, import and require work from the tarball', () => expectWorking(app));

test('the guide leads from an empty folder to its invoice, with no warning', async () => {
  const folder = folderWith();
  const shell = shellIn(folder);
  const [setUp, conversions] = [guide.commands.slice(0, -2).join(' && '), guide.commands.slice(-2).join(' && ')];
  const tarball = `--prefer-offline --no-audit --no-fund ${join(repository, packed.filename)}`;
  await shell(setUp.replace('scampi-pdf', tarball));
  saveFiles(folder, guide.files);
  expect((await shell(conversions)).stderr).toBe('');
  for (const name of ['invoice.pdf', 'invoice-1047.pdf']) await expectGuideInvoice(fs.readFileSync(join(folder, name)));

  const data = JSON.parse(guide.files['invoice.json']);
  saveFiles(folder, { 'invoice.json': JSON.stringify({ ...data, items: Array(40).fill(data.items[0]) }) });
  await shell(conversions);
  const [, last] = await readPdf(fs.readFileSync(join(folder, 'invoice.pdf')));
  expect(last.text).toMatch(/^Item Quantity.*Total €1,200\.00.*Page 2 of 2$/s);
});

test('the links and pictures of the README and the manual are all in the package', () => {
  const pages = packed.files.map(({ path }) => path).filter((path) => path.endsWith('.md'));
  expect(pages).toEqual(expect.arrayContaining(['README.md', 'docs/guide.md']));
  expect(pages.flatMap((page) => brokenLinks(join(app, 'node_modules/scampi-pdf', page)))).toEqual([]);
});

test('the service works from the tarball', async () => {
  const service = await launchForTest(join(app, 'node_modules/scampi-pdf/dist'), [], { cwd: app });
  expect((await pagesOf(await service.form({ 'index.html': 'From the service' })))[0].text).toBe('From the service');
});

test('the command, import and require work from a git URL', async () => {
  await install(join(root, 'from-git'), `git+${pathToFileURL(repository)}`);
  await expectWorking(join(root, 'from-git'));
});

test('the package holds the licences, the SBOM and source maps, and no sources, tests, bytecode or native code', () => {
  const paths = packed.files.map(({ path }) => path);
  const fontLicences = ['Arimo', 'Tinos', 'Cousine', 'DejaVu'].map((family) => `fonts/LICENSE-${family}`);
  expect(paths).toEqual(
    expect.arrayContaining(['LICENSE', 'NOTICE', 'dist/sbom.cdx.json', 'dist/engine.cjs.map', ...fontLicences]),
  );
  expect(paths.filter((path) => /^(src|test|bench|scripts)\/|\.(node|cache)$/.test(path))).toEqual([]);
  const licences = fs.readFileSync(join(app, 'node_modules/scampi-pdf/dist/LICENSES.txt'), 'utf8');
  expect(licences).toMatch(/^parse5 [\d.]+ \(MIT\)\n\nCopyright/m);
  expect(licences).toMatch(/^Apache License\s+Version 2\.0/m);
  expect(licences).not.toMatch(/^hyphen /m);
});

test('installed, it takes under 60 MB, and no package has an install script', () => {
  const entries = fs.readdirSync(join(app, 'node_modules'), { recursive: true, encoding: 'utf8' });
  const bytes = entries.reduce((sum, path) => sum + fs.lstatSync(join(app, 'node_modules', path)).size, 0);
  expect(bytes).toBeLessThan(60e6);
  expect(entries.filter((path) => path.endsWith('.node'))).toEqual([]);
  expect(fs.readFileSync(join(app, 'package-lock.json'), 'utf8')).not.toContain('hasInstallScript');
});

test.runIf(process.features.require_module).each([
  // With WebAssembly, HarfBuzz would shape it.
  ['fontkit/dist/node/index.js', "(delete globalThis.WebAssembly, 'مرحبا')"],
  ['linebreak/src/linebreaker.js', "'a\u2010b'"],
  ['@handlebars/parser/dist/cjs/index.cjs', "'{{a}}', { data: { a: 1 } }"],
  ['@noble/ciphers/aes.js', "'A', { encrypt: { userPassword: 'open' } }"],
])('%s is loaded from node_modules, so it can be overridden', async (file, input) => {
  const path = join(app, 'node_modules', file);
  const original = fs.readFileSync(path, 'utf8');
  onTestFinished(() => fs.writeFileSync(path, original));
  fs.writeFileSync(path, `${original}\nconsole.log('overridden');`);
  expect(await node(app, '-e', `require('scampi-pdf').htmlToPdf(${input})`)).toBe('overridden');
});

test('the command knows its version, and says what a queue needs', async () => {
  const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  expect(await node(app, 'node_modules/.bin/html2pdf', '--version')).toBe(version);
  const worker = node(app, 'node_modules/.bin/html2pdf', 'worker', '--queue', 'redis://127.0.0.1:1');
  await expect(worker).rejects.toThrow('npm install bullmq ioredis');
});

test('signing with a key file says what it needs', async () => {
  const signing = node(app, '-e', "require('scampi-pdf').htmlToPdf('A', { sign: { p12: new Uint8Array(1) } })");
  await expect(signing).rejects.toThrow('npm install @libpdf/core');
});

test('the preview works from the tarball', async () => {
  saveFiles(app, { 'in.html': 'Tea' });
  const child = spawn(process.execPath, ['node_modules/.bin/html2pdf', 'preview', 'in.html', '--port=0', '--json'], {
    cwd: app,
  });
  onTestFinished(() => void child.kill());
  const { url } = JSON.parse(String(await once(child.stderr, 'data')).split('\n')[0]);
  for (const path of ['/', '/main.js', '/pdf.worker.min.mjs', '/preview.pdf'])
    await expect.poll(async () => (await fetch(url + path)).status, { timeout: 30_000 }).toBe(200);
});

test('a PNG says what it needs', async () => {
  saveFiles(app, { 'in.html': 'Tea' });
  const drawing = node(app, 'node_modules/.bin/html2pdf', 'in.html', 'out.png');
  await expect(drawing).rejects.toThrow('npm install @hyzyla/pdfium');
});

test('bytecode can be saved, and serves only while it is whole and in its folder', async () => {
  const dist = join(app, 'node_modules/scampi-pdf/dist');
  const cache = join(dist, `engine-${process.version}-${process.platform}-${process.arch}.cache`);
  const wasRejected = `const vm = require('vm'), { Script } = vm;
    vm.Script = function (...given) { const script = new Script(...given); if (given[0]) console.log(script.cachedDataRejected); return script };
    require('scampi-pdf').htmlToPdf('Tea').then((pdf) => console.log(pdf.toString('latin1', 0, 4)))`;
  saveFiles(app, { 'cached.cjs': wasRejected });
  expect(await node(app, 'cached.cjs')).toBe('%PDF');
  await node(app, join(dist, 'code-cache.cjs'));
  expect(await node(app, 'cached.cjs')).toBe('false\n%PDF');
  const lambda = [
    '--expose-gc',
    '--max-http-header-size',
    '81920',
    '--max-semi-space-size=51',
    '--max-old-space-size=922',
  ];
  expect(await node(app, ...lambda, 'cached.cjs')).toBe('false\n%PDF');
  expect(await node(app, '--max-old-space-size=922', '--no-lazy', 'cached.cjs')).toBe('true\n%PDF');
  writeFeaturesProgram('saved.cjs', "const scampi = require('scampi-pdf');");
  await expectFeaturesOf(app, 'saved.cjs');

  const moved = join(root, 'moved');
  fs.renameSync(app, moved);
  const failing =
    "require('scampi-pdf').htmlToPdf('', { pageSize: 'none' }).catch((error) => console.log(error.stack))";
  const stack = await node(moved, '-e', failing).finally(() => fs.renameSync(moved, app));
  expect(stack).toContain(join(moved, 'node_modules/scampi-pdf/dist/engine.cjs'));

  fs.truncateSync(cache, 1000);
  expect(await node(app, 'cached.cjs')).toBe('true\n%PDF');
  fs.rmSync(cache);
});

test('init finds its templates and themes', async () => {
  await node(app, 'node_modules/.bin/html2pdf', 'init', 'invoice');
  await node(app, 'node_modules/.bin/html2pdf', 'invoice.html', '--data', 'invoice.json', '--strict');
  expect(await textAt(app, 'invoice.pdf')).toMatch(/invoice/i);
});

test('every feature works by import', async () => {
  writeFeaturesProgram('all.mjs', "import * as scampi from 'scampi-pdf';");
  await expectFeaturesOf(app, 'all.mjs');
});

describe('where require cannot load ES modules', () => {
  test('every feature works', async () => {
    writeFeaturesProgram('all.cjs', "const scampi = require('scampi-pdf');");
    await expectFeaturesOf(app, ...WITHOUT_REQUIRE_ESM, 'all.cjs');
  });

  test('a pool works', async () => {
    const program = `const pool = require('scampi-pdf').createPool({ threads: 1 });
      pool.htmlToPdf('Pooled').then((pdf) => require('fs').writeFileSync('pool.pdf', pdf)).then(pool.close)`;
    saveFiles(app, { 'pool.cjs': program });
    await node(app, ...WITHOUT_REQUIRE_ESM, 'pool.cjs');
    expect(await textAt(app, 'pool.pdf')).toBe('Pooled');
  });

  test('the web entry works', async () => {
    const program = `const { readFileSync, writeFileSync } = require('fs'), web = require('scampi-pdf/web');
      web.setDefaultFonts((file) => readFileSync(require.resolve('scampi-pdf/fonts/' + file)));
      web.htmlToPdf('{{a}}', { data: { a: 'Required' } }).then((pdf) => writeFileSync('web.pdf', pdf))`;
    await node(app, ...WITHOUT_REQUIRE_ESM, '-e', program);
    expect(await textAt(app, 'web.pdf')).toBe('Required');
  });

  test('import and require give the same exports', async () => {
    const program = `const required = require('scampi-pdf');
      import('scampi-pdf').then((imported) =>
        console.log(Object.keys(required).filter((name) => required[name] === imported[name]).sort().join()))`;
    saveFiles(app, { 'both.cjs': program });
    expect(await node(app, ...WITHOUT_REQUIRE_ESM, 'both.cjs')).toBe(Object.keys(source).sort().join());
  });
});

test('every feature works in Jest, which has a require of its own and no import()', async () => {
  const folder = join(root, 'with-jest');
  await install(folder, join(repository, packed.filename), 'jest@30', '@hyzyla/pdfium');
  await build({ entryPoints: ['test/package/features.mjs'], format: 'cjs', outfile: join(folder, 'features.js') });
  saveFiles(folder, {
    'all.test.js': `const fs = require('node:fs');
      test('converts', async () => {
        const pdfs = await require('./features.js').convertFeatures(require('scampi-pdf'), fs.readFileSync(${JSON.stringify(WOFF2)}));
        for (const name in pdfs) fs.writeFileSync(process.argv.at(-1) + '/' + name, pdfs[name]);
      }, 300_000);
      test('draws', async () => {
        const [png] = await require('scampi-pdf').htmlToPng('Tea');
        expect(png.toString('latin1', 1, 4)).toBe('PNG');
      }, 300_000);`,
  });
  await expectFeaturesOf(
    folder,
    'node_modules/jest/bin/jest.js',
    '--runInBand',
    '--cacheDirectory',
    join(folder, 'cache'),
    '--coverageDirectory',
  );
});

describe('types', () => {
  const usage = (entry: string) => `import { type ConvertOptions, Document, htmlToPdf, ScampiError } from '${entry}';
    const options: ConvertOptions = { pageSize: 'A5' };
    export const pdf: Promise<Uint8Array | string> = htmlToPdf('', options).catch((error) =>
      error instanceof ScampiError ? error.code : '');
    export const respond = async () => [new Response(await htmlToPdf('')), new Blob([await new Document().render()])];
    // @ts-expect-error
    htmlToPdf('', { landscape: 'yes' });`;
  const tsc = (...words: string[]) =>
    node(app, resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--target', 'es2022', ...words);
  const withNode = ['--types', 'node', '--typeRoots', resolve('node_modules/@types')];

  test.each(['nodenext', 'node16'])('resolve under %s, from both kinds of module', async (module) => {
    saveFiles(app, { 'use.mts': usage('scampi-pdf'), 'use.cts': usage('scampi-pdf') });
    expect(await tsc('--module', module, ...withNode, 'use.mts', 'use.cts')).toBe('');
  });

  test.each(['nodenext', 'preserve'])('serve a Puppeteer program under %s', async (module) => {
    const program = `import puppeteer, { type Browser, chromium, type PDFOptions } from 'scampi-pdf/puppeteer';
      export async function print(options: PDFOptions = { format: 'A4' }): Promise<Uint8Array> {
        await using browser: Browser = await (options.tagged ? puppeteer : chromium).launch({ headless: true });
        const page = await browser.newPage();
        await page.setContent('', { waitUntil: 'networkidle0' });
        // @ts-expect-error
        await page.pdf({ format: 'A44' });
        return await page.pdf(options);
      }`;
    saveFiles(app, { 'print.mts': program, 'print.cts': program });
    expect(await tsc('--module', module, ...withNode, 'print.mts', 'print.cts')).toBe('');
  });

  test("resolve under bundler, and for the web without Node's", async () => {
    saveFiles(app, { 'use.ts': usage('scampi-pdf'), 'web.ts': usage('scampi-pdf/web') });
    const bundler = ['--module', 'preserve', '--moduleResolution', 'bundler'];
    expect(await tsc(...bundler, ...withNode, 'use.ts')).toBe('');
    expect(await tsc(...bundler, '--lib', 'es2022,dom', 'web.ts')).toBe('');
  });
});

describe.each([
  ['cjs', 'mjs', "import * as scampi from 'scampi-pdf';"],
  ['esm', 'mjs', "import * as scampi from 'scampi-pdf';"],
  ['esm', 'cjs', "const scampi = require('scampi-pdf');"],
] as const)('a %s bundle of a .%s program', (format, kind, load) => {
  const folder = join(root, `bundle-${format}-${kind}`, 'task');
  const file = format === 'cjs' ? 'index.cjs' : 'index.mjs';

  async function bundle(entry: string, outfile: string) {
    const options = { bundle: true, platform: 'node', format, logLevel: 'silent', absWorkingDir: app } as const;
    expect((await build({ ...options, entryPoints: [entry], outfile: join(folder, outfile) })).warnings).toEqual([]);
  }

  test('says how to copy the fonts, and then has every feature without writing anywhere', async () => {
    writeFeaturesProgram(`bundled.${kind}`, load);
    await bundle(`bundled.${kind}`, file);
    const failure = await node(folder, file, root).catch((error) => error.message);
    const remedy = `cp -r node_modules/scampi-pdf/fonts ${folder}`;
    expect(failure).toContain(remedy);
    await run(app, 'sh', '-c', remedy);
    // File modes do not stop root, so Node's permissions make all but the output read-only.
    const permission = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    await expectFeaturesOf(folder, permission, '--allow-fs-read=*', `--allow-fs-write=${root}/out-*`, file);
  });

  test('is told why it has no pool', async () => {
    const program = `${load} scampi.createPool().htmlToPdf('').catch((error) => console.log(error.code, error.message));`;
    saveFiles(app, { [`pooled.${kind}`]: program });
    await bundle(`pooled.${kind}`, `pooled-${file}`);
    expect(await node(folder, `pooled-${file}`)).toMatch(/^worker-failed .*--external:scampi-pdf/);
  });
});

test('the web entry bundles for a browser, with nothing of Node', async () => {
  const stdin = { contents: "export * from 'scampi-pdf/web'", resolveDir: app };
  const options = { bundle: true, platform: 'browser', format: 'esm', write: false, metafile: true } as const;
  const { metafile, warnings } = await build({ stdin, ...options });
  expect(Object.keys(metafile.inputs).join()).toContain('node_modules/fontkit/');
  expect(warnings).toEqual([]);
  const [output] = Object.values(metafile.outputs);
  expect(output.exports).toContain('htmlToPdf');
  expect(output.imports).toEqual([]);
});
