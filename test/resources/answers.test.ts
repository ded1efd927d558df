// What servers really send, and how long it is kept.
import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import { type AddressInfo, createServer } from 'node:net';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../support/sandbox.js';
import { fresh, load } from './load.js';

const TEXT = 'Tea and biscuits. '.repeat(50);

/** Loads from a server that answers with these very bytes. */
async function loadRaw(head: string, body: string | Buffer = TEXT) {
  const server = createServer((socket) =>
    socket.on('error', () => {}).once('data', () => socket.end(Buffer.concat([Buffer.from(head), Buffer.from(body)]))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return load(fresh(origin), { allow: [origin] });
}

const ok = (...headers: string[]) => ['HTTP/1.1 200 OK', ...headers, '', ''].join('\r\n');

test.each<[string, string, Buffer?]>([
  ['200 kB of headers', ok(`Content-Security-Policy: ${'a'.repeat(200_000)}`)],
  ['3,000 headers before the coding', ok(...Array(3000).fill('X-A: b'), 'Content-Encoding: gzip'), gzipSync(TEXT)],
  ['bare line feeds', 'HTTP/1.0 200 OK\nContent-Type: text/css\n\n'],
  ['a folded header', ok('X-A: b', ' c')],
  ['a control character in a header', ok('X-A: b\x01c')],
  ['early hints', `HTTP/1.1 103 Early Hints\r\n\r\n${ok()}`],
  ['status 201', 'HTTP/1.1 201 Created\r\n\r\n'],
  ['status 203', 'HTTP/1.1 203 Copy\r\n\r\n'],
  ['a range that is the whole', 'HTTP/1.1 206 Part\r\nContent-Range: bytes 0-899/900\r\n\r\n'],
  ['deflate', ok('Content-Encoding: deflate'), deflateSync(TEXT)],
  ['raw deflate', ok('Content-Encoding: Deflate'), deflateRawSync(TEXT)],
  ['x-gzip', ok('Content-Encoding: x-gzip'), gzipSync(TEXT)],
  ['gzip with bytes after it', ok('Content-Encoding: gzip'), Buffer.concat([gzipSync(TEXT), Buffer.from('\n\n')])],
  ['gzip with no trailer', ok('Content-Encoding: gzip'), gzipSync(TEXT).subarray(0, -8)],
  ['brotli', ok('Content-Encoding: br'), brotliCompressSync(TEXT)],
  [
    'stacked codings',
    ok('Content-Encoding: gzip,identity', 'Content-Encoding: br'),
    brotliCompressSync(gzipSync(TEXT)),
  ],
  ['a coding that is none', ok('Content-Encoding: UTF-8')],
])('an answer with %s loads', async (_, head, body) => {
  const { text, message } = await loadRaw(head, body);
  expect({ text, message }).toEqual({ text: TEXT });
});

test.each<[string, string, (Buffer | string)?]>([
  ['aborted its answer after 900 bytes', ok('Content-Length: 1000')],
  ['aborted its answer', ok('Transfer-Encoding: chunked'), '3\r\nTea\r\n'],
  ['gzip coding cannot be unpacked', ok('Content-Encoding: gzip'), gzipSync(TEXT).subarray(0, 25)],
  ['deflate coding cannot be unpacked', ok('Content-Encoding: deflate'), deflateRawSync(TEXT).subarray(0, 15)],
  ['br coding cannot be unpacked', ok('Content-Encoding: br'), brotliCompressSync(TEXT).subarray(0, 15)],
  ['more than 5 times over', ok(`Content-Encoding: ${Array(6).fill('gzip')}`)],
  ['status 206', 'HTTP/1.1 206 Part\r\nContent-Range: bytes 0-899/2000\r\n\r\n'],
  ['status 304', 'HTTP/1.1 304 Not Modified\r\n\r\n', ''],
  ['hung up', 'HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: other\r\n\r\n'],
  ['an invalid URL', 'HTTP/1.1 302 Found\r\nLocation: http://\r\n\r\n'],
  ['overflow', ok(`X-A: ${'a'.repeat(300_000)}`)],
])('a broken answer is a warning, and none of it is used: %s', async (reason, head, body) => {
  expect(await loadRaw(head, body)).toMatchObject({ text: undefined, message: expect.stringContaining(reason) });
});

test.each([
  [Buffer.from('/Büro/лого.png'), '/B%C3%BCro/%D0%BB%D0%BE%D0%B3%D0%BE.png'],
  [Buffer.from('/Büro a.png', 'latin1'), '/B%FCro%20a.png'],
])('a Location beyond ASCII is asked for byte by byte', async (bytes, path) => {
  const { origin, paths } = await serve((request, response) =>
    request.url === path ? response.end() : response.writeHead(302, { location: bytes.toString('latin1') }).end(),
  );
  await load(fresh(origin), { allow: [origin] });
  expect(paths.slice(1)).toEqual([path]);
});

const NOW = Date.UTC(2030, 0, 15, 12);
const inSeconds = (seconds: number) => new Date(NOW + 1000 * seconds).toUTCString();

function stopClock() {
  vi.useFakeTimers({ toFake: ['Date'], now: NOW });
  onTestFinished(() => void vi.useRealTimers());
}

test.each<[OutgoingHttpHeaders, number]>([
  [{}, 60],
  [{ 'last-modified': inSeconds(-100) }, 10],
  [{ 'cache-control': 'public, MAX-AGE="600"', expires: inSeconds(-5) }, 600],
  [{ 'cache-control': 'max-age=600, s-maxage=20' }, 20],
  [{ 'cache-control': 'max-age=99999' }, 3600],
  [{ 'cache-control': 'max-age=600', age: '590' }, 10],
  [{ 'cache-control': 'max-age=600', date: inSeconds(-580) }, 20],
  [{ 'cache-control': 'max-age=600, x-private="no-store"', vary: 'Accept-Encoding' }, 600],
  [{ expires: inSeconds(300) }, 300],
  [{ expires: 'Tue Jan 15 12:05:00 2030' }, 300],
  [{ expires: inSeconds(5300), date: inSeconds(5000) }, 300],
  [{ expires: inSeconds(-1) }, 0],
  [{ expires: '0' }, 0],
  [{ expires: '2099' }, 0],
  [{ 'cache-control': 'max-age=-1' }, 0],
  [{ 'cache-control': 'max-age=600, no-cache' }, 0],
  [{ 'cache-control': 'max-age=600, private' }, 0],
  [{ 'cache-control': 'max-age=600', vary: '*' }, 0],
  [{ pragma: 'no-cache' }, 0],
])('an answer with %j is fresh for %d seconds', async (headers, seconds) => {
  stopClock();
  const { origin, paths } = await serve((_, response) =>
    response.writeHead(200, { date: inSeconds(0), ...headers }).end(TEXT),
  );
  const url = fresh(origin);
  const requestsAfter = async (time: number) => {
    vi.setSystemTime(NOW + 1000 * time);
    expect((await load(url, { allow: [origin] })).text).toBe(TEXT);
    return paths.length;
  };
  await requestsAfter(0);
  if (seconds > 0) expect(await requestsAfter(seconds - 1)).toBe(1);
  expect(await requestsAfter(seconds)).toBe(2);
});

test.each([
  [301, 1],
  [308, 1],
  [302, 2],
  [303, 2],
  [307, 2],
  [404, 2],
])('status %d is asked for %d times by two conversions', async (status, times) => {
  const { origin, paths } = await serve((request, response) =>
    response.writeHead(request.url === '/end' ? 200 : status, { location: '/end' }).end(),
  );
  const url = fresh(origin);
  for (const _ of [1, 2]) await load(url, { allow: [origin] });
  expect(paths.filter((path) => path !== '/end')).toHaveLength(times);
});

test.each([
  ['etag', 'if-none-match', ['"1"', '"2"']],
  ['last-modified', 'if-modified-since', [inSeconds(-9), inSeconds(-8)]],
])('a stale answer is confirmed by its %s, or replaced', async (validator, condition, versions) => {
  let version = versions[0];
  const statuses: number[] = [];
  const { origin } = await serve((request, response) => {
    statuses.push(request.headers[condition] === version ? 304 : 200);
    const lifetime = statuses.length < 4 ? 'no-cache' : 'max-age=600';
    response.writeHead(statuses.at(-1) ?? 0, { [validator]: version, 'cache-control': lifetime }).end(version);
  });
  const url = fresh(origin);
  const again = () => load(url, { allow: [origin] });
  expect((await again()).bytes).toBe((await again()).bytes);
  version = versions[1];
  for (const _ of [1, 2, 3]) expect((await again()).text).toBe(version);
  expect(statuses).toEqual([200, 304, 200, 304]);
});
