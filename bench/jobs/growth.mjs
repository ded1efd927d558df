// Converts each case of growth at N and at a multiple of N, after a smaller one to warm up.
import { htmlToPdf } from '../../dist/index.mjs';
import { GROWTH_CASES, growthCase } from '../growth-cases.mjs';

const { factor } = JSON.parse(process.argv[2]);

async function measure(name, size) {
  const { count, html, options } = growthCase(name, size);
  globalThis.gc();
  const start = performance.now();
  const pdf = await htmlToPdf(html, { ...options, onWarning() {}, onNote() {} });
  return { count, time: performance.now() - start, bytes: pdf.length };
}

const cases = [];
for (const name of GROWTH_CASES) {
  await measure(name, 0.9);
  cases.push({ name, few: await measure(name, 1), many: await measure(name, factor) });
}
console.log(JSON.stringify({ cases }));
