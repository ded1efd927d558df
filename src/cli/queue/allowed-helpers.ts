import { ScampiError } from '../../core/diagnostics.js';
import type { Job } from '../batch/job.js';

/** Whoever can write to the queue must not choose the code that a worker runs. `allowed` are the worker's own modules. */
export function checkHelpers({ options }: Job, allowed: unknown): void {
  for (const module of [options?.helpers ?? []].flat()) {
    if (Array.isArray(allowed) && allowed.includes(module)) continue;
    const cure = 'If you trust that module, start each worker with --helpers and the same path.';
    const message = `The job needs the helpers in ${JSON.stringify(module)}, which this worker may not run. ${cure}`;
    throw new ScampiError('invalid-option', message);
  }
}
