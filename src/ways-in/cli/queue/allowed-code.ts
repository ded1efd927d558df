import { resolve } from 'node:path';
import { ScampiError } from '../../../core/diagnostics.js';
import type { Job } from '../batch/job.js';
import type { Call } from '../call.js';

/** Whoever can write to the queue must not choose the code that a worker runs. A Tailwind theme may load plugins. */
export function checkCode({ options }: Job, worker: Pick<Call, 'options' | 'inputs'>): void {
  const refuse = (what: string, path: unknown, kind: string, flag: string): never => {
    const cure = `If you trust that ${kind}, start each worker with ${flag} and the same path.`;
    const message = `The job needs ${what} in ${JSON.stringify(path)}, which this worker may not run. ${cure}`;
    throw new ScampiError('invalid-option', message);
  };
  const modules = [worker.options.helpers ?? []].flat();
  for (const module of [options.helpers ?? []].flat()) {
    if (!modules.includes(module)) refuse('the helpers', module, 'module', '--helpers');
  }
  const { theme } = Object(options.tailwind);
  if (theme === undefined || worker.inputs.some((path) => resolve(path) === theme)) return;
  refuse('the Tailwind theme', theme, 'file', '--tailwind-theme');
}
