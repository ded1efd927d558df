/**
 * Thrown for a value that no escaping can keep in its place. The caller, which knows the field's name, turns it into a
 * `ScampiError`.
 */
export class Misfit extends Error {
  /** What the field stands for, such as "a CSS value". */
  readonly place: string;

  constructor(place: string, cure: string) {
    super(cure);
    this.place = place;
  }
}
