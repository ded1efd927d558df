import { htmlToPdf } from '../../dist/index.mjs';

export function open() {
  return { convert: (html) => htmlToPdf(html, { onWarning() {} }) };
}
