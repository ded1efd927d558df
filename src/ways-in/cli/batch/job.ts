import type { BandFiles } from '../../../node/band-files.js';
import type { Outcome, PlainOptions, Task } from '../../../node/pool/tasks.js';
import { withFolders } from '../paths.js';

/** One PDF to make. Paths are absolute. A queue stores it, so see `queue/stored-job.ts` before you change it. */
export interface Job {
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
  /** Whether a stopped batch left a job for this PDF. Then a file of that name may be an older one. */
  isUnfinished?(output: string): Promise<boolean>;
  close(): Promise<void>;
}

export function taskFor(
  { input, output, folder, options, bandFiles }: Job,
  writing: Omit<NonNullable<Task['output']>, 'path'>,
): Task {
  return {
    source: { path: input },
    output: { path: output, ...writing },
    options: withFolders(options, input, folder),
    bandFiles,
  };
}
