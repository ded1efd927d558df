import { once } from 'node:events';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import type { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import type * as Scampi from '../../src/index.js';
import { useBuild } from '../support/built.js';
import { convert, readPdf } from '../support/read.js';
import { folderWith, square } from '../support/sandbox.js';

const { dist } = useBuild();

async function createPool(options?: Scampi.PoolOptions) {
  const pool = ((await import(join(dist, 'index.js'))) as typeof Scampi).createPool(options);
  onTestFinished(() => pool.close());
  return pool;
}

test('a pool gives the bytes, warnings and errors of htmlToPdf', async () => {
  const pool = await createPool({ threads: 1 });
  const html = '{{a}}<img src="a.svg"><img src="b.svg">';
  const options = { data: { a: 'Tea' }, loadResource: (url: string) => (url === 'a.svg' ? square('red') : undefined) };
  const warnings: Scampi.Warning[] = [];
  const pdf = await pool.htmlToPdf(html, { ...options, onWarning: (warning) => warnings.push(warning) });
  expect({ pdf, warnings }).toEqual(await convert(html, options));
  await expect(pool.htmlToPdf(html, { ...options, strict: true })).rejects.toMatchObject({
    name: 'ScampiError',
    code: 'strict',
    line: 1,
  });
  await expect(pool.htmlToPdf('', { data: { a: () => 1 } })).rejects.toMatchObject({ code: 'invalid-option' });
});

test('a pool passes on notes, which do not fail strict', async () => {
  const pool = await createPool({ threads: 1 });
  const notes: Scampi.Note[] = [];
  await pool.htmlToPdf('<p style="font-family: Calibri">Tea', { strict: true, onNote: (note) => notes.push(note) });
  expect(notes).toMatchObject([{ code: 'font-replaced', line: 1 }]);
});

test('a job that overruns is killed wherever it is, and the pool lives on', async () => {
  const pool = await createPool({ threads: 1, timeout: 500 });
  // Filling a template has no checkpoint, so only the end of its thread can stop this one.
  const endless = `${'{{#each @root.a}}'.repeat(6)}${'{{/each}}'.repeat(6)}`;
  const data = { a: Array(100).fill(1) };
  const [killed, aborted, next] = await Promise.allSettled([
    pool.htmlToPdf(endless, { data }),
    pool.htmlToPdf(endless, { data, timeout: 600_000, signal: AbortSignal.timeout(100) }),
    pool.htmlToPdf('Tea', { timeout: 60_000 }),
  ]);
  expect([killed, aborted]).toMatchObject([{ reason: { code: 'timeout' } }, { reason: { code: 'aborted' } }]);
  expect(next.status === 'fulfilled' && (await readPdf(next.value))[0].text).toBe('Tea');
});

test('closing a pool lets its jobs finish, and refuses more', async () => {
  const pool = await createPool({ threads: 1 });
  const job = pool.htmlToPdf('Tea');
  await pool.close();
  expect((await readPdf(await job))[0].text).toBe('Tea');
  await expect(pool.htmlToPdf('Tea')).rejects.toThrow('closed');
});

test('a thread that ends without an error fails only its own job, and is replaced', async () => {
  const threads: Worker[] = [];
  const note = (thread: Worker) => threads.push(thread);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  const pool = await createPool({ threads: 1 });
  const loadResource = () => new Promise<undefined>(() => void threads[0].terminate());
  const [ended, next] = await Promise.allSettled([
    pool.htmlToPdf('<img src="a">', { loadResource }),
    pool.htmlToPdf('A'),
  ]);
  expect([ended, next]).toMatchObject([{ reason: { code: 'worker-failed' } }, { status: 'fulfilled' }]);

  // The second ends while it is idle.
  void threads[1].terminate();
  await once(threads[1], 'exit');
  expect((await readPdf(await pool.htmlToPdf('B')))[0].text).toBe('B');
  await pool.close();
  expect(threads.map(({ threadId }) => threadId)).toEqual([-1, -1, -1]);
});

class Money {
  readonly #cents: number;
  readonly currency = 'EUR';
  constructor(cents: number) {
    this.#cents = cents;
  }
  get negated() {
    return new Money(-this.#cents);
  }
  toString() {
    return (this.#cents / 100).toFixed(2);
  }
}

const fail = () => {
  throw new Error('not loaded');
};
const cycle = { name: 'loop', self: {} };
cycle.self = cycle;

const VALUES: Record<string, unknown> = {
  money: new Money(1250),
  moneyInArray: [new Money(1), new Money(2)],
  url: new URL('https://example.com/a?b=c'),
  query: new URLSearchParams('a=1&b=2'),
  ownToString: { name: 'Ann', toString: () => '7' },
  ownValueOf: { valueOf: () => 3, toString: () => '4' },
  toPrimitive: { [Symbol.toPrimitive]: (hint: string) => hint },
  toHtml: { toHTML: () => '<b>safe</b>', toString: () => 'text' },
  toJson: { name: 'Ann', toJSON: () => 'json' },
  // As decimal.js makes them.
  ownConstructor: Object.assign(new Money(5), { constructor: Money }),
  ownGetter: {
    get name() {
      return 'got';
    },
  },
  throwingGetter: Object.defineProperty({ name: 'Ann' }, 'lazy', { get: fail }),
  hidden: Object.defineProperty({}, 'name', { value: 'hidden' }),
  inherited: Object.create({ name: 'inherited' }),
  noPrototype: Object.assign(Object.create(null), { name: 'bare' }),
  protoKey: JSON.parse('{"__proto__": {"name": "Ann"}}'),
  date: new Date(1e12),
  namedDate: Object.assign(new Date(1e12), { name: 'day' }),
  dateClass: new (class extends Date {
    override toString = () => 'Sunday';
  })(1e12),
  map: new Map([['a', new Money(1)]]),
  set: new Set([new Money(1), 'b']),
  iterable: {
    *[Symbol.iterator]() {
      yield new Money(3);
    },
  },
  arrayClass: class extends Array {
    override toString = () => 'list';
  }.from([1, 2]),
  sparse: Object.assign([], { 2: 'c', name: 'named' }),
  bigint: 12345678901234567890n,
  buffer: Buffer.from('hi'),
  bytes: new Uint8Array([1, 2]),
  boxed: Object('12'),
  error: Object.assign(new TypeError('wrong'), { name: 'Fault' }),
  pattern: /a+/g,
  proxy: new Proxy({ name: 'Ann' }, {}),
  otherRealm: runInNewContext('({ name: "far", list: [1] })'),
  cycle,
};
const USES = [
  '{{x}} {{{x}}} {{x.name}} {{x.length}} {{x.size}} {{x.negated}} {{#if x}}yes{{/if}}',
  '{{x.name}} {{x.self.name}} {{#each x}}{{@index}}:{{@key}} {{/each}}',
  '{{#each x}}{{this}} {{/each}}',
  '{{money x "USD"}}',
  '{{date x}}',
];

test('whatever data holds, a pool gives the page of htmlToPdf', async () => {
  const pool = await createPool({ threads: 1 });
  const { htmlToPdf } = (await import(join(dist, 'index.js'))) as typeof Scampi;
  const resultOf = async (run: typeof htmlToPdf, html: string, x: unknown) => {
    const warnings: string[] = [];
    return run(html, { data: { x }, onWarning: ({ message }) => warnings.push(message) }).then(
      (pdf) => ({ pdf: pdf.toString('base64'), warnings }),
      ({ code }) => ({ code }),
    );
  };
  const differing: string[] = [];
  for (const [name, x] of Object.entries(VALUES)) {
    for (const html of USES) {
      const [direct, pooled] = [await resultOf(htmlToPdf, html, x), await resultOf(pool.htmlToPdf, html, x)];
      if (JSON.stringify(direct) !== JSON.stringify(pooled)) differing.push(`${name} ${html} ${pooled.code ?? ''}`);
    }
  }
  // These call a function of the object's own, which is refused.
  expect(differing).toEqual(['toJson', 'ownConstructor'].map((name) => `${name} ${USES[2]} invalid-option`));
});

test('a pool reads inherited defaults and options, and copies them when it is called', async () => {
  const pool = await createPool({ threads: 1 });
  class Order {
    total = new Money(150);
    get currency() {
      return 'GBP';
    }
  }
  const data = new Order();
  const job = pool.htmlToPdf('{{money total}}', { data, encrypt: Object.create({ userPassword: 'sesame' }) });
  data.total = new Money(0);
  await expect(readPdf(await job)).rejects.toThrow(/password/i);
  expect((await readPdf(await job, 'sesame'))[0].text).toBe('£1.50');
});

test('what cannot pass to a thread is refused by its name', async () => {
  const pool = await createPool({ threads: 1 });
  const endless = (): object => Object.defineProperty({}, 'next', { get: endless, enumerable: true });
  for (const [data, message] of [
    [{ items: [{ total: () => 1 }] }, 'data.items.0.total to its thread, since it is a function'],
    [{ kind: Symbol('a') }, 'data.kind to its thread, since it is a symbol'],
    [endless(), 'is nested without end'],
  ] as const) {
    const refusal = { code: 'invalid-option', message: expect.stringContaining(message) };
    await expect(pool.htmlToPdf('', { data })).rejects.toMatchObject(refusal);
  }
});

test("helpers, partials, notes and a first page's header pass through a pool", async () => {
  const pool = await createPool({ threads: 1 });
  const folder = folderWith({
    'helpers.cjs': `exports.twice = (money) => 2 * money.valueOf();
      exports.negated = (money) => money.negated;
      exports.quit = () => process.exit(0);`,
    'row.hbs': '<p style="font-family: Nowhere">{{twice total}}',
  });
  const notes: string[] = [];
  const options = {
    data: { total: new Money(150) },
    helpers: join(folder, 'helpers.cjs'),
    partials: join(folder, 'row.hbs'),
    firstHeader: 'First {{total}}',
    onNote: ({ code }) => notes.push(code),
  };
  const [{ text }] = await readPdf(await pool.htmlToPdf('{{> row}}', options));
  expect([text.split(/\s+/).sort(), notes]).toEqual([['1.50', '3', 'First'], ['font-replaced']]);
  await expect(pool.htmlToPdf('{{negated total}}', options)).rejects.toThrow('cannot pass data.total.negated');
  await expect(pool.htmlToPdf('{{quit total}}', options)).rejects.toMatchObject({ code: 'worker-failed' });
});
