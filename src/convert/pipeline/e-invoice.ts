import { utf8 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import { type InvoiceLibrary, invoiceXml } from '../../e-invoice/invoice-xml.js';
import type { Conversion } from './conversion.js';

const PACKAGE = '@e-invoice-eu/core';

/** The XML of the invoice that the option `data` holds. */
export async function xmlFromData({ settings, host }: Conversion): Promise<Uint8Array> {
  const refuse = (need: string, cause?: unknown): never => {
    throw new ScampiError('invalid-option', `An e-invoice from data needs ${need}`, { cause });
  };
  const data = settings.data ?? refuse('the option data.');
  const library = await host.importPeer?.(PACKAGE).catch((cause) => {
    return refuse(`one more package. Run: npm install ${PACKAGE}`, cause);
  });
  return utf8(await invoiceXml(data, (library ?? refuse('Node. Give facturX.xml here.')) as InvoiceLibrary));
}
