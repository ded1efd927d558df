// The checks of the options `baseUrl` and `requestHeaders`.
import { ScampiError } from '../../core/diagnostics.js';
import { isWebUrl, parseAllowEntry } from '../../resources/allow-list.js';
import type { OutsidePolicy } from '../../resources/outside.js';
import * as is from './checks.js';

export function baseUrl(value: unknown, name: string): string {
  const text = is.text(value, name);
  if (URL.canParse(text) && isWebUrl(new URL(text))) return new URL(text).href;
  return is.reject(name, 'an http or https URL', value, ' For a folder there is baseDir.');
}

/** https://www.rfc-editor.org/rfc/rfc9110#name-fields */
const FIELD_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const FIELD_VALUE = /^[\t -~\x80-\xff]*$/;

/** Gives the names in lower case. A wrong value is not shown, since it may be a secret. */
export function headerValues(value: unknown, name: string): Record<string, string> {
  const refuse = (problem: string): never => {
    throw new ScampiError('invalid-option', `The option ${name} ${problem}.`);
  };
  const isPlain = is.isRecord(value) && !(Symbol.iterator in value);
  const entries = Object.entries(isPlain ? value : refuse('must be a plain object of headers'));
  for (const [key, text] of entries) {
    if (!FIELD_NAME.test(key)) refuse('has a header whose name is not valid');
    if (typeof text !== 'string' || !FIELD_VALUE.test(text)) refuse(`must give ${key} one line of Latin-1 text`);
  }
  return Object.fromEntries(entries.map(([key, text]) => [key.toLowerCase(), text as string]));
}

export function requestHeaders(value: unknown, name: string): NonNullable<OutsidePolicy['headersFor']> {
  if (typeof value === 'function') return (url) => headerValues(value(url.href) ?? {}, name);
  const byOrigin = new Map<string, Record<string, string>>();
  for (const [key, headers] of Object.entries(is.record(value, name))) {
    const entry = key === '*' ? { origin: key } : parseAllowEntry(key);
    if (!entry || !('origin' in entry)) {
      const example = "{ 'https://example.com': { Authorization: '…' } }";
      is.reject(name, "keyed by origins or '*'", key, ` Say who gets the headers, as in ${example}.`);
    }
    byOrigin.set(entry.origin, headerValues(headers, `${name}['${key}']`));
  }
  return (url) => ({ ...byOrigin.get('*'), ...byOrigin.get(url.origin) });
}
