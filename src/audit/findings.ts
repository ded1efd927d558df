// Words the audit's findings, and keeps them from becoming a flood.
import type { NoteCode, Origin, SourcePlace, Warn, WarningCode } from '../core/diagnostics.js';
import { attribute } from '../html/element.js';
import { elementOf, quote } from './words.js';

type Code = WarningCode | NoteCode;

export interface Finding {
  readonly message: string;
  /** The element whose text or picture it is about. */
  readonly origin: Origin | undefined;
  readonly hint: string;
}

/** After this many findings with one code, the rest are only counted. */
const MOST_TOLD = 20;

export class Findings {
  readonly #warn: Warn;
  readonly #placeOf: (origin: Origin) => SourcePlace | undefined;
  readonly #causes = new Map<Code, Set<unknown>>();
  readonly #pictureCauses = new Map<unknown, object>();

  constructor(warn: Warn, placeOf: (origin: Origin) => SourcePlace | undefined) {
    this.#warn = warn;
    this.#placeOf = placeOf;
  }

  /** Reports the first finding of each cause, which as a rule is the element at fault. */
  add(code: Code, cause: unknown, word: () => Finding): void {
    const causes = this.#causes.get(code) ?? new Set();
    this.#causes.set(code, causes);
    if (causes.has(cause) || causes.add(cause).size > MOST_TOLD) return;
    const { message, origin, hint } = word();
    this.#warn(code, message, { origin, hint });
  }

  /** As `add`, but lost text with the same cause is still reported later, since its words matter more. */
  addPicture(code: Code, cause: unknown, word: () => Finding): void {
    if (this.#causes.get(code)?.has(cause)) return;
    const own = this.#pictureCauses.get(cause) ?? {};
    this.#pictureCauses.set(cause, own);
    this.add(code, own, word);
  }

  /** As in `<div class="sheet"> (line 4)`. */
  nameOf(origin: Origin | undefined): string {
    const element = elementOf(origin);
    if (!element) return 'a box';
    const key = attribute(element, 'id') ? 'id' : 'class';
    const value = attribute(element, key);
    const line = this.#placeOf(element)?.line;
    return `<${element.tag}${value ? ` ${key}=${quote(value)}` : ''}>${line === undefined ? '' : ` (line ${line})`}`;
  }

  /** Says how many findings were only counted. */
  finish(): void {
    for (const [code, { size }] of this.#causes) {
      if (size > MOST_TOLD) this.#warn(code, `Only the first ${MOST_TOLD} of ${size} cases of ${code} are listed.`);
    }
  }
}
