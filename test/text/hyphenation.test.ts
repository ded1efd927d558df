import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';

async function linesOf(text: string): Promise<string> {
  const pages = await readBare(`<p lang="en" style="width: 1px; hyphens: auto">${text}`);
  return pages.flatMap(({ lines }) => lines.map((line) => line.text)).join('');
}

test.each([
  'information@international.example',
  'https://example.org/international/information',
  'www.international.example',
  'GB29NATIONAL60161331926819',
  'international2026',
  'customer_information',
])('%s gets no hyphen', async (text) => expect(await linesOf(text)).toBe(text));

test('a code is not hyphenated between its own dashes', async () =>
  expect(await linesOf('STATEMENT-2026')).toBe('STATEMENT-2026'));

test.each(['(information),', '100-kilometer', 'import/information'])('%s is still hyphenated', async (text) =>
  expect((await linesOf(text)).length).toBeGreaterThan(text.length),
);
