import { htmlToPdf } from '../../dist/index.js';

/** The build for bundlers. It has no saved bytecode, as on a Node other than the one that built the package. */
export function open() {
  return { convert: (html) => htmlToPdf(html, { onWarning() {} }) };
}
