import { describeValue } from '../../../convert/options/checks.js';
import { badRequest, type Refusal } from '../refusal.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const UNITS_IN_AN_INCH = { in: 1, pt: 72, px: 96, pc: 6, mm: 25.4, cm: 2.54 };

/** A form's fields, read by Gotenberg's rules. It remembers which were asked for. */
export class Fields {
  readonly #values: ReadonlyMap<string, string>;
  readonly #unread: Set<string>;

  constructor(values: ReadonlyMap<string, string>) {
    this.#values = values;
    this.#unread = new Set(values.keys());
  }

  get unread(): string[] {
    return [...this.#unread];
  }

  text(name: string): string | undefined {
    this.#unread.delete(name);
    return this.#values.get(name);
  }

  /** The spellings are those of Go's `strconv.ParseBool`. */
  boolean(name: string, fallback = false): boolean {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^(1|t|T|true|True|TRUE)$/.test(text)) return true;
    if (/^(0|f|F|false|False|FALSE)$/.test(text)) return false;
    throw this.#invalid(name, 'true or false');
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !NUMBER.test(text)) throw this.#invalid(name, 'a number');
    return text === undefined ? undefined : Number(text);
  }

  /** A length, in inches unless it has a unit. */
  inches(name: string, fallback: number): number {
    const text = this.text(name);
    if (text === undefined) return fallback;
    const [unit, perInch] = Object.entries(UNITS_IN_AN_INCH).find(([suffix]) => text.endsWith(suffix)) ?? ['', 1];
    const amount = text.slice(0, text.length - unit.length);
    if (NUMBER.test(amount) && Number(amount) >= 0) return Number(amount) / perInch;
    throw this.#invalid(name, 'a number of inches, or a length in pt, px, in, mm, cm or pc');
  }

  choice<Value>(name: string, choices: Readonly<Record<string, Value>>): Value | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (Object.hasOwn(choices, text)) return choices[text];
    throw this.#invalid(name, Object.keys(choices).join(' or '));
  }

  json<Value>(name: string, expected: string, isExpected: (value: unknown) => value is Value): Value | undefined {
    let value: unknown;
    try {
      value = JSON.parse(this.text(name) ?? 'null');
    } catch {
      throw this.#invalid(name, `${expected} in JSON`);
    }
    if (value === null) return undefined;
    if (isExpected(value)) return value;
    throw this.#invalid(name, `${expected} in JSON`);
  }

  #invalid(name: string, expected: string): Refusal {
    return badRequest(`The form field ${name} must be ${expected}, not ${describeValue(this.#values.get(name))}.`);
  }
}
