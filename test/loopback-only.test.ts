// Each host here is an unusual spelling of the test's own server, so nothing leaves the machine even if the guard fails.
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { refusedHosts } from './support/loopback-only.js';
import { serve } from './support/sandbox.js';

const MAPPED = '::ffff:127.0.0.1';
const lookup = (_, { all }, done) =>
  setImmediate(() => (all ? done(null, [{ address: MAPPED, family: 6 }]) : done(null, MAPPED, 6)));

test.each([
  ['a name', { host: '127.1' }, '127.1'],
  ['an address', { host: MAPPED }, MAPPED],
  ['an address from a look-up of its own', { host: 'localhost', lookup }, MAPPED],
])('a test cannot connect to %s', async (_, options, refused) => {
  const { port, paths } = await serve((_, response) => response.end());
  const answer = new Promise((resolve, reject) => get({ ...options, port }, resolve).on('error', reject));
  await expect(answer).rejects.toThrow('only loopback');
  expect([refusedHosts.splice(0), paths]).toEqual([[refused], []]);
});
