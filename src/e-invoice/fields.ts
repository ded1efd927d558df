import { type Decimal, decimalOf, ZERO } from '../core/decimal.js';
import { messageOf, ScampiError } from '../core/diagnostics.js';
import { asWritten, quoted } from '../template/data/cells.js';
import { readDate } from '../template/data/dates.js';
import { fieldOf, isBlank, isIterable, resultOf, textOf } from '../template/data/values.js';
import { amountOf } from '../template/formats.js';

const NOT_IN_XML = /(?![\t\n\r\x7f-\x9f])[\p{Cc}\p{Surrogate}\p{Noncharacter_Code_Point}]/u;

/**
 * Reads one object of the data as a template's helpers do, so that the XML has the values that the page shows. What is
 * wrong goes into `faults`, and reading goes on, so that one error can list it all.
 */
export class Fields {
  readonly #owner: unknown;
  readonly #path: string;
  readonly #locale: string;
  readonly #faults: string[];

  constructor(owner: unknown, locale: string, faults: string[], path = '') {
    this.#owner = owner;
    this.#locale = locale;
    this.#faults = faults;
    this.#path = path;
  }

  fault(name: string, complaint: string): void {
    this.#faults.push(`${this.#path}${name} ${complaint}`);
  }

  has(name: string): boolean {
    const value = this.#value(name);
    return !isBlank(value) && (typeof value !== 'string' || value.trim() !== '');
  }

  object(name: string): Fields {
    return new Fields(this.#value(name), this.#locale, this.#faults, `${this.#path}${name}.`);
  }

  list(name: string): Fields[] {
    const items = this.#value(name);
    if (!this.has(name)) return [];
    if (!isIterable(items)) this.fault(name, 'must be a list');
    const fieldsOf = (item: unknown, index: number): Fields =>
      new Fields(item, this.#locale, this.#faults, `${this.#path}${name}[${index}].`);
    return isIterable(items) ? Array.from(items, fieldsOf) : [];
  }

  text(name: string): string {
    return this.#read(name, '', (value) => {
      const text = textOf(asWritten(value)).trim();
      if (text === '[object Object]') this.fault(name, 'must be text');
      if (NOT_IN_XML.test(text)) this.fault(name, 'has a control character, which XML cannot hold');
      return text;
    });
  }

  optionalText(name: string): string | undefined {
    return this.has(name) ? this.text(name) : undefined;
  }

  /** `kind` describes the codes in a message. */
  code(name: string, codes: readonly string[], kind: string): string {
    const code = this.text(name);
    if (code !== '' && !codes.includes(code)) this.fault(name, `must be ${kind}, not ${quoted(code)}`);
    return code;
  }

  number(name: string): Decimal {
    return this.#read(name, ZERO, (value) => {
      const { exact, unit } = amountOf(value, { locale: this.#locale });
      if (unit === '%') this.fault(name, 'must be a plain number, with no %');
      return decimalOf(exact);
    });
  }

  /** As `2026-03-16`. */
  date(name: string): string {
    return this.#read(name, '', (value) => readDate(value, undefined).date.toISOString().slice(0, 10));
  }

  #value(name: string): unknown {
    return isBlank(this.#owner) ? undefined : resultOf(fieldOf(this.#owner, name), this.#owner);
  }

  #read<Value>(name: string, standIn: Value, read: (value: unknown) => Value): Value {
    try {
      if (this.has(name)) return read(this.#value(name));
      this.fault(name, 'is missing');
    } catch (error) {
      if (!(error instanceof ScampiError)) throw error;
      this.fault(name, `cannot be read: ${messageOf(error)}`);
    }
    return standIn;
  }
}
