// Adds up the amounts in a table's body.

import type { Decimal } from '../../core/decimal.js';
import { ScampiError } from '../../core/diagnostics.js';
import { largestOf } from '../../core/numbers.js';
import type { StyledDocument } from '../../css/styled-document.js';
import { attribute, type Element, type Node } from '../../html/element.js';
import type { BodyPlace, TableBox, TableRow } from '../box.js';
import { type Amount, isCurrency, readAmount, readPlainNumber } from './read-amount.js';
import { unitOf, writerLike } from './write-amount.js';

/** One named sum of a table. */
export interface Sum {
  /** The formatted sum of the rows before that place. */
  before(place: BodyPlace): string;
  /** A formatted number at least as wide as any value that the sum takes. */
  readonly widest: string;
}

interface Entry {
  readonly element: Element;
  /** The row's index, counted across all bodies. */
  readonly row: number;
  readonly value: Decimal;
  /** Its text, if that is an amount. */
  readonly shown: Amount | undefined;
}

/** Marks a line break or a superscript in a cell's text. It is safe, since the HTML parser leaves no NUL in text. */
const APART = '\0';

export class Ledger {
  readonly #styled: StyledDocument;
  readonly #lang: string;
  readonly #entries = new Map<string, Entry[]>();
  /** The index of each body's first row, followed by the total number of rows. */
  readonly #bodyStarts = [0];

  constructor(table: TableBox, styled: StyledDocument) {
    this.#styled = styled;
    this.#lang = table.style.lang;
    let index = 0;
    for (const { rows } of table.bodies) {
      for (const row of rows) {
        for (const element of elementsOf(row)) this.#collect(element, index);
        index++;
      }
      this.#bodyStarts.push(index);
    }
  }

  /** Whether the table has rows, but none that adds to this sum. */
  lacks(name: string): boolean {
    return this.#bodyStarts.at(-1) !== 0 && !this.#entries.has(name);
  }

  sum(name: string): Sum {
    const entries = this.#entries.get(name) ?? [];
    const counted = entries.filter(({ element }) => attribute(element, 'data-value') === undefined);
    checkUnits(counted, name);
    const models = (counted.length > 0 ? counted : entries).flatMap(({ shown }) => shown ?? []);
    const write = writerLike(models, this.#lang);
    const scale = largestOf(entries, ({ value, shown }) => Math.max(value.scale, shown?.scale ?? 0));

    const totals: bigint[] = new Array(this.#bodyStarts[this.#bodyStarts.length - 1] + 1).fill(0n);
    for (const { row, value } of entries) totals[row + 1] += value.units * 10n ** BigInt(scale - value.scale);
    let [least, most] = [0n, 0n];
    for (let row = 1; row < totals.length; row++) {
      totals[row] += totals[row - 1];
      if (totals[row] < least) least = totals[row];
      if (totals[row] > most) most = totals[row];
    }
    // No digit is wider than an 8.
    const eights = BigInt((most > -least ? most : -least).toString().replace(/\d/g, '8'));
    return {
      before: ({ body, row }) => write({ units: totals[this.#bodyStarts[body] + row], scale }),
      widest: write({ units: least < 0n ? -eights : eights, scale }),
    };
  }

  /** Collects the amounts in an element. It skips nested tables, which have sums of their own. */
  #collect(element: Element, row: number): void {
    const style = this.#styled.stylesOf(element)?.style;
    const name = attribute(element, 'data-sum');
    if (name !== undefined) {
      const entries = this.#entries.get(name) ?? [];
      entries.push(readEntry(element, row, this.#shownText(element.children), style?.lang ?? this.#lang));
      this.#entries.set(name, entries);
    } else if (style?.display !== 'table' && style?.display !== 'inline-table') {
      for (const child of element.children) if (typeof child !== 'string') this.#collect(child, row);
    }
  }

  /** What stands apart on the page must not run together into one number, as `12<sup>50</sup>` would. */
  #shownText(nodes: readonly Node[]): string {
    const textOf = (node: Node): string => {
      if (typeof node === 'string') return node;
      const style = this.#styled.stylesOf(node)?.style;
      if (style?.display === 'none') return '';
      const text = this.#shownText(node.children);
      const flows = !style || (style.display === 'inline' && style.verticalAlign === 'baseline');
      if (node.tag === 'br') return APART;
      return flows || !/\p{Nd}/u.test(text) ? text : `${APART}${text}${APART}`;
    };
    return nodes.map(textOf).join('');
  }
}

function elementsOf({ origin, style, cells }: TableRow): Element[] {
  const own = origin ? [origin] : cells.flatMap((cell) => cell.origin ?? []);
  return style.visibility === 'collapse' ? [] : (own as Element[]);
}

function invalidAmount(element: Element, problem: string): ScampiError {
  const message = `<${element.tag} data-sum="${attribute(element, 'data-sum')}"> ${problem}`;
  return new ScampiError('invalid-amount', message, { place: element.locate() });
}

function readEntry(element: Element, row: number, text: string, lang: string): Entry {
  const pieces = text.split(APART);
  const shown =
    pieces.filter((piece) => /\p{Nd}/u.test(piece)).length > 1 ? undefined : readAmount(pieces.join(''), lang);
  const given = attribute(element, 'data-value');
  const value = given === undefined ? shown : readPlainNumber(given);
  if (value) return { element, row, value, shown };
  if (given !== undefined)
    throw invalidAmount(element, `has data-value="${given}". Write a plain number, such as -1234.5.`);
  const quoted = pieces.join(' ').replace(/\s+/g, ' ').trim().slice(0, 60);
  if (quoted === '') throw invalidAmount(element, 'is empty. Give it data-value="0" if it adds nothing.');
  const language = lang ? `lang="${lang}"` : 'English (no lang is set)';
  throw invalidAmount(
    element,
    `holds "${quoted}", which is no clear amount in ${language}. Set lang, or give it a data-value.`,
  );
}

/** A bare number may stand among amounts of money. Any other unit could change what a number means, as `CR` or `k` do. */
function checkUnits(entries: readonly Entry[], name: string): void {
  const unitAt = ({ shown }: Entry): string => (shown ? unitOf(shown) : '');
  const unit = entries.map(unitAt).find((each) => each !== '');
  if (unit === undefined) return;
  const allowsBare = isCurrency(unit);
  for (const entry of entries) {
    const own = unitAt(entry);
    if (own === unit || (own === '' && (allowsBare || entry.value.units === 0n))) continue;
    const problem = `${own ? `is in "${own}"` : 'has no unit'}, but another amount of "${name}" is in "${unit}".`;
    throw invalidAmount(entry.element, `${problem} Write them alike, or give them a data-value.`);
  }
}
