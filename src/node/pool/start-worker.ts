import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { ScampiError } from '../../core/diagnostics.js';
import { codeFolder } from '../package-files.js';

// Each bundler defines one of these, and drops the branches that cannot run.
declare const __webpack_base_uri__: string | undefined;
declare const process: { readonly turbopack?: boolean };

/** Starts a thread on pool-worker.ts, wherever the build or a bundler has put that. */
export function startWorker(): Worker {
  // Turbopack bundles a worker that is named in just this way. webpack would too, but Next.js does not deploy that.
  if (process.turbopack && typeof __webpack_base_uri__ !== 'string') {
    return new Worker(new URL('./pool-worker.js', import.meta.url), { execArgv: [] });
  }
  return startFrom(codeFolder(), 'pool-worker.cjs');
}

/** The path comes as arguments, so that no bundler takes it for one to resolve. */
function startFrom(folder: string, file: string): Worker {
  const path = join(folder, file);
  if (existsSync(path)) return new Worker(path, { execArgv: [] });
  const remedy =
    "Keep scampi-pdf out of your bundle, as with --external:scampi-pdf, or in Next.js with serverExternalPackages: ['scampi-pdf'].";
  throw new ScampiError('worker-failed', `A pool starts its threads from ${path}, which is missing. ${remedy}`);
}
