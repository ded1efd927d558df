import { renderHtml } from '@formepdf/html';

/** Arial becomes the PDF reader's own Helvetica, so no font is embedded. */
export function open() {
  return { convert: (html) => renderHtml(html, { pageSize: 'A4', pageMargin: 28.35 }).pdf };
}
