const FILLER = 'aeilnorst';

/** Makes the seeded choices for one document, and gives each word a number of its own, as in `w12nor`. */
export class Author {
  /** For each word, whether it may stand on every page, as a table's head does. */
  readonly repeats: boolean[] = [];
  /** The CSS may cut text off or print it over other text, as a sheet of fixed height may. */
  takesRisks = false;
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    // Marsaglia's xorshift.
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return least + ((this.#state >>> 8) % (most - least + 1));
  }

  pick<Choice>(...choices: Choice[]): Choice {
    return choices[this.between(0, choices.length - 1)];
  }

  /** The text, once in `odds` times. */
  maybe(odds: number, text: string): string {
    return this.between(1, odds) === 1 ? text : '';
  }

  /** Each on a line of its own, so that a warning's line tells them apart. */
  several(least: number, most: number, write: (index: number) => string): string {
    return Array.from({ length: this.between(least, most) }, (_, index) => write(index)).join('\n');
  }

  words(least: number, most = least, repeats = false): string {
    const word = () => `w${this.repeats.push(repeats) - 1}${FILLER.substr(this.between(0, 6), this.between(0, 3))}`;
    return this.several(least, most, word).replaceAll('\n', ' ');
  }

  /** Marks the document as one whose CSS may ask for a loss. */
  risky(html: string): string {
    this.takesRisks = true;
    return html;
  }
}
