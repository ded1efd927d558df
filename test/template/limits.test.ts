import { expect, test } from 'vitest';
import { convert, read } from '../support/read.js';

const endless = {
  *[Symbol.iterator]() {
    for (;;) yield 1;
  },
};
const data = { endless, list: Array.from({ length: 1000 }, () => ({})), text: 'x'.repeat(1000) };
const nested = (inside: string) => `${'{{#each @root.list}}'.repeat(4)}${inside}${'{{/each}}'.repeat(4)}`;
const doubling = Array.from(
  { length: 60 },
  (_, at) => `{{#*inline "p${at}"}}{{> p${at + 1}}}{{> p${at + 1}}}{{/inline}}`,
);

test.each([
  ['loops that multiply', nested('')],
  ['an endless iterable', '{{#each endless}}{{/each}}'],
  ['an endless sum', '{{sum endless}}'],
  ['partials that double', `${doubling.join('')}{{#*inline "p60"}}{{/inline}}{{> p0}}`],
])('the timeout stops %s', async (_, source) => {
  await expect(convert(source, { data, timeout: 50 })).rejects.toMatchObject({ code: 'timeout' });
});

test.each([
  ['text', nested('x'), 'inputBytes'],
  ['fields', nested('{{@root.text}}'), 'inputBytes'],
  ['triple braces', '{{#each endless}}{{{@root.text}}}{{/each}}', 'inputBytes'],
  ["a helper's block", `{{#block}}${nested('x')}{{/block}}`, 'inputBytes'],
  ['loops that write nothing', nested(''), 'inputBytes'],
  ['a partial that never ends', '{{#*inline "a"}}{{> a}}{{/inline}}{{> a}}', 'nestingDepth'],
  ['one that does so in many blocks', `{{#*inline "a"}}${nested(nested('{{> a}}'))}{{/inline}}{{> a}}`, 'nestingDepth'],
])('a limit stops %s', async (_, source, limit) => {
  const options = { data, limits: { inputBytes: 100_000 }, helpers: { block: ({ fn }) => fn() } };
  await expect(convert(source, options)).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining(limit),
  });
});

test('a partial may go deeper than elements do', async () => {
  const chain = Array.from({ length: 600 }).reduce((next) => ({ next }), {});
  const [page] = await read('{{#*inline "a"}}{{#if next}}{{> a next}}{{else}}end{{/if}}{{/inline}}{{> a}}', {
    data: chain,
  });
  expect(page.text).toBe('end');
});
