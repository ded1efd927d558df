// The load that the service and the bare pool both get.
import { times } from './data.mjs';
import { invoice } from './documents.mjs';

export const CLIENTS = 50;
export const TIMEOUT = 2000;
const BAD_EVERY = 20;
const MEMORY_SAMPLES = 6;
const KEEP_EVERY = 200;

const NESTED_TOO_DEEP = '<div>'.repeat(1000);
/** Within every limit, but it would lay out some thirty million page numbers. */
const ENDLESS = `<style>b { position: fixed } b::after { content: counter(page) }</style>
  ${'<b>x</b>'.repeat(2000)}<div style="height: 15000000px"></div>.`;

const EXPECTED = { good: 'pdf', bad: 'limit-exceeded', endless: 'timeout' };

/**
 * Keeps `CLIENTS` requests open for `seconds`, after a warm-up with good documents. `send(html)` gives `{ pdf }` or
 * `{ error }`, and `memory()` the resident bytes. `keep(seed, pdf)` gets some of the PDFs, to be checked.
 */
export async function underLoad({ seconds, send, memory, keep }) {
  const start = performance.now() + 1000 * Math.min(15, seconds);
  const end = start + 1000 * seconds;
  const result = { good: 0, bad: 0, endless: 0, failures: [], memory: [], seeds: [] };
  const latencies = [];
  let nextSeed = 0;
  let nextEndless = start + 1000;

  function kindOf(seed, now) {
    if (now < start) return 'good';
    if (now < nextEndless) return seed % BAD_EVERY === 1 ? 'bad' : 'good';
    nextEndless += 10_000;
    return 'endless';
  }

  async function client() {
    for (let sentAt = performance.now(); sentAt < end; sentAt = performance.now()) {
      const seed = nextSeed++;
      const kind = kindOf(seed, sentAt);
      const html = kind === 'good' ? invoice(seed) : kind === 'bad' ? NESTED_TOO_DEEP : ENDLESS;
      const { pdf, error } = await send(html).catch((thrown) => ({ error: thrown.message }));
      const now = performance.now();
      const outcome = error ?? (isWholePdf(pdf) ? 'pdf' : 'a broken PDF');
      if (outcome !== EXPECTED[kind]) result.failures.push(`${kind}: ${outcome}`);
      else if (kind !== 'good') result[kind]++;
      else {
        if (now >= start && now < end) latencies.push(now - sentAt);
        if (seed % KEEP_EVERY === 0) keep(seed, pdf);
        if (seed % KEEP_EVERY === 0) result.seeds.push(seed);
      }
    }
  }

  async function sampleMemory() {
    for (let sample = 0; sample <= MEMORY_SAMPLES; sample++) {
      const due = start + ((end - start) * sample) / MEMORY_SAMPLES;
      await new Promise((resume) => setTimeout(resume, Math.max(0, due - performance.now())));
      result.memory.push(await memory());
    }
  }

  await Promise.all([...times(CLIENTS, client), sampleMemory()]);
  latencies.sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.99].map((share) => latencies[Math.floor(share * latencies.length)] ?? Number.NaN);
  return { ...result, good: latencies.length, median, slow };
}

function isWholePdf(pdf) {
  return pdf.toString('latin1', 0, 5) === '%PDF-' && pdf.toString('latin1', pdf.length - 8).includes('%%EOF');
}
