import {
  isNoteCode,
  type Note,
  type Origin,
  ScampiError,
  type SourcePlace,
  type Warn,
  type Warning,
  type WarningCode,
} from '../../core/diagnostics.js';

/** `file:line:column`, or as much of it as is known. */
export function formatPlace({ file, line, column }: SourcePlace): string {
  return [file, line, line === undefined ? undefined : column].filter((part) => part !== undefined).join(':');
}

/** Leads from a place in a filled template to the place in what its author wrote. */
export type PlaceInTemplate = (place: SourcePlace) => SourcePlace;

/** The warnings and notes of one conversion. */
export class Warnings {
  readonly #seen = new Set<string>();
  readonly #report: ((warning: Warning) => void) | undefined;
  readonly #noted = new Set<string>();
  readonly #onNote: ((note: Note) => void) | undefined;
  readonly #expected: readonly string[];
  #first: Warning | undefined;
  #placeInTemplate: PlaceInTemplate | undefined;

  constructor(
    report: ((warning: Warning) => void) | undefined,
    onNote?: (note: Note) => void,
    expected: readonly WarningCode[] = [],
  ) {
    this.#report = report;
    this.#onNote = onNote;
    this.#expected = expected;
  }

  /** False if nobody listens for notes, so that the search for them can be left out. */
  get wantsNotes(): boolean {
    return this.#onNote !== undefined;
  }

  readonly warn: Warn = (code, message, { origin, hint } = {}) => {
    const seen = isNoteCode(code) ? this.#noted : this.#seen;
    if (seen.has(message) || this.#expected.includes(code)) return;
    seen.add(message);
    const details = (): Omit<Warning, 'code'> => ({
      message,
      ...(origin && this.placeOf(origin)),
      ...(hint === undefined ? {} : { hint }),
    });
    if (isNoteCode(code)) {
      this.#onNote?.({ code, ...details() });
      return;
    }
    const warning: Warning = { code, ...details() };
    this.#first ??= warning;
    this.#report?.(warning);
  };

  /** Says that the input was a template. Places that are reported from now on count in its filled text. */
  traceInto(placeInTemplate: PlaceInTemplate | undefined): void {
    this.#placeInTemplate = placeInTemplate;
  }

  /** Where something stands in what the document's author wrote. */
  placeOf(origin: Origin): SourcePlace | undefined {
    return this.#traced(origin.locate());
  }

  #traced(place: SourcePlace | undefined): SourcePlace | undefined {
    return place?.line !== undefined && place.file === undefined ? (this.#placeInTemplate?.(place) ?? place) : place;
  }

  /** Gives an error its place in the template, as a warning gets. */
  trace(error: unknown): unknown {
    return error instanceof ScampiError && error.code !== 'strict' ? Object.assign(error, this.#traced(error)) : error;
  }

  /** Enforces `strict`. `warn` does not throw itself, since a stage might catch the error as a failure of its own. */
  throwIfAny(): void {
    if (this.#first === undefined) return;
    const { message, file, line, column } = this.#first;
    const count = this.#seen.size === 1 ? 'a warning' : `the first of ${this.#seen.size} warnings`;
    throw new ScampiError('strict', `${message} (strict makes an error of ${count})`, {
      place: { file, line, column },
      cause: this.#first,
    });
  }
}
