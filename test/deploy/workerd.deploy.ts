import { cpSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { WOFF2 } from '../package/expect-features.js';
import { expectGuideInvoice, guide } from '../support/manual.js';
import { readPdf } from '../support/read-pdf.js';
import { serve, square } from '../support/sandbox.js';
import { expectInvoice, followRecipe, pdfOf, invoice as posted, project } from './project.js';

const { Miniflare, Response: AssetResponse } = createRequire(join(project, 'package.json'))('miniflare');
const bundle = join(project, 'worker-out/worker.js');
const assets = join(project, 'worker-out/public');
const invoice = { html: posted.html, options: { ...posted.options, baseDir: '/templates/' } };
const WEBP = 'data:image/webp;base64,UklGRhwAAABXRUJQVlA4TA8AAAAvA8AAAAcQ/Y/+ByKi/wEA';

beforeAll(async () => {
  cpSync(join(project, 'node_modules/scampi-pdf/fonts'), join(assets, 'fonts'), { recursive: true });
  cpSync(join(project, 'invoice.css'), join(assets, 'templates/invoice.css'));
  await bundleAsWrangler(join(project, 'worker.mjs'), bundle);
});

async function bundleAsWrangler(entry: string, outfile: string) {
  // With these conditions, esbuild leaves out `module`.
  const conditions = ['workerd', 'worker', 'browser'];
  const options = { bundle: true, format: 'esm', conditions, loader: { '.html': 'text' } } as const;
  expect((await build({ ...options, entryPoints: [entry], outfile })).warnings).toEqual([]);
}

/** Starts a new worker, with no flag for Node's modules. */
function startWorker(
  settings: object = { assets: { directory: assets, binding: 'ASSETS', routerConfig: { has_user_worker: true } } },
) {
  const worker = new Miniflare({
    host: '127.0.0.1',
    cf: false,
    compatibilityDate: '2026-04-01',
    modulesRoot: project,
    modules: [{ type: 'ESModule', path: bundle }],
    ...settings,
  });
  onTestFinished(() => worker.dispose());
  // The body of a response from `dispatchFetch` may be lost if it is not read at once.
  return async (input: object, query = '', path = ''): Promise<Response> =>
    fetch(`${await worker.ready}${path}?${query}`, { method: 'POST', body: JSON.stringify(input) });
}

const pageOf = async (response: Response) => (await readPdf(await pdfOf(response)))[0];

test("the recipe answers with the guide's invoice, also at the path of an asset", async () => {
  const { folder, files, runAll } = followRecipe('Cloudflare Workers');
  await runAll();
  const config = JSON.parse(files['wrangler.json']);
  const { directory, binding, run_worker_first } = config.assets;
  await bundleAsWrangler(join(folder, config.main), join(project, 'worker-out/recipe.js'));
  const post = startWorker({
    compatibilityDate: config.compatibility_date,
    modules: [{ type: 'ESModule', path: join(project, 'worker-out/recipe.js') }],
    assets: {
      directory: join(folder, directory),
      binding,
      routerConfig: { has_user_worker: true, invoke_user_worker_ahead_of_assets: run_worker_first },
    },
  });
  const data = JSON.parse(guide.files['invoice.json']);
  for (const path of ['', 'templates/logo.svg']) await expectGuideInvoice(await pdfOf(await post(data, '', path)));
});

test.each(['', 'stream', 'load=/fonts/', 'set=/fonts'])('the invoice of init converts (%s)', async (query) => {
  await expectInvoice(await startWorker()(invoice, query));
});

test('requests that come together each get their PDF, and only the fonts in use are read', async () => {
  const asked = new Set<string>();
  const readAsset = ({ url }: Request) => {
    const { pathname } = new URL(url);
    asked.add(pathname);
    return new AssetResponse(readFileSync(join(assets, pathname)));
  };
  const post = startWorker({ serviceBindings: { ASSETS: readAsset } });
  for (const response of await Promise.all([post(invoice), post(invoice), post(invoice)]))
    await expectInvoice(response);
  expect([...asked].sort()).toEqual([
    '/fonts/Arimo_400Regular.ttf',
    '/fonts/Arimo_700Bold.ttf',
    '/fonts/Tinos_400Regular.ttf',
    '/templates/invoice.css',
  ]);
});

test('a Document draws', async () => {
  expect((await pageOf(await startWorker()({ html: 'Drawn' }, 'draw'))).text).toBe('Drawn');
});

test('fonts and images may come from a server', async () => {
  const { origin } = await serve(({ url = '' }, response) => {
    response.end(existsSync(join(assets, url)) ? readFileSync(join(assets, url)) : square('red'));
  });
  const input = { html: 'Tea <img src="red.svg">', options: { baseDir: origin, strict: true } };
  const page = await pageOf(await startWorker({})(input, `set=${origin}/fonts/`));
  expect(page).toMatchObject({ text: 'Tea', rects: [{ color: '#ff0000' }] });
});

test('without the fonts, the error says how a worker gets them', async () => {
  const remedy = 'cp -r node_modules/scampi-pdf/fonts public.*"binding": "ASSETS"';
  const errorOf = async (response: Promise<Response>) => (await response).text();
  expect(await errorOf(startWorker({})(invoice, 'load=/fonts/'))).toMatch(RegExp(`no binding ASSETS.*${remedy}`));
  expect(await errorOf(startWorker()(invoice, 'set=/absent/'))).toMatch(RegExp(`^missing-fonts: .*404.*${remedy}`));
});

test('WebP and WOFF2 are warnings that name the cause, and the text is kept', async () => {
  const font = `@font-face { font-family: A; src: url(data:font/woff2;base64,${readFileSync(WOFF2, 'base64')}) }`;
  const response = await startWorker()({
    html: `<style>${font}</style><p style="font-family: A">Tea<img src="${WEBP}">`,
  });
  expect(JSON.parse(response.headers.get('warnings') ?? '')).toEqual([
    expect.stringMatching(/^invalid-font: .*forbidden here.*TTF/),
    expect.stringMatching(/^invalid-image: .*WebAssembly.*PNG or JPEG/),
  ]);
  expect((await pageOf(response)).text).toBe('Tea');
});
