// Gives a table a head and a foot for each page: `data-show-sum` is filled in, and `data-pages` picks the rows.

import type { Warn } from '../../core/diagnostics.js';
import type { StyledDocument } from '../../css/styled-document.js';
import type { Display } from '../../css/values/types.js';
import { attribute, type Element } from '../../html/element.js';
import type { TableBox, TablePage, TableRow, TableSection } from '../box.js';
import { changedBox } from '../text-cell.js';
import { Ledger, type Sum } from './ledger.js';
import { replaceText } from './replace-text.js';

const PAGES: ReadonlyMap<string, (page: TablePage) => boolean> = new Map([
  ['first', (page: TablePage) => page.isFirst],
  ['last', (page: TablePage) => page.isLast],
  ['not-first', (page: TablePage) => !page.isFirst],
  ['not-last', (page: TablePage) => !page.isLast],
]);

/** Boxes are built with one character in place of each sum, from a plane that Unicode leaves unassigned. */
const FIRST_STAND_IN = 0xd0000;
const STAND_INS = /[\u{d0000}-\u{dffff}]/gu;

/** The carried sums of one document. */
export class CarriedSums {
  readonly #styled: StyledDocument;
  readonly #warn: Warn;
  /** The placeholder character for each sum's name. */
  readonly #standIns = new Map<string, string>();
  /** Each element that shows a sum, with its table. */
  readonly #owners = new Map<Element, Element>();

  constructor(styled: StyledDocument, warn: Warn) {
    this.#styled = styled;
    this.#warn = warn;
  }

  /** Finds the elements that show a table's sums. It must be called before their boxes are built. */
  claimFor(table: Element): Element[] {
    const claimed: Element[] = [];
    const visit = (element: Element): void => {
      if (attribute(element, 'data-show-sum') !== undefined) claimed.push(element);
      else for (const child of element.children) if (typeof child !== 'string') visit(child);
    };
    for (const display of ['table-header-group', 'table-footer-group'] satisfies Display[]) {
      const section = table.children.find(
        (child) => typeof child !== 'string' && this.#styled.stylesOf(child)?.style.display === display,
      );
      if (section) visit(section as Element);
    }
    for (const element of claimed) this.#owners.set(element, table);
    return claimed;
  }

  /** Returns the placeholder character for an element that shows a sum, and undefined for any other. */
  standInFor(element: Element): string | undefined {
    const name = attribute(element, 'data-show-sum');
    if (name === undefined) return undefined;
    if (this.#owners.has(element)) return this.#standIn(name);
    const message = `data-show-sum="${name}" is not in a table's head or foot, so it shows no sum.`;
    this.#warn('unsupported-html', message, { origin: element, hint: 'Move it into <thead> or <tfoot>.' });
    return undefined;
  }

  /** Adds `endsOn` to a table whose head or foot differs from page to page. Returns any other table unchanged. */
  complete(table: TableBox, claimed: readonly Element[]): TableBox {
    const { head, foot } = table;
    const shows = claimed.filter((element) => this.#owners.get(element) === table.origin);
    const conditions = this.#conditionsOf([...(head?.rows ?? []), ...(foot?.rows ?? [])]);
    if (shows.length === 0 && conditions.size === 0) return table;

    const sums = this.#sumsOf(table, shows);
    const fill = (section: TableSection | undefined, textOf: (sum: Sum) => string): TableSection | undefined =>
      section &&
      replaceText(section, (text) =>
        text.replace(STAND_INS, (character) => {
          const sum = sums.get(character);
          return sum ? textOf(sum) : character;
        }),
      );
    const endsOn: TableBox['endsOn'] = (page) => {
      const { start, end } = page.rows;
      const isShown = (row: TableRow): boolean => conditions.get(row)?.(page) ?? true;
      return {
        head: fill(head && withRows(head, isShown), (sum) => sum.before(start)),
        foot: fill(foot && withRows(foot, isShown), (sum) => (end ? sum.before(end) : sum.widest)),
      };
    };
    return { ...table, head: fill(head, (sum) => sum.widest), foot: fill(foot, (sum) => sum.widest), endsOn };
  }

  #standIn(name: string): string {
    const character = this.#standIns.get(name) ?? String.fromCodePoint(FIRST_STAND_IN + this.#standIns.size);
    this.#standIns.set(name, character);
    return character;
  }

  #sumsOf(table: TableBox, shows: readonly Element[]): Map<string, Sum> {
    const sums = new Map<string, Sum>();
    let ledger: Ledger | undefined;
    for (const origin of shows) {
      const name = attribute(origin, 'data-show-sum') ?? '';
      if (sums.has(this.#standIn(name))) continue;
      ledger ??= new Ledger(table, this.#styled);
      sums.set(this.#standIn(name), ledger.sum(name));
      if (!ledger.lacks(name)) continue;
      const message = `No cell in this table's body has data-sum="${name}", so that sum shows as 0.`;
      this.#warn('unsupported-html', message, { origin, hint: 'Check the spelling of the name.' });
    }
    return sums;
  }

  #conditionsOf(rows: readonly TableRow[]): Map<TableRow, (page: TablePage) => boolean> {
    const conditions = new Map<TableRow, (page: TablePage) => boolean>();
    for (const row of rows) {
      const { origin } = row;
      const value = origin && attribute(origin as Element, 'data-pages');
      if (value === undefined) continue;
      const condition = PAGES.get(value.trim().toLowerCase());
      if (condition) conditions.set(row, condition);
      else {
        const hint = `Use one of ${[...PAGES.keys()].join(', ')}.`;
        this.#warn('unsupported-html', `data-pages="${value}" is unknown, so the row shows on each page.`, {
          origin,
          hint,
        });
      }
    }
    return conditions;
  }
}

/** Keeps only the rows that `stays` accepts, and shortens the row spans to match. */
function withRows(section: TableSection, stays: (row: TableRow) => boolean): TableSection {
  const rows = section.rows.flatMap((row, index) => {
    if (!stays(row)) return [];
    const spanOf = (rowSpan: number): number => section.rows.slice(index, index + rowSpan).filter(stays).length;
    return { ...row, cells: row.cells.map((cell) => changedBox(cell, { rowSpan: spanOf(cell.rowSpan) })) };
  });
  return { ...section, rows };
}
