import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectFeatures, WOFF2 } from '../package/expect-features.js';
import { env, node } from '../package/pack.js';
import { expectGuideInvoice, guide, instructions } from '../support/manual.js';
import { saveFiles } from '../support/sandbox.js';
import { expectInvoice, invoice, pdfOf, project } from './project.js';

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

// The recipe gives the project its configuration and the route /invoice.
const templates = Object.entries(guide.files).filter(([name]) => name.startsWith('templates/'));
saveFiles(project, { ...Object.fromEntries(templates), ...instructions('recipes.md', 'Next.js').files });

describe.each(['turbopack', 'webpack'])("Next.js with output: 'standalone' and %s", (bundler) => {
  const elsewhere = mkdtempSync(join(project, '../moved-'));
  const standalone = join(elsewhere, 'standalone');
  // A path into the place of the build must lead nowhere, as on the machine that the folder is deployed to.
  const hidden = `${project}-hidden`;
  let log: string;
  let server: ChildProcess | undefined;
  let origin: string;

  beforeAll(async () => {
    // The build also checks the types of the routes.
    log = await node(project, 'node_modules/next/dist/bin/next', 'build', `--${bundler}`);
    renameSync(join(project, '.next/standalone'), standalone);
    renameSync(project, hidden);
    const port = await freePort();
    origin = `http://127.0.0.1:${port}`;
    const started = spawn(process.execPath, [join(standalone, 'server.js')], {
      env: { ...env, HOSTNAME: '127.0.0.1', PORT: String(port) },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    server = started;
    await new Promise((resolve, reject) => {
      started.stdout.on('data', (text) => String(text).includes('Ready') && resolve(undefined));
      started.on('exit', (status) => reject(new Error(`The server ended with status ${status}.`)));
    });
  });

  afterAll(() => {
    server?.kill('SIGKILL');
    if (existsSync(hidden)) renameSync(hidden, project);
    for (const folder of [elsewhere, join(project, '.next')]) rmSync(folder, { recursive: true, force: true });
  });

  const post = (path: string, body: string | Uint8Array) => fetch(origin + path, { method: 'POST', body });

  test("the build has no warning, and takes none of the project's other files", () => {
    expect(log).not.toMatch(/warning/i);
    expect(existsSync(join(standalone, 'invoice.json'))).toBe(false);
  });

  const hasPool = bundler === 'turbopack';

  if (hasPool) {
    test('a pool fills and converts a template', async () => {
      await expectInvoice(await post('/pool', JSON.stringify(invoice)));
    });
  } else {
    test('a pool says which setting it needs', async () => {
      expect(await (await post('/pool', JSON.stringify(invoice))).text()).toContain('serverExternalPackages');
    });
  }

  test("the recipe answers with the guide's invoice", async () => {
    await expectGuideInvoice(await pdfOf(await post('/invoice', guide.files['invoice.json'])));
  });

  test.each(hasPool ? ['/features', '/features?pool'] : ['/features'])('%s has every feature', async (path) => {
    const pdfs = await (await post(path, readFileSync(WOFF2))).json();
    await expectFeatures(Object.fromEntries(pdfs.map(([name, bytes]) => [name, Uint8Array.from(bytes)])));
  });
});
