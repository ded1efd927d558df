/** A code's modules, row by row: 1 is dark. A linear code has one row. */
export interface Modules {
  readonly columns: number;
  readonly rows: number;
  readonly dark: ArrayLike<number>;
}

/** Gives nothing for a value that is too long. */
export type Encoder = (value: string) => Modules | undefined;

/** A kind of code. Lengths are in module widths. */
export interface Symbology {
  /** With its article, for messages. */
  readonly name: string;
  /** The blank border that its standard asks for. */
  readonly quietZone: number;
  readonly rowHeight: number;
  /** The natural width of a module, in pixels. */
  readonly moduleSize: number;
  /** The longest value of the densest kind, and the limit in words. */
  readonly capacity: readonly [characters: number, description: string];
  /** Why the code cannot hold this value, if that is so for a reason other than its length. */
  objection?(value: string): string | undefined;
  loadEncoder(): Promise<Encoder>;
}
