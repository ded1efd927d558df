import type { Origin } from '../core/diagnostics.js';

export type ResourceKind = 'sheet' | 'image' | 'font';

export interface Resource {
  /** Where the bytes came from, after redirects: the base for the URLs inside them. */
  readonly url: string;
  /** How messages name it: a short path, a URL, or "a data: URL". */
  readonly name: string;
  /** An unchanged file gives the same array each time, so the array can be the key to what is decoded from it. */
  readonly bytes: Uint8Array;
  /** The `Content-Type` that came with it, if any. */
  readonly mediaType?: string;
}

/** The only door to the outside. One loader serves one conversion. */
export interface ResourceLoader {
  /**
   * Loads `url`: absolute, or relative to the document. Returns undefined, after a warning, if that is refused or fails.
   */
  load(url: string, kind: ResourceKind, origin?: Origin): Promise<Resource | undefined>;
}

/** Finds what came in one file with the document, by a URL that is absolute or relative to the document. */
export type Archive = (url: string) => Resource | undefined;
