// The body of POST /pdf.
import { describeValue, isRecord } from '../../convert/options/checks.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { ScampiError } from '../../core/diagnostics.js';
import { didYouMean } from '../../core/did-you-mean.js';
import type { Job } from './job.js';
import { badRequest } from './refusal.js';

/**
 * The options that a stranger may set: whole, or only with the keys listed. Any other is refused, also one that the
 * engine gains later. List an option only if it can name no path, run no code, reach no server and raise no limit.
 */
const ALLOWED: { readonly [Name in keyof ConvertOptions]?: true | readonly string[] } = {
  pageSize: true,
  landscape: true,
  margin: true,
  paper: ['size', 'margin', 'fit'],
  shrinkToFit: true,
  media: true,
  scale: true,
  pageRanges: true,
  printBackground: true,
  headerLayout: true,
  header: true,
  footer: true,
  firstHeader: true,
  firstFooter: true,
  watermark: true,
  css: true,
  tailwind: [],
  metadata: true,
  dialect: true,
  strict: true,
  debugBoxes: true,
  encrypt: ['userPassword', 'ownerPassword', 'permissions'],
  outline: true,
  tagged: true,
  images: true,
  forms: true,
  pdfa: true,
  pdfua: true,
  attachments: ['name', 'data', 'mimeType', 'description', 'relationship'],
  facturX: ['xml'],
};

const KEYS = ['html', 'data', 'options'];
/** Copying a much deeper value to a thread would overflow the stack. */
const MOST_DEPTH = 500;

export function jobFromJson(body: Uint8Array): Job {
  const request = parse(body);
  if (!isRecord(request)) throw badRequest(`The body must be an object with html, not ${describeValue(request)}.`);
  if (isDeeperThan(MOST_DEPTH, request)) throw badRequest(`The body is nested more than ${MOST_DEPTH} deep.`);
  for (const key of Object.keys(request)) {
    if (KEYS.includes(key)) continue;
    const advice = Object.hasOwn(ALLOWED, key) ? ' Put it inside options.' : didYouMean(key, KEYS);
    throw badRequest(`The body takes html, data and options, but not ${key}.${advice}`);
  }
  const { html, data, options } = request;
  if (typeof html !== 'string') throw badRequest(`html must be a string, not ${describeValue(html)}.`);
  return { html, options: { ...allowedOptions(options ?? {}), data: data ?? undefined } };
}

function parse(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch (error) {
    throw badRequest(`The body is not JSON in UTF-8: ${(error as Error).message}.`);
  }
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

/** Many languages write `null` for what was not set. */
function allowedOptions(options: unknown): ConvertOptions {
  if (!isRecord(options)) throw badRequest(`options must be an object, not ${describeValue(options)}.`);
  const given = Object.entries(options).filter(([, value]) => value !== null);
  for (const [name, value] of given) {
    const allowed = Object.hasOwn(ALLOWED, name) ? ALLOWED[name as keyof ConvertOptions] : undefined;
    if (allowed === undefined) refuseOption(name);
    if (allowed === true) continue;
    for (const item of [value].flat()) {
      const other = isRecord(item) ? Object.keys(item).find((key) => !allowed.includes(key)) : undefined;
      if (other !== undefined)
        throw badRequest(`A request may not set ${name}.${other}, only ${allowed.join(', ') || `${name}: true`}.`);
    }
  }
  return checked(Object.fromEntries(given));
}

/** The checks can also throw a TypeError, as for an object whose `toString` is a number. That too is bad input. */
function checked(options: ConvertOptions): ConvertOptions {
  try {
    settingsFrom(options);
    return options;
  } catch (error) {
    throw error instanceof ScampiError ? error : badRequest(`An option cannot be read: ${(error as Error).message}.`);
  }
}

function refuseOption(name: string): never {
  if (name === 'data') throw badRequest('Put data beside html, not inside options.');
  // If the engine does not know the name either, its error suggests the right one.
  settingsFrom({ [name]: undefined });
  throw badRequest(`A request may not set the option ${name}.`);
}
