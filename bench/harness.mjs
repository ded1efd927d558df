import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkText } from './check.mjs';
import { DOCUMENTS } from './documents.mjs';

const LONGEST_JOB = 180_000;
/** Settings such as NODE_EXTRA_CA_CERTS slow the start of any Node process, and belong to no engine. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

export async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'scampi-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Runs a script in a Node process of its own, through `launcher` if there is one. Gives its output, and the
 * milliseconds to its first output and its end.
 */
export async function runNode(script, words, flags = [], launcher = []) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const start = performance.now();
  const [command, ...rest] = [...launcher, process.execPath, ...flags, path, ...words];
  const child = spawn(command, rest, { env, timeout: LONGEST_JOB });
  const seen = { output: '', errors: '' };
  child.stdout.on('data', (text) => {
    seen.toOutput ??= performance.now() - start;
    seen.output += text;
  });
  child.stderr.on('data', (text) => Object.assign(seen, { errors: seen.errors + text }));
  const [status, signal] = await once(child, 'close');
  if (status !== 0) throw new Error(`failed: ${/^\w*Error.*/m.exec(seen.errors)?.[0] ?? signal ?? seen.errors}`);
  return { ...seen, toEnd: performance.now() - start };
}

/** Runs one of `jobs/`, which takes its settings and prints its result as JSON. */
export async function runJob(name, settings, flags) {
  const { output, toOutput } = await runNode(`jobs/${name}.mjs`, [JSON.stringify(settings)], flags);
  return { ...JSON.parse(output.trim().split('\n').at(-1)), toOutput };
}

/** Runs a job that writes a `SEED.pdf` for each of the `seeds` in its result, and checks them all. */
export function runChecked(name, settings, flags) {
  return inFolder(async (folder) => {
    const result = await runJob(name, { ...settings, folder }, flags);
    const pathOf = (seed) => join(folder, `${seed}.pdf`);
    const check = (seed) => checkText(DOCUMENTS[settings.document](seed, settings.size), pathOf(seed), settings.engine);
    const bytes = median(result.seeds.map((seed) => statSync(pathOf(seed)).size));
    return { ...result, bytes, remark: result.seeds.map(check).find(Boolean) };
  });
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
