import { htmlToPdf } from '../../dist/test-uncached/index.mjs';

/** The same build with no saved bytecode, as it is installed. */
export function open() {
  return { convert: (html) => htmlToPdf(html, { onWarning() {} }) };
}
