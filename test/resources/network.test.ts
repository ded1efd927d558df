import { once } from 'node:events';
import type { RequestListener, ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { settingsFrom } from '../../src/convert/options/settings.js';
import { addressesAllowed, parseAllowEntry } from '../../src/resources/allow-list.js';
import { isPublicAddress } from '../../src/resources/public-address.js';
import { webOutside } from '../../src/web/outside.js';
import { convert, read } from '../support/read.js';
import { serve, square } from '../support/sandbox.js';
import { fresh, load } from './load.js';

const logo: RequestListener = (_, response) => response.end('logo');
const redirectTo =
  (location: string): RequestListener =>
  (_, response) =>
    response.writeHead(302, { location }).end();

test('the address rule knows public addresses from all others', () => {
  const open =
    '8.8.8.8 172.15.255.255 172.32.0.0 100.128.0.0 223.255.255.255 2606:4700::1111 ::ffff:8.8.8.8 64:ff9b::808:808';
  const closed = `0.0.0.0 127.9.9.9 10.1.2.3 172.16.0.0 172.31.255.255 192.168.1.1 169.254.0.9 100.64.0.1 198.19.0.1 224.0.0.1
    255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fd00::1 ff02::1 ::ffff:127.0.0.1 ::ffff:a00:1 64:ff9b::a00:1 2002:a00:1::
    2001::1 2001:db8::1 ::8.8.8.8 0177.0.0.1 1.2.3 300.1.1.1 example.com`;
  expect(open.split(' ').filter((address) => !isPublicAddress(address))).toEqual([]);
  expect([...closed.split(/\s+/), ''].filter(isPublicAddress)).toEqual([]);
});

test.each([
  ['https://CDN.example.com:443/', 'https://cdn.example.com/a', 'any'],
  ['https://cdn.example.com', 'http://cdn.example.com/a', 'none'],
  ['https://cdn.example.com', 'https://cdn.example.com:8443/a', 'none'],
  ['https://cdn.example.com', 'https://cdn.example.com.other.test/a', 'none'],
  ['https://cdn.example.com', 'https://cdn.example.com@other.test/a', 'none'],
  ['https://*', 'https://other.test/a', 'public'],
  ['https://*', 'http://other.test/a', 'none'],
])('under %s, %s may be at %s address', (entry, url, addresses) => {
  expect(addressesAllowed(new URL(url), [parseAllowEntry(entry) ?? expect.unreachable()])).toBe(addresses);
});

test('a host is not asked unless it is allowed', async () => {
  const { origin, paths } = await serve(logo);
  const url = fresh(origin);
  expect((await load(url)).message).toContain(`add '${origin}' to allow`);
  expect(paths).toEqual([]);
  expect((await load(url, { allow: [origin] })).text).toBe('logo');
});

test('the wildcard opens no connection to loopback, by address or by name', async () => {
  const { port, server } = await serve(logo);
  let connections = 0;
  server.on('connection', () => connections++);
  for (const host of ['127.0.0.1', 'localhost']) {
    expect((await load(fresh(`http://${host}:${port}`), { allow: ['http://*'] })).message).toContain(
      'not at a public address',
    );
  }
  expect(connections).toBe(0);
});

test('each redirect is judged again, also when it comes from the cache', async () => {
  const far = await serve(logo);
  const near = await serve(redirectTo(fresh(far.origin)));
  const url = fresh(near.origin);
  const expectRefusals = async () => {
    for (const allow of [[near.origin], [near.origin, 'http://*'], ['http://*'], []]) {
      expect(await load(url, { allow })).toMatchObject({ text: undefined, code: 'resource-refused' });
    }
  };
  await expectRefusals();
  expect(far.paths).toEqual([]);
  expect((await load(url, { allow: [near.origin, far.origin] })).text).toBe('logo');
  await expectRefusals();
});

test.each<[string, RequestListener]>([
  ['status 404', (_, response) => response.writeHead(404).end()],
  ['redirects more than 20 times', redirectTo(fresh(''))],
  ['redirects to a data: URL', redirectTo('data:,logo')],
  ['fetchTimeout', (_, response) => response.write('lo')],
  ['aborted', (_, response) => response.write('lo', () => response.destroy())],
])('a fetch that fails says why: %s', async (reason, listener) => {
  const { origin } = await serve(listener);
  const fetchTimeout = reason === 'fetchTimeout' ? 200 : undefined;
  expect(await load(fresh(origin), { allow: [origin], fetchTimeout })).toMatchObject({
    text: undefined,
    message: expect.stringContaining(reason),
  });
});

test('the size limit counts unpacked bytes', async () => {
  const { origin } = await serve((_, response) =>
    response.setHeader('content-encoding', 'gzip').end(gzipSync('a'.repeat(9000))),
  );
  await expect(load(fresh(origin), { allow: [origin], limits: { resourceBytes: 1000 } })).rejects.toThrow(
    'resourceBytes',
  );
  expect((await load(fresh(origin), { allow: [origin] })).text).toHaveLength(9000);
});

test.each([
  ['max-age=600', 1],
  ['no-store', 2],
])('an answer marked %s is fetched %d times for two conversions', async (directive, times) => {
  const { origin, paths } = await serve((_, response) => response.setHeader('cache-control', directive).end('logo'));
  const url = fresh(origin);
  for (const _ of [1, 2]) await load(url, { allow: [origin] });
  expect(paths).toHaveLength(times);
});

test('images are fetched side by side, and more than fit at once all come', async () => {
  const held: ServerResponse[] = [];
  const { origin, paths } = await serve((_, response) => {
    held.push(response);
    if (paths.length >= 8) for (const waiting of held.splice(0)) waiting.end(square('red'));
  });
  const html = Array.from({ length: 40 }, () => `<img src="${fresh(origin)}">`).join('');
  expect((await read(html, { allow: [origin] }))[0].rects).toHaveLength(40);
});

test('a conversion that is stopped hangs up', async () => {
  const control = new AbortController();
  let closed: Promise<unknown> | undefined;
  const { origin } = await serve((_, response) => {
    closed = once(response, 'close');
    control.abort();
  });
  const options = { allow: [origin], signal: control.signal, fetchTimeout: 600_000 };
  await expect(convert(`<img src="${fresh(origin)}">`, options)).rejects.toMatchObject({ code: 'aborted' });
  await expect(closed).resolves.toEqual([]);
});

test('on the web, a root-relative URL is under baseDir unless its origin is allowed, and status 203 loads', async () => {
  const { origin, paths } = await serve((_, response) => response.writeHead(203).end('logo'));
  const open = async (allow: string[], isRootRelative: boolean) =>
    webOutside(settingsFrom({ baseDir: `${origin}/assets`, allow })).open(new URL('/a?v=1', origin), isRootRelative);
  expect((await open([], true)).bytes).toHaveLength(4);
  await open([origin], true);
  await expect(open([], false)).rejects.toMatchObject({ code: 'resource-refused' });
  expect(paths).toEqual(['/assets/a?v=1', '/a?v=1']);
});
