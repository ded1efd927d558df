/** What the engine needs of its host. Node and the web each supply one. */
export interface Platform {
  /** Compresses to the zlib format. */
  deflate(bytes: Uint8Array): Uint8Array;
  /** Unpacks the zlib format. Throws a `RangeError` rather than give more than `maxBytes`. */
  inflate(bytes: Uint8Array, maxBytes: number): Uint8Array;
  /** A file of the package's `fonts` folder, such as `Arimo_700Bold.ttf`. */
  readBundledFont(file: string): Uint8Array;
}
