import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, inject, onTestFinished } from 'vitest';
import { claimOf } from './build-folder.js';
import { readPdf } from './read-pdf.js';

/** The first test file of a run to come here builds. Those in other workers wait for it. */
async function buildOnce(dist: string) {
  const claim = claimOf(dist);
  const outcome = join(claim, 'outcome');
  if (tryToClaim(claim)) {
    const node = (...words: string[]) => spawnSync(process.execPath, words);
    const built = node('scripts/build.mjs', basename(dist));
    // Saved bytecode takes a quarter off each of the many processes that tests start. test/package runs without it.
    const { status, stderr } = built.status === 0 ? node(join(dist, 'code-cache.cjs'), process.cwd()) : built;
    writeFileSync(outcome, status === 0 ? 'built' : `The build failed: ${stderr}`);
  }
  const read = () => (existsSync(outcome) ? readFileSync(outcome, 'utf8') : '');
  while (read() === '') await setTimeout(50);
  if (read() !== 'built') throw new Error(read());
}

function tryToClaim(folder: string): boolean {
  mkdirSync(dirname(folder), { recursive: true });
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** The built package, for what needs real processes or threads. A run's tests share it, so none may change it. */
export function useBuild() {
  const dist = inject('dist');
  beforeAll(() => buildOnce(dist), 120_000);

  /** Starts `html2pdf` in a folder. It is killed when the test ends. */
  function start(cwd: string, words: string[], input = '') {
    const child = spawn(process.execPath, [join(dist, 'html2pdf.js'), ...words], { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    const seen = { stdout: Buffer.alloc(0), stderr: '' };
    child.stdout.on('data', (bytes) => Object.assign(seen, { stdout: Buffer.concat([seen.stdout, bytes]) }));
    child.stderr.on('data', (bytes) => Object.assign(seen, { stderr: seen.stderr + bytes }));
    child.stdin.end(input);
    return { child, seen, ended: once(child, 'close').then(([status]) => ({ status, ...seen })) };
  }

  return { dist, start, html2pdf: (...call: Parameters<typeof start>) => start(...call).ended };
}

/** The text of the PDF at a path. */
export async function textAt(...path: string[]): Promise<string> {
  return (await readPdf(readFileSync(join(...path)))).map((page) => page.text).join('\n');
}
