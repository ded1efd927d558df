// Odoo passes one file for each record. Its own script, which never runs here, numbers each record's pages apart and
// picks that record's header from a list. This does the same.
import { attribute, childElements, type HtmlDocument } from '../../html/element.js';
import { baseUrlOf } from '../../html/links.js';
import type { Access } from './access.js';

/** The classes that show another variable than their name says. */
export const ODOO_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['page', 'sitepage'],
  ['topage', 'sitepages'],
]);

/** Which record a file holds, from a name such as `/tmp/report.body.tmp.3.x7k.html`. Undefined if it is not Odoo's. */
export function odooRecordOf(input: string): number | undefined {
  const index = /(?:^|[/\\])report\.body\.tmp\.(\d+)\.[^/\\]*html$/.exec(input)?.[1];
  return index === undefined ? undefined : Number(index);
}

/** Odoo's layout names its server in a `<base>`. That is often a private address, and no flag can allow it. */
export function trustOdooServer(document: HtmlDocument, access: Access): void {
  const base = baseUrlOf(document);
  if (base && /^https?:/i.test(base) && URL.canParse(base)) access.trust(new URL(base));
}

/** Hides the headers or footers of the other records. */
export function keepOdooRecord({ elements }: HtmlDocument, record: number): void {
  const lists = elements.filter((each) => /^minimal_layout_report_(head|foot)ers$/.test(attribute(each, 'id') ?? ''));
  for (const list of lists) {
    const bands = childElements(list);
    const kept = bands[record] ?? bands[0];
    for (const band of bands)
      if (band !== kept) Object.assign(band, { attributes: [{ name: 'style', value: 'display: none !important' }] });
  }
}
