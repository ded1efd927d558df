// A template's data → a Cross Industry Invoice, written by https://github.com/gflohr/e-invoice-eu
import { type ErrorCode, ScampiError } from '../core/diagnostics.js';
import { withCells } from '../template/data/cells.js';
import { Fields } from './fields.js';
import { type CodeLists, readInvoice } from './invoice.js';
import { missingParts, wrongSums } from './rules.js';
import { asUbl } from './ubl.js';

/** What we use of `@e-invoice-eu/core`. */
export interface InvoiceLibrary {
  readonly invoiceSchema: { readonly $defs: { readonly codeLists: Record<string, { readonly enum: string[] }> } };
  readonly FormatFactoryService: new () => {
    createFormatService(
      format: string,
      logger: object,
    ): { generate(invoice: object, options: object): Promise<string> };
  };
}

const MOST_FAULTS = 10;
/** Stands for `&` while the library writes, since that takes text such as `R&D;` for an entity. No field may hold it. */
const AMPERSAND = '\ufdd0';
const SILENT = { log() {}, warn() {}, error() {} };

export async function invoiceXml(given: object, library: InvoiceLibrary): Promise<string> {
  const data = withCells(given);
  const faults: string[] = [];
  const locale = String((data as { locale?: unknown }).locale || 'en');
  const invoice = readInvoice(new Fields(data, locale, faults), codeListsOf(library));
  refuseIfAny('invalid-input', 'The data is not an e-invoice', faults.length > 0 ? faults : missingParts(invoice));
  refuseIfAny('invalid-amount', 'The e-invoice does not add up', wrongSums(invoice));
  // The library's `InvoiceService` would compile its JSON schema anew for each invoice, to check what we have checked.
  const writer = new library.FormatFactoryService().createFormatService('CII', SILENT);
  const xml = await writer.generate(
    { 'ubl:Invoice': forLibrary(asUbl(invoice)) },
    { format: 'CII', lang: 'en', postProcessor },
  );
  return xml.replaceAll(AMPERSAND, '&amp;');
}

function codeListsOf({ invoiceSchema }: InvoiceLibrary): CodeLists {
  const list = (name: string): string[] => invoiceSchema.$defs.codeLists[name].enum;
  const types = [...list('UNCL1001-inv'), ...list('UNCL1001-cn')];
  return { countries: list('ISO3166'), currencies: list('ISO4217'), units: list('UNECERec20'), types };
}

function refuseIfAny(code: ErrorCode, subject: string, faults: readonly string[]): void {
  if (faults.length === 0) return;
  const more = faults.length > MOST_FAULTS ? `; and ${faults.length - MOST_FAULTS} more` : '';
  throw new ScampiError(code, `${subject}: ${faults.slice(0, MOST_FAULTS).join('; ')}${more}.`);
}

/** Leaves out what is empty. */
function forLibrary(value: unknown): unknown {
  if (typeof value === 'string') return value.replaceAll('&', AMPERSAND);
  const entries = Object.entries(value ?? {})
    .map(([key, entry]) => [key, forLibrary(entry)])
    .filter(([, entry]) => entry !== undefined);
  if (entries.length === 0) return undefined;
  return Array.isArray(value) ? entries.map(([, entry]) => entry) : Object.fromEntries(entries);
}

/** The library names a schema file by a path that no receiver has. */
function postProcessor(document: Record<string, unknown>): void {
  delete document['rsm:CrossIndustryInvoice@xsi:schemaLocation'];
}
