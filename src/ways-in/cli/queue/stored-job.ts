// A job as it stands in Redis. Jobs wait there across upgrades, so this is a stored format: a change to it takes a new
// version, and every earlier one must still be read. docs/batch.md describes each, and test/queue/fixtures holds them.

import { statSync } from 'node:fs';
import { hostname } from 'node:os';
import { isRecord } from '../../../convert/options/checks.js';
import type { SignOptions } from '../../../convert/options/sign-options.js';
import { ScampiError } from '../../../core/diagnostics.js';
import { READINGS } from '../../../template/data/cells.js';
import type { Job } from '../batch/job.js';
import { type Call, UsageError } from '../call.js';
import { isSecretOption, readSecret, type Secrets, withOption } from '../secrets.js';

const LATEST_VERSION = 2;
const BANDS_OF_VERSION_1 = ['header', 'footer'];

export interface StoredJob extends Job {
  readonly version: number;
  /** From version 2. These options are left out of `options`. */
  readonly secrets?: Secrets;
}

/**
 * Gives the job the earliest version that can hold it. So older workers still take what they can do, and refuse a job
 * with parts that they would overlook, such as its password.
 */
export function storeJob(job: Job, secrets: Secrets): StoredJob {
  const names = Object.keys(secrets);
  const options = names.reduce((kept, name) => withOption(kept, name, undefined), job.options);
  if (names.length > 0) return { version: 2, ...job, options, secrets };
  const hasLaterBand = Object.entries(job.bandFiles ?? {}).some(
    ([band, path]) => path !== undefined && !BANDS_OF_VERSION_1.includes(band),
  );
  const hasReadings = Object.hasOwn(job.options.data ?? {}, READINGS);
  return { version: hasLaterBand || hasReadings ? 2 : 1, ...job };
}

export function isSameJob(one: StoredJob, other: StoredJob): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** A worker would read its own standard input, or wait on a pipe that nobody writes to. */
export function checkSecretsCanBeFound(secrets: Secrets): void {
  for (const source of Object.values(secrets)) {
    if (!('file' in source) || isLastingFile(source.file)) continue;
    throw new UsageError(`A worker could not read ${source.file}. With --queue, name an ordinary file or a variable.`);
  }
}

/** Whoever has a signing key's password can sign as its owner, so a job holds only where to find it. */
export function checkSigningIsSecret({ options, secrets }: Call): void {
  const { password, timestampUrl } = (options.sign ?? {}) as SignOptions;
  if (password && !secrets['sign.password']) {
    throw new UsageError(
      "A key's password must not go into the queue. Use --sign-password-file or --sign-password-env.",
    );
  }
  if (timestampUrl && URL.canParse(timestampUrl) && new URL(timestampUrl).password) {
    throw new UsageError('The password in --sign-timestamp-url must not go into the queue. Sign without --queue.');
  }
}

function isLastingFile(path: string): boolean {
  return !/^\/(dev\/(fd\/|stdin$)|proc\/)/.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile() !== false;
}

/** Reads a job of any version up to ours, and looks up its secrets on this machine. */
export function openJob(stored: StoredJob): Job {
  const { version, secrets = {}, ...job } = { ...stored };
  if (Number.isInteger(version) && version > LATEST_VERSION) {
    const message = `The job has version ${version}, and this worker reads up to version ${LATEST_VERSION}. Upgrade it.`;
    throw new ScampiError('queue-error', message);
  }
  const hasPaths = [job.input, job.output, job.folder].every((path) => typeof path === 'string');
  if (![1, 2].includes(version) || !hasPaths || !isRecord(job.options) || !isRecord(secrets)) {
    throw new ScampiError('invalid-input', 'The job needs a version, an input, an output, a folder and options.');
  }
  const options = Object.entries(secrets).reduce(
    (filled, [option, source]) => withOption(filled, option, lookUp(option, source)),
    job.options,
  );
  return { ...job, options };
}

function lookUp(option: string, source: unknown): string {
  const { file, env } = isRecord(source) ? source : ({} as Record<string, unknown>);
  const place = typeof file === 'string' ? { file } : typeof env === 'string' ? { env } : undefined;
  if (!isSecretOption(option) || place === undefined) {
    throw new ScampiError('queue-error', `This worker does not know the job's secret ${option}. Upgrade it.`);
  }
  try {
    checkSecretsCanBeFound({ [option]: place });
    return readSecret(option, place);
  } catch (cause) {
    // Another worker may have it, so this is an error of the queue, which is tried again.
    const message = `The worker on ${hostname()} cannot look up ${option}. ${(cause as Error).message}`;
    throw new ScampiError('queue-error', `${message} Each worker needs it too.`, { cause });
  }
}
