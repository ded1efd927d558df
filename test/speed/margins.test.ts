import { expect, test, vi } from 'vitest';
import { Composer } from '../../src/pages/compose.js';
import { read } from '../support/read.js';

test('a footer with the page total is laid out once for its room, and once to be shown', async () => {
  const spy = vi.spyOn(Composer.prototype, 'margins');
  const footer = '<span class="pageNumber"></span> of <span class="totalPages"></span>';
  const pages = await read('<p style="break-after: page">Tea</p>'.repeat(3), { footer });
  const count = spy.mock.calls.length;
  spy.mockRestore();
  expect(pages.map(({ text }) => text)).toEqual(['Tea\n1 of 3', 'Tea\n2 of 3', 'Tea\n3 of 3']);
  expect(count).toBe(6);
});
