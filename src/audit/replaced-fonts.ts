// Gives a note where text is set in the default font because none of the families that it names is available.
import type { FontSet } from '../text/font-set.js';
import type { Findings } from './findings.js';
import { textOf } from './item-text.js';
import { hasLetters, type TextPiece } from './pieces.js';
import { quote } from './words.js';

/** A list with one of these says what may stand in. Symbol and Wingdings are mapped to the symbols that they show. */
const NEEDS_NO_FONT = /^(cursive|fantasy|math|emoji|fangsong|ui-serif|symbol|wingdings)$/;

export class ReplacedFontCheck {
  readonly #fonts: FontSet;
  readonly #findings: Findings;
  readonly #checked = new Set<readonly string[]>();

  constructor(fonts: FontSet, findings: Findings) {
    this.#fonts = fonts;
    this.#findings = findings;
  }

  run(texts: readonly TextPiece[]): void {
    let last: readonly string[] | undefined;
    for (const { item, origin, around } of texts) {
      const families = item.style.fontFamily;
      if (families === last || this.#checked.has(families)) {
        last = families;
        continue;
      }
      const isMissing = !families.some((name) => NEEDS_NO_FONT.test(name) || this.#fonts.hasFamily(name));
      if (isMissing && (around.isParked || !hasLetters(textOf(item)))) continue;
      this.#checked.add(families);
      if (!isMissing) continue;
      // Styles keep the names in lower case.
      const names = families.map(
        (name) => name.replace(/(?<![\p{L}\p{N}])\p{L}/gu, (letter) => letter.toUpperCase()) || "''",
      );
      const lack = names.length > 1 ? `None of the fonts ${names.join(', ')} is` : `The font ${names[0]} is not`;
      this.#findings.add('font-replaced', families.join(), () => ({
        message: `${lack} available, so text such as ${quote(textOf(item))} is set in the default font, which looks like Times.`,
        origin,
        hint: 'Load it with @font-face or the fonts option, set systemFonts to true if it is installed, or end the font-family with sans-serif or serif.',
      }));
    }
  }
}
