import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('the manual names every export, types too', () => {
  const entries = ['src/index.ts', 'src/web/index.ts', 'src/document/exports.ts'];
  const lists = entries.flatMap((file) => readFileSync(file, 'utf8').match(/\{[^}]*\}/g) ?? []);
  const names = lists.join().match(/\b(?!type\b)\w+/g) ?? [];
  const manual = readFileSync('docs/api.md', 'utf8');
  expect(names).toContain('htmlToPdf');
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
});
