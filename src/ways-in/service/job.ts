import type { ConvertOptions } from '../../convert/options/options.js';
import type { SourcePlace } from '../../core/diagnostics.js';

/** A warning of the engine, or of the service about a request. */
export interface RequestWarning extends SourcePlace {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
}

/** What a request asks for, in the terms of `htmlToPdf`. */
export interface Job {
  readonly html: string | Uint8Array;
  readonly options: ConvertOptions;
  /** The files that came with the document, by name. */
  readonly uploads?: ReadonlyMap<string, Uint8Array>;
  readonly warnings?: readonly RequestWarning[];
  /** Throws if the request would rather fail than have a PDF with these warnings. */
  readonly checkWarnings?: (warnings: readonly RequestWarning[]) => void;
}
