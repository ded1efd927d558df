/** A code's modules (its smallest squares or bars), row by row: 1 is dark. A linear code has one row. */
export interface Modules {
  readonly columns: number;
  readonly rows: number;
  readonly dark: ArrayLike<number>;
}

/** Returns undefined if the value is too long. */
export type Encoder = (value: string) => Modules | undefined;

/** A kind of code. Lengths are in module widths. */
export interface Symbology {
  /** Its name in messages, with the article: "a QR code". */
  readonly name: string;
  /** The blank border that its standard asks for. */
  readonly quietZone: number;
  readonly rowHeight: number;
  /** The natural width of a module, in pixels. */
  readonly moduleSize: number;
  /** The most characters that it can hold at best (digits, as a rule), and how messages state that limit. */
  readonly capacity: readonly [characters: number, description: string];
  /** Returns why the code cannot hold this value, or undefined if it can. Length is checked elsewhere. */
  objection?(value: string): string | undefined;
  loadEncoder(): Promise<Encoder>;
}
