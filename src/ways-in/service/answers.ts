import { formatPlace } from '../../convert/pipeline/warnings.js';
import type { Converted } from './converter.js';
import type { RequestWarning } from './job.js';
import type { Refusal } from './refusal.js';

/** nginx refuses an answer with more than 4 kB of headers, by default. */
const MOST_WARNING_BYTES = 2500;
const LONGEST_TEXT = 300;
const LONGEST_FILE_NAME = 100;

export function pdfAnswer({ pdf, warnings }: Converted, name: string): Response {
  const headers = {
    'Content-Type': 'application/pdf',
    'Content-Disposition': attachment(name),
    'Scampi-Warning-Count': String(warnings.length),
    ...(warnings.length > 0 && { 'Scampi-Warnings': warningsHeader(warnings) }),
  };
  return new Response(pdf as Uint8Array<ArrayBuffer>, { headers });
}

/** Gotenberg's errors are plain text. */
export function refusalAnswer({ status, code, message, place, headers }: Refusal, form: 'json' | 'text'): Response {
  const [type, body] =
    form === 'json'
      ? ['application/json', JSON.stringify({ error: { code, message, ...place } })]
      : ['text/plain; charset=UTF-8', [formatPlace(place), message].filter(Boolean).join(': ')];
  return new Response(body, { status, headers: { ...headers, 'Content-Type': type } });
}

/** A JSON array in ASCII, of as many of the warnings as fit. */
function warningsHeader(warnings: readonly RequestWarning[]): string {
  const shorten = (_: string, value: unknown): unknown =>
    typeof value === 'string' && value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}...` : value;
  const asEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const items: string[] = [];
  let room = MOST_WARNING_BYTES;
  for (const warning of warnings) {
    const item = JSON.stringify(warning, shorten).replace(/[^ -~]/g, asEscape);
    room -= item.length + 1;
    if (room < 0) break;
    items.push(item);
  }
  return `[${items.join(',')}]`;
}

/** https://www.rfc-editor.org/rfc/rfc6266#section-4.3. `name` is a header's value, which Node reads as Latin-1. */
function attachment(name: string): string {
  const path = Buffer.from(name, 'latin1').toString();
  const letters = [...path.replace(/^.*[/\\]|\p{Cc}/gsu, '').normalize()];
  const file = `${letters.slice(0, LONGEST_FILE_NAME).join('') || 'document'}.pdf`;
  const plain = file.replace(/[^ -~]|"/gu, '_');
  const encoded = encodeURIComponent(file).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${plain}"${plain === file ? '' : `; filename*=UTF-8''${encoded}`}`;
}
