import { ScampiError, type SourcePlace, type Warn, type Warning } from '../core/diagnostics.js';

/** `file:line:column`, or as much of it as is known. */
export function formatPlace({ file, line, column }: SourcePlace): string {
  return [file, line, line === undefined ? undefined : column].filter((part) => part !== undefined).join(':');
}

/** The warnings of one conversion. */
export class Warnings {
  readonly #seen = new Set<string>();
  readonly #report: ((warning: Warning) => void) | undefined;
  #first: Warning | undefined;

  constructor(report: ((warning: Warning) => void) | undefined) {
    this.#report = report;
  }

  readonly warn: Warn = (code, message, { origin, hint } = {}) => {
    if (this.#seen.has(message)) return;
    this.#seen.add(message);
    const warning: Warning = { code, message, ...origin?.locate(), ...(hint === undefined ? {} : { hint }) };
    this.#first ??= warning;
    this.#report?.(warning);
  };

  /** For `strict`. It is called between stages, where no stage can take the error for one of its own. */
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
