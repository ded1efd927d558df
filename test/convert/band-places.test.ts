import { expect, test } from 'vitest';
import { htmlToPdf, type Warning } from '../../src/index.js';

const MAIN = '{{#each lines}}\n<p>{{this}}\n{{/each}}';
const data = { lines: ['a', 'b', 'c'] };

test("a warning about a footer has its place in the footer's template", async () => {
  const warnings: Warning[] = [];
  const footer = '{{#each lines}}\n{{this}}\n{{/each}}\n{{none}} <img src="none.png">';
  await htmlToPdf(MAIN, { data, footer, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([
    { code: 'missing-field', file: '<footer>', line: 4, column: 1 },
    { code: 'resource-refused', file: '<footer>', line: 4 },
  ]);
});

test('so has an error', async () => {
  await expect(htmlToPdf(MAIN, { data, header: '\n\n\n{{mony 1}}' })).rejects.toMatchObject({
    code: 'invalid-template',
    file: '<header>',
    line: 4,
  });
});
