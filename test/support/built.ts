import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { readPdf } from './read-pdf.js';

/** Builds the package for one test file, for what needs real processes or threads. */
export function useBuild() {
  const name = `test-${Math.random().toString(36).slice(2)}`;
  const dist = resolve('dist', name);
  beforeAll(() => void execFileSync(process.execPath, ['scripts/build.mjs', name]), 60_000);
  afterAll(() => rmSync(dist, { recursive: true, force: true }));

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
