import { ScampiError } from './diagnostics.js';

/** What the engine needs of its host. Node and the web each supply one. */
export interface Platform {
  /** Compresses to the zlib format. */
  deflate(bytes: Uint8Array): Uint8Array;
  /**
   * Unpacks the zlib format. Throws a `RangeError` rather than give more than `maxBytes`. With `isCut`, the data may
   * stop anywhere.
   */
  inflate(bytes: Uint8Array, maxBytes: number, isCut?: boolean): Uint8Array;
  /** A file of the package's `fonts` folder, such as `Arimo_700Bold.ttf`. It may throw `FontNotLoaded`. */
  readBundledFont(file: string): Uint8Array;
}

/** A font that the host can get, but not at once. Whoever can wait calls `load`, and tries again. */
export class FontNotLoaded extends ScampiError {
  readonly load: () => Promise<void>;

  constructor(file: string, load: () => Promise<void>) {
    super('missing-fonts', `The default font ${file} is needed, but is not loaded. Call loadDefaultFonts first.`);
    this.load = load;
  }
}
