// Runs one queued batch, and kills its workers, their threads, Redis and the batch itself at moments drawn from a seed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';
import { checkBatch } from './check-batch.mjs';
import { startRedis } from './redis-server.mjs';

const FRAIL = fileURLToPath(new URL('frail-worker.cjs', import.meta.url));
const BLOWS = ['worker', 'thread', 'redis-empty', 'redis-snapshot', 'batch'];
/** A batch that makes no PDF for this many milliseconds hangs. */
const HANG = 90_000;

/** Numbers from 0 to 1, by a linear congruential generator. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Each blow falls a little after a number of PDFs are there. Every kind comes once, and then any. */
function planFor(seed, records, count) {
  const random = randomFrom(seed);
  const kinds = ['worker', 'thread', ...BLOWS];
  const blows = Array.from({ length: count }, (_, at) => ({
    kind: BLOWS[at] ?? kinds[Math.floor(random() * kinds.length)],
    after: Math.floor(random() * records * 0.9),
    delay: random() * 100,
    draw: random(),
  }));
  return blows.sort((one, other) => one.after - other.after);
}

/** Returns the counts of blows and PDFs, and `faults`, which is empty if all is well. */
export async function chaosRun({ command, seed, records, blows }) {
  const folder = mkdtempSync(join(tmpdir(), 'scampi-chaos-'));
  const ids = Array.from({ length: records }, (_, at) => `r${at}`);
  const textOf = (id) => `Order ${id} of run ${seed}`;
  mkdirSync(join(folder, 'out'));
  writeFileSync(join(folder, 'in.html'), '{{text}}');
  writeFileSync(join(folder, 'a.jsonl'), ids.map((id) => JSON.stringify({ id, text: textOf(id) })).join('\n'));
  const redis = await startRedis();
  const children = [];
  const faults = [];
  const cleanUp = () => {
    for (const child of children) child.kill('SIGKILL');
    redis.remove();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  process.on('exit', cleanUp);

  function start(words, nodeFlags = '') {
    const child = spawn(process.execPath, [command, ...words, '--queue', redis.url, '--json'], {
      cwd: folder,
      env: { ...process.env, NODE_OPTIONS: nodeFlags },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    children.push(child);
    const run = { child, said: '', isOver: false };
    child.stderr.on('data', (text) => Object.assign(run, { said: run.said + text }));
    run.ended = once(child, 'close').then(() => Object.assign(run, { isOver: true }));
    return run;
  }
  async function startWorker() {
    const worker = start(['worker', '--threads', '2'], `--require ${JSON.stringify(FRAIL)}`);
    while (!worker.said.includes('"ready"') && !worker.isOver) await sleep(20);
    return worker;
  }
  const startBatch = (...more) => start(['batch', 'in.html', '--data', 'a.jsonl', '--out', 'out/{{id}}.pdf', ...more]);
  const kill = ({ child, ended }) => child.kill('SIGKILL') && ended;
  const names = () => readdirSync(join(folder, 'out'));

  let batch;
  const workers = [];
  const strike = {
    async worker(draw) {
      const at = Math.floor(draw * workers.length);
      await kill(workers[at]);
      workers[at] = await startWorker();
    },
    thread: (draw) => workers[Math.floor(draw * workers.length)].child.send((draw * workers.length) % 1),
    async 'redis-empty'(draw) {
      await redis.kill({ empty: true });
      await sleep(draw * 1000);
      await redis.start();
    },
    // It comes back with a past state, in which finished jobs are waiting or active again.
    async 'redis-snapshot'(draw) {
      const client = new Redis(redis.url);
      await client.save().finally(() => client.disconnect());
      await sleep(draw * 500);
      await redis.kill();
      await redis.start();
    },
    async batch() {
      await kill(batch);
      batch = startBatch('--resume');
      // A batch that finds no server at its start ends at once, as it should. So let it get past that.
      await sleep(3000);
    },
  };

  /** Waits until there are `count` PDFs, or the batch has ended. */
  async function untilPdfs(count) {
    for (let [seen, since] = [0, Date.now()]; !batch.isOver; await sleep(25)) {
      const now = names().filter((name) => name.endsWith('.pdf')).length;
      if (now > count) return;
      if (now > seen) [seen, since] = [now, Date.now()];
      if (Date.now() - since > HANG) throw new Error(`Seed ${seed} hangs at ${seen} PDFs:\n${batch.said}`);
    }
  }

  try {
    workers.push(await startWorker(), await startWorker());
    batch = startBatch();
    const struck = Object.fromEntries(BLOWS.map((kind) => [kind, 0]));
    for (const { kind, after, delay, draw } of planFor(seed, records, blows)) {
      await untilPdfs(after);
      await sleep(delay);
      if (batch.isOver) break;
      await strike[kind](draw);
      struck[kind]++;
    }
    await untilPdfs(Infinity);
    for (const { child, ended, isOver, said } of workers) {
      if (isOver) faults.push(`A worker ended by itself:\n${said}`);
      child.kill('SIGTERM');
      await Promise.race([ended, sleep(30_000, undefined, { ref: false })]);
      if (child.exitCode !== 0) faults.push('A worker did not stop in good order.');
    }
    const report = { said: batch.said, status: batch.child.exitCode };
    const found = await checkBatch(join(folder, 'out'), ids, textOf, report);
    return { seed, ...struck, ...found, faults: [...faults, ...found.faults] };
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}
