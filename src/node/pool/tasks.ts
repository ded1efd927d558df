import type { MessagePort } from 'node:worker_threads';
import type { ConvertOptions } from '../../convert/options/options.js';
import { type ErrorCode, type Note, ScampiError, type SourcePlace, type Warning } from '../../core/diagnostics.js';
import type { ResourceKind } from '../../resources/resource.js';
import type { BandFiles } from '../band-files.js';
import type { PackedData } from './pack-data.js';

/** The options that can pass to another thread. */
export type PlainOptions = Omit<ConvertOptions, 'onWarning' | 'onNote' | 'loadResource' | 'signal'>;

export interface Task {
  readonly source: { readonly html: string | Uint8Array } | { readonly path: string };
  /** Where the PDF is written, and the tag of its temporary file. Without it, the bytes come back. */
  readonly output?: { readonly path: string; readonly tag: string; readonly wantsDigest?: boolean };
  readonly options: PlainOptions;
  /** Stands for `options.data`, where that may hold more than plain values. */
  readonly data?: PackedData;
  readonly bandFiles?: BandFiles;
  /** Nobody listens for notes, so the thread need not look for them. */
  readonly skipsNotes?: boolean;
}

export interface PostedTask extends Task {
  readonly port: MessagePort;
  readonly callerLoads: boolean;
}

/** What a thread says on a task's port: that it has begun, that it wants the caller's `loadResource`, or how it ended. */
export type Request = 'started' | LoadRequest | { readonly outcome: Outcome };
export type LoadRequest = { readonly id: number; readonly url: string; readonly kind: ResourceKind };
export type Reply = { readonly id: number; readonly supplied?: unknown; readonly error?: unknown };

/** An error as plain data, which keeps its code between threads and machines. */
export interface Failure extends SourcePlace {
  readonly code: ErrorCode;
  readonly message: string;
}

export interface Outcome {
  readonly warnings: readonly Warning[];
  /** Missing if the conversion never ran, or ran on a worker of an earlier release. */
  readonly notes?: readonly Note[];
  readonly pdf?: Uint8Array;
  /** The SHA-256 of the file that was written, in hexadecimal. */
  readonly digest?: string;
  readonly failure?: Failure;
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof ScampiError)) {
    return { code: 'worker-failed', message: `The conversion failed unexpectedly: ${String(error)}` };
  }
  const { code, message, file, line, column } = error;
  return { code, message, file, line, column };
}
