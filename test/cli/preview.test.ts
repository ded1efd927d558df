// The page and the running command are tested in test/web/preview.chromium.ts.
import { expect, test } from 'vitest';
import { flagsOf } from '../../src/ways-in/cli/call.js';
import { excerptOf } from '../../src/ways-in/cli/preview/problem-list.js';
import { isOwnRequest } from '../../src/ways-in/preview/own-requests.js';

test('the preview takes every flag of a conversion but those of the output', () => {
  const names = (command: 'convert' | 'preview') => flagsOf(command).map(([name]) => name);
  expect(names('convert').filter((name) => !names('preview').includes(name))).toEqual(['out', 'dpi', 'width']);
});

test.each([
  [{}, true],
  [{ host: '[::1]:5000', 'sec-fetch-site': 'none' }, true],
  [{ origin: 'http://localhost:4000', 'sec-fetch-site': 'same-origin' }, true],
  [{ host: undefined }, false],
  [{ host: 'localhost.example:4000', 'sec-fetch-site': 'same-origin' }, false],
  [{ host: 'a.example:4000', origin: 'http://a.example:4000' }, false],
  [{ origin: 'http://localhost:3000' }, false],
  [{ origin: 'null' }, false],
  [{ 'sec-fetch-site': 'same-site' }, false],
  [{ 'sec-fetch-site': 'cross-site' }, false],
])('a request with %j is its own: %s', (headers, isOwn) => {
  expect(isOwnRequest({ host: 'localhost:4000', ...headers })).toBe(isOwn);
});

test('an excerpt loses its shared indentation and blank neighbours, and a long line is cut round the column', () => {
  expect(excerptOf(['  <p>', '    <b>', ''], 2, 5)).toEqual([
    { number: 1, text: '<p>', isCause: false },
    { number: 2, text: '  <b>', isCause: true, mark: 2 },
  ]);
  const [{ text, mark }] = excerptOf([`${'a'.repeat(9000)}!${'a'.repeat(9000)}`], 1, 9001);
  expect([text, text[mark as number]]).toEqual([expect.stringMatching(/^….{160}…$/), '!']);
  expect(excerptOf([], 1, 1)).toEqual([]);
});
