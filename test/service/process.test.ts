import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { Chromiumly, HtmlConverter } from 'chromiumly';
import { expect, onTestFinished, test } from 'vitest';
import { namesInput } from '../../src/ways-in/cli/command-name.js';
import { credentialsFrom } from '../../src/ways-in/service/credentials.js';
import { textAt, useBuild } from '../support/built.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith, serve } from '../support/sandbox.js';
import { launch, launchForTest, pagesOf, until, warningsOf } from './support.js';

const { dist, html2pdf } = useBuild();

/** No conversion can stop these in their middle: only the end of the thread does. */
const HELPERS = `const { existsSync } = require('node:fs');
  const nap = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  exports.held = () => { while (!existsSync(__dirname + '/go')) nap(); return 'Free'; };
  exports.crash = () => process.exit(7);`;
const HELD = { html: '{{held}}', data: {} };

async function launchWithHelpers(...flags: string[]) {
  const folder = folderWith({ 'helpers.cjs': HELPERS });
  const service = await launchForTest(dist, ['--helpers', join(folder, 'helpers.cjs'), ...flags]);
  return { ...service, release: () => writeFileSync(join(folder, 'go'), '') };
}

async function rawConnection(url: string, sent: string) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  socket.write(sent);
  return socket;
}

function rawPost(body: string, length = body.length) {
  return `POST /pdf HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: ${length}\r\n\r\n${body}`;
}

test('a job past its time is killed, a stalled upload is dropped, and the next job is served', async () => {
  const service = await launchWithHelpers('--timeout', '2500');
  const stalled = text(await rawConnection(service.url, rawPost('{', 99)));
  const response = await service.json(HELD);
  expect([response.status, response.headers.get('Retry-After')]).toEqual([503, null]);
  expect((await response.json()).error.code).toBe('timeout');
  expect(await stalled).toMatch(/^HTTP\/1.1 408/);
  expect((await pagesOf(await service.json({ html: 'Tea' })))[0].text).toBe('Tea');
});

test('a full queue is 503, a client that leaves frees its place, and a crash is 500', async () => {
  const service = await launchWithHelpers('--max-queue', '1');
  const leaving = new AbortController();
  const held = service.json(HELD, { signal: leaving.signal }).catch(() => 'left');
  await service.untilJobs(1);
  const waiting = service.json({ html: '{{crash}}', data: {} });
  await service.untilJobs(2);
  const refused = await service.form({ 'index.html': 'Tea' });
  expect([refused.status, refused.headers.get('Retry-After')]).toEqual([503, '1']);
  expect((await fetch(`${service.url}/health`)).status).toBe(200);

  leaving.abort();
  expect(await held).toBe('left');
  const crashed = await waiting;
  expect([crashed.status, await crashed.text()]).toEqual([500, expect.not.stringContaining('status 7')]);
  const line = await until(() => service.log.find(({ status }) => status === 500));
  expect(line).toMatchObject({
    trace: crashed.headers.get('Gotenberg-Trace'),
    cause: expect.stringContaining('status 7'),
  });
  expect(service.log.map(({ status }) => status)).toContain(499);
  await service.untilJobs(0);
});

test.skipIf(process.platform === 'win32')('SIGTERM finishes the requests in hand, and takes no more', async () => {
  const service = await launchWithHelpers();
  const [running, waiting] = [service.json(HELD), service.json(HELD)];
  await service.untilJobs(2);
  const pipelined = await rawConnection(service.url, rawPost('{"html":"A"}').repeat(2));
  const uploading = await rawConnection(service.url, rawPost('{"html"', 14));
  const [idle, silent] = [await rawConnection(service.url, ''), await rawConnection(service.url, 'POST /p')];
  await service.untilJobs(5);
  pipelined.destroy();

  service.child.kill('SIGTERM');
  await until(() => service.log.some(({ message }) => message === 'stopping'));
  idle.write(rawPost('{"html":"B"}'));
  expect(await text(idle)).toMatch(/^HTTP\/1.1 503.*retry-after/is);
  uploading.write(':"Tea"}');
  service.release();
  expect(await text(uploading)).toMatch(/^HTTP\/1.1 200.*%%EOF/s);
  for (const response of [await running, await waiting]) expect((await pagesOf(response))[0].text).toBe('Free');
  await until(() => silent.resume().destroyed);
  expect(await service.ended).toEqual({ status: 0, stderr: '' });
  expect(service.log.at(-1)?.message).toBe('stopped');
});

test('a token or a login locks all but /health', async () => {
  const env = {
    SCAMPI_TOKEN: 'to:ken',
    GOTENBERG_API_BASIC_AUTH_USERNAME: 'ann',
    GOTENBERG_API_BASIC_AUTH_PASSWORD: 'pw',
  };
  const service = await launchForTest(dist, [], { env });
  expect(service.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const statusFor = async (Authorization: string) =>
    (await service.json({ html: 'Tea' }, { headers: { Authorization } })).status;
  for (const right of ['Bearer to:ken', `Basic ${btoa('any:to:ken')}`]) expect(await statusFor(right)).toBe(200);
  for (const wrong of ['', 'Bearer ', 'Bearer to', 'Bearer pw', 'to:ken', `Basic ${btoa('bob:pw')}`])
    expect(await statusFor(wrong), wrong).toBe(401);
  expect((await service.form({ 'index.html': 'Tea' })).status).toBe(401);
  expect((await fetch(`${service.url}/metrics`)).status).toBe(401);
  expect((await fetch(`${service.url}/health`)).status).toBe(200);
  Chromiumly.configure({ endpoint: service.url, username: 'ann', password: 'pw' });
  expect((await readPdf(await new HtmlConverter().convert({ html: Buffer.from('Tea') })))[0].text).toBe('Tea');
  expect(JSON.stringify(service.log)).not.toContain('to:ken');
});

test('an empty or half-set secret is an error', () => {
  expect(() => credentialsFrom({ SCAMPI_TOKEN: '' })).toThrow('SCAMPI_TOKEN');
  expect(() => credentialsFrom({ GOTENBERG_API_BASIC_AUTH_USERNAME: 'ann' })).toThrow('AUTH_PASSWORD');
});

// Linux's loopback interface has every address that starts with 127.
test.runIf(process.platform === 'linux')('--host chooses the address, and --allow what may load', async () => {
  const folder = folderWith({
    'open/a.css': 'p::before { content: "File " }',
    'b.css': 'p { display: none }',
    serve: 'Tea',
  });
  const mock = await serve((request, response) =>
    request.url === '/a.css' ? response.end('p::after { content: " Web" }') : response.writeHead(404).end(),
  );
  const service = await launchForTest(dist, ['--host', '127.0.0.2', '--allow', mock.origin, '--allow', 'open'], {
    cwd: folder,
  });
  expect(service.url).toMatch(/^http:\/\/127\.0\.0\.2:/);
  const urls = [`${mock.origin}/a.css`, ...['open/a.css', 'b.css'].map((name) => pathToFileURL(join(folder, name)))];
  const response = await service.json({
    html: `${urls.map((url) => `<link rel="stylesheet" href="${url}">`).join('')}<p>Tea`,
  });
  expect(warningsOf(response)).toMatchObject([{ code: 'resource-refused' }]);
  expect((await pagesOf(response))[0].text).toBe('File Tea Web');

  const statusFor = async (fields: object) =>
    (await service.form({ 'index.html': `<img src="${mock.origin}/gone.png">` }, fields)).status;
  expect(await statusFor({ failOnResourceHttpStatusCodes: '[499]' })).toBe(409);
  expect(await statusFor({ failOnResourceHttpStatusCodes: '[403, 599]' })).toBe(200);
  expect(
    await statusFor({ failOnResourceHttpStatusCodes: '[404]', ignoreResourceHttpStatusDomains: '["127.0.0.1"]' }),
  ).toBe(200);
});

test('a port in use, a missing font or a wrong flag stops the start', async () => {
  const { port } = await serve(() => {});
  await expect(launch(dist, ['--port', String(port)])).rejects.toThrow(/Status 2: .*cannot listen.*EADDRINUSE/);
  await expect(launch(dist, ['--font', 'A=gone.ttf'])).rejects.toThrow(/Status 1: .*gone\.ttf/);
  await expect(launch(dist, ['--max-body', 'much'])).rejects.toThrow(/Status 2: .*--max-body/);
});

test('a file named serve still converts', async () => {
  const folder = folderWith({ serve: '<p>Tea' });
  expect((await html2pdf(folder, ['serve', 'out.pdf'])).status).toBe(0);
  expect(await textAt(folder, 'out.pdf')).toBe('Tea');
  expect((await html2pdf(folder, ['serve', '--timeout', '60000'])).status).toBe(0);
  expect(await textAt(folder, 'serve.pdf')).toBe('Tea');
  expect(namesInput(['serve'])).toBe(false);
});
