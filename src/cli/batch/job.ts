import type { BandFiles } from '../../node/band-files.js';
import type { Outcome, PlainOptions, Task } from '../../node/pool/tasks.js';
import { withFolders } from '../paths.js';

export const JOB_VERSION = 1;

/**
 * One PDF to make. Jobs wait in users' queues across upgrades, so this is a stored format: a change to it takes a new
 * version, and every earlier one must still be read. Paths are absolute.
 */
export interface Job {
  readonly version: typeof JOB_VERSION;
  readonly input: string;
  readonly output: string;
  /** The folder that the batch was started in, which may be read. */
  readonly folder: string;
  /** Options of `htmlToPdf`, as JSON, with the record as `data`. */
  readonly options: PlainOptions;
  readonly bandFiles?: BandFiles;
}

/** Something that gets jobs done: this machine's threads, or a queue. */
export interface Runner {
  /** How many unfinished jobs it should be given. */
  readonly capacity: number;
  /** Rejects only if the runner itself has failed. */
  run(job: Job): Promise<Outcome>;
  close(): Promise<void>;
}

export function taskFor({ input, output, folder, options, bandFiles }: Job, tag?: string): Task {
  return {
    source: { path: input },
    output: { path: output, tag },
    options: withFolders(options, input, folder),
    bandFiles,
  };
}
