import { htmlToPdf } from '../../dist/test-uncached/index.mjs';

/** The same build with no saved bytecode, as on a Node other than the one that built the package. */
export function open() {
  return { convert: (html) => htmlToPdf(html, { onWarning() {} }) };
}
