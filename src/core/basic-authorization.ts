import { fromLatin1, utf8 } from './bytes.js';

/** The `Authorization` header for `username:password`: https://www.rfc-editor.org/rfc/rfc7617#section-2 */
export function basicAuthorization(credentials: string): string {
  return `Basic ${btoa(fromLatin1(utf8(credentials)))}`;
}
