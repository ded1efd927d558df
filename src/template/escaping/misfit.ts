/** Thrown for a value that no escaping can keep in its place. Whoever knows the field makes a `ScampiError` of it. */
export class Misfit extends Error {
  /** What the field stands for, such as "a CSS value". */
  readonly place: string;

  constructor(place: string, cure: string) {
    super(cure);
    this.place = place;
  }
}
