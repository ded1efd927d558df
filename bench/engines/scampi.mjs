import { htmlToPdf } from '../../dist/index.js';

export function open() {
  return { convert: (html) => htmlToPdf(html, { onWarning() {} }) };
}
