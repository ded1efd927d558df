import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished, vi } from 'vitest';
import { readPdf } from '../support/read-pdf.js';

export const FORM = '/forms/chromium/convert/html';

export function until<T>(check: () => T | Promise<T>) {
  return vi.waitUntil(check, { timeout: 20_000, interval: 20 });
}

/** `html2pdf serve` with one thread, on a free loopback port. The caller ends it. */
export async function launch(dist: string, flags: string[] = [], { env = {}, cwd = process.cwd() } = {}) {
  const words = [join(dist, 'html2pdf.js'), 'serve', '--port', '0', '--threads', '1', ...flags];
  const child = spawn(process.execPath, words, { cwd, env });
  const log: Record<string, unknown>[] = [];
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const lines = createInterface(child.stdout).on('line', (line) => log.push(JSON.parse(line)));
  const ended = once(child, 'close').then(([status]) => ({ status, stderr }));
  await Promise.race([once(lines, 'line'), ended]);
  if (log.length === 0) throw new Error(`Status ${child.exitCode}: ${stderr}`);
  const url = String(log[0].url);

  function json(body: unknown, { headers = {}, signal = undefined as AbortSignal | undefined } = {}) {
    return fetch(`${url}/pdf`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
      signal,
    });
  }

  function form(files: Record<string, string | Uint8Array>, fields = {}, headers = {}) {
    const body = new FormData();
    for (const [name, content] of Object.entries(files)) body.append('files', new Blob([content]), name);
    for (const [name, value] of Object.entries(fields)) body.append(name, String(value));
    return fetch(url + FORM, { method: 'POST', body, headers });
  }

  const metrics = async () => (await fetch(`${url}/metrics`)).text();
  const untilJobs = (count: number) => until(async () => (await metrics()).includes(`\nscampi_jobs ${count}\n`));
  return { child, url, log, ended, json, form, metrics, untilJobs };
}

export type Launched = Awaited<ReturnType<typeof launch>>;

/** As `launch`, but it is killed when the test ends. */
export async function launchForTest(...call: Parameters<typeof launch>) {
  const service = await launch(...call);
  onTestFinished(() => void service.child.kill('SIGKILL'));
  return service;
}

export async function bytesOf(response: Response) {
  if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
  return Buffer.from(await response.arrayBuffer());
}

export async function pagesOf(response: Response) {
  return readPdf(await bytesOf(response));
}

export function warningsOf(response: Response): { code: string; message: string }[] {
  return JSON.parse(response.headers.get('Scampi-Warnings') ?? '[]');
}
