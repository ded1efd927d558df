// Conversions share connections, requests and answers, but never a policy.
import { once } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import type { ConvertOptions } from '../../src/convert/options/options.js';
import { settingsFrom } from '../../src/convert/options/settings.js';
import { Client } from '../../src/node/http/client.js';
import { CONNECTIONS_PER_HOST, Connections } from '../../src/node/http/connections.js';
import { Fetcher } from '../../src/node/http/fetcher.js';
import type { OutsidePolicy } from '../../src/resources/outside.js';
import { read } from '../support/read.js';
import { serve, square } from '../support/sandbox.js';
import { fresh, load } from './load.js';

function connectionsTo(server: Server) {
  const seen = { count: 0 };
  server.on('connection', () => seen.count++);
  return seen;
}

function fetcher(options: ConvertOptions, client?: Client, headersFor?: OutsidePolicy['headersFor']) {
  return new Fetcher({ ...settingsFrom(options), headersFor }, client);
}

/** A client for which every name has these loopback addresses, and only `open` counts as public. */
function clientWith(addresses: () => string[], open?: string) {
  return new Client(
    new Connections({
      lookup: (_host, _options, done) => {
        const found = addresses().map((address) => ({ address, family: 4 }));
        setImmediate(() => done(null, found));
      },
      isPublic: (address) => address === open,
    }),
  );
}

/** A server that answers only when the test says so. */
async function holdingServer() {
  const held: ServerResponse[] = [];
  const served = await serve((_, response) => held.push(response));
  const next = async () => {
    await vi.waitUntil(() => held.length > 0, { interval: 2, timeout: 10_000 });
    return held.shift() as ServerResponse;
  };
  return { ...served, next };
}

test('100 images behind redirects come over few connections, which the next conversion uses too', async () => {
  const { origin, server } = await serve(({ url = '' }, response) =>
    url.endsWith('.svg') ? response.end(square('red')) : response.writeHead(302, { location: `${url}.svg` }).end('Go'),
  );
  const connections = connectionsTo(server);
  const html = Array.from({ length: 100 }, () => `<img src="${fresh(origin)}">`).join('');
  expect((await read(html, { allow: [origin] }))[0].rects).toHaveLength(100);
  await load(fresh(origin), { allow: [origin] });
  expect(connections.count).toBeLessThanOrEqual(16);
});

test('connections to a host are bounded, and a moving queue for them costs no fetchTimeout', async () => {
  const { origin, server } = await serve((_, response) => void setTimeout(150).then(() => response.end('logo')));
  const connections = connectionsTo(server);
  const loads = Array.from({ length: 8 * CONNECTIONS_PER_HOST }, () =>
    load(fresh(origin), { allow: [origin], fetchTimeout: 1000 }),
  );
  expect(new Set((await Promise.all(loads)).map(({ text }) => text))).toEqual(new Set(['logo']));
  expect(connections.count).toBe(CONNECTIONS_PER_HOST);
});

test('a queue that stands still ends at the fetchTimeout', async () => {
  const { origin, paths } = await holdingServer();
  for (let i = 0; i < CONNECTIONS_PER_HOST; i++) void load(fresh(origin), { allow: [origin] });
  await vi.waitUntil(() => paths.length === CONNECTIONS_PER_HOST, 10_000);
  expect((await load(fresh(origin), { allow: [origin], fetchTimeout: 50 })).message).toContain('fetchTimeout');
});

test('a request is sent again if the server closes its kept connection', async () => {
  const used = new Set();
  const { origin, paths } = await serve(({ socket }, response) =>
    used.has(socket) ? socket.destroy() : used.add(socket) && response.end('logo'),
  );
  for (const _ of [1, 2]) expect((await load(fresh(origin), { allow: [origin] })).text).toBe('logo');
  expect(paths).toHaveLength(3);
});

test('20 conversions of one URL make one request, which outlives those that give up', async () => {
  const { origin, paths, next } = await holdingServer();
  const url = new URL(fresh(origin));
  const first = fetcher({ allow: [origin] });
  const aborted = expect(first.fetch(url)).rejects.toThrow();
  const response = await next();
  const others = Array.from({ length: 18 }, () => fetcher({ allow: [origin] }).fetch(url));
  await expect(fetcher({ allow: [origin], fetchTimeout: 1 }).fetch(url)).rejects.toThrow('fetchTimeout');
  first.close();
  await aborted;
  response.end('logo');
  expect((await Promise.all(others)).map(({ bytes }) => String(bytes))).toEqual(Array(18).fill('logo'));
  expect(paths).toHaveLength(1);
});

test.each([
  ['no-cache', '1 1 2 2'],
  ['no-store', '1 2 3 4'],
])('an answer marked %s serves no conversion that should have its own', async (directive, expected) => {
  const { origin, paths, server } = await serve((_, response) => {
    const number = String(paths.length);
    setImmediate(() => response.setHeader('cache-control', directive).end(number));
  });
  const url = new URL(fresh(origin));
  const two = () => [1, 2].map(() => fetcher({ allow: [origin] }).fetch(url));
  const early = two();
  await once(server, 'request');
  const all = await Promise.all([...early, ...two()]);
  expect(all.map(({ bytes }) => String(bytes)).sort()).toEqual(expected.split(' '));
});

test("one conversion's size limit does not fail another", async () => {
  const { origin } = await serve((_, response) => response.end('logo'));
  const url = fresh(origin);
  const small = load(url, { allow: [origin], limits: { resourceBytes: 3 } });
  const usual = load(url, { allow: [origin] });
  await expect(small).rejects.toThrow('resourceBytes');
  expect((await usual).text).toBe('logo');
});

test('what a named origin opened does not serve the wildcard: no request, connection or answer', async () => {
  const { port, paths, next } = await holdingServer();
  const client = clientWith(() => ['127.0.0.1']);
  const origin = `http://shop.test:${port}`;
  const url = new URL(fresh(origin));
  const expectRefusal = (asked: URL) =>
    expect(fetcher({ allow: ['http://*'] }, client).fetch(asked)).rejects.toThrow('not at a public address');
  const trusted = fetcher({ allow: [origin] }, client).fetch(url);
  const response = await next();
  await expectRefusal(url);
  response.end('logo');
  await trusted;
  await expectRefusal(url);
  await expectRefusal(new URL(fresh(origin)));
  expect(paths).toHaveLength(1);
});

test('under the wildcard all addresses of a name must be public, each time that it is looked up', async () => {
  const { port, paths } = await serve((_, response) => response.setHeader('connection', 'close').end('logo'));
  const answers = [['127.0.0.1'], ['127.0.0.1', '127.0.0.2']];
  const client = clientWith(() => answers.shift() ?? [], '127.0.0.1');
  const fetch = () => fetcher({ allow: ['http://*'] }, client).fetch(new URL(fresh(`http://shop.test:${port}`)));
  expect(String((await fetch()).bytes)).toBe('logo');
  await expect(fetch()).rejects.toThrow('not at a public address');
  expect(paths).toHaveLength(1);
});

test('further headers go only where they are meant to, and their answers to no other conversion', async () => {
  const { origin } = await serve(({ headers }, response) => response.end(headers.authorization ?? 'nobody'));
  const url = new URL(fresh(origin));
  const as = (authorization: string, to = origin) =>
    fetcher({ allow: [origin, to] }, undefined, (asked) => (asked.origin === to ? { authorization } : {}));
  const near = await serve((_, response) => response.writeHead(302, { location: url.href }).end());
  const fetches = [as('Ann').fetch(url), as('Bob').fetch(url), as('Cy', near.origin).fetch(new URL(near.origin))];
  expect((await Promise.all(fetches)).map(({ bytes }) => String(bytes))).toEqual(['Ann', 'Bob', 'nobody']);
  expect((await load(url.href, { allow: [origin] })).text).toBe('nobody');
});
