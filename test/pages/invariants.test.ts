import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert, readPdf } from '../support/read.js';
import { arbitraryNest, nestDocument } from './arbitrary-nests.js';

test('every word comes out once, inside its page and over no other word', async () => {
  const property = fc.asyncProperty(arbitraryNest, async (template) => {
    const { html, count } = nestDocument(template);
    const { pdf } = await convert(html, { limits: { pages: 2000 } });
    const pages = await readPdf(pdf);
    const found = pages.flatMap((page) => page.words.flatMap((word) => word.text.match(/w\d+/g) ?? []));
    expect(found.sort()).toEqual(Array.from({ length: count }, (_, i) => `w${i}`).sort());
    for (const { words, width, height } of pages) {
      expect(
        words.filter(({ x, right, y, size }) => x < 0 || right > width || y - size * 0.7 < 9 || y > height - 9),
      ).toEqual([]);
      const collides = (a, b) =>
        a !== b && Math.abs(a.y - b.y) < a.size * 0.9 && a.x < b.right - 0.5 && b.x < a.right - 0.5;
      expect(words.filter((a) => words.some((b) => collides(a, b)))).toEqual([]);
    }
  });
  // Shrinking a nest takes minutes.
  await fc.assert(property, {
    endOnFailure: true,
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 60),
  });
});
