import type { Note, Warning } from '../../core/diagnostics.js';
import { DEFAULT_LIMITS, type Limits } from '../../core/limits.js';
import type { PdfMetadata } from '../../pdf/metadata.js';
import { parseAllowEntry } from '../../resources/allow-list.js';
import type { LoadResource } from '../../resources/loader.js';
import * as is from './checks.js';
import { FOREIGN_OPTIONS } from './foreign-options.js';
import type { ConvertOptions } from './options.js';
import { margin, pageSize, paper, scale } from './page-options.js';
import { pageRanges } from './page-ranges.js';
import { PDF_OPTIONS, withStandards } from './pdf-options.js';
import { baseUrl, requestHeaders } from './request-options.js';
import { helpers, partials } from './template-options.js';

function fontWeight(value: unknown, name: string): number | readonly [number, number] {
  if (value === 'normal' || value === 'bold') return value === 'bold' ? 700 : 400;
  const isWeight = (weight: unknown): weight is number => typeof weight === 'number' && weight >= 1 && weight <= 1000;
  if (isWeight(value)) return value;
  if (Array.isArray(value) && value.length === 2 && value.every(isWeight)) return [value[0], value[1]];
  return is.reject(name, "a number from 1 to 1000, a pair of them, 'normal' or 'bold'", value);
}

const font = is.shape({
  family: is.filledText,
  src: is.pathOrBytes,
  weight: is.optional(fontWeight),
  style: is.optional(is.oneOf('normal', 'italic', 'oblique')),
});

function date(value: unknown, name: string): Date {
  const parsed = typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value) ? new Date(value) : value;
  if (parsed instanceof Date && !Number.isNaN(parsed.getTime())) return parsed;
  return is.reject(name, "a Date, or a date such as '2026-01-31T09:00:00Z'", value);
}

const html = is.satisfying<string | Uint8Array>(
  'HTML, as a string or bytes',
  (value) => typeof value === 'string' || ArrayBuffer.isView(value),
);

const STANDARD_METADATA = new Set(['title', 'author', 'subject', 'keywords', 'creator', 'lang']);

function metadata(value: unknown, name: string): PdfMetadata {
  const standard: [string, string | Date][] = [];
  const custom: [string, string][] = [];
  for (const [key, entry] of Object.entries(is.record(value, name))) {
    if (entry === undefined) continue;
    const path = `${name}.${key}`;
    if (key === 'creationDate') standard.push([key, date(entry, path)]);
    else (STANDARD_METADATA.has(key) ? standard : custom).push([key, metadataText(entry, path)]);
  }
  return { ...Object.fromEntries(standard), custom: Object.fromEntries(custom) };
}

function metadataText(value: unknown, name: string): string {
  if (value instanceof Date) return date(value, name).toISOString();
  return typeof value === 'number' ? String(value) : is.listOf(is.text)(value, name).join(', ');
}

const limits = is.shape({
  ...Object.fromEntries(
    Object.entries(DEFAULT_LIMITS).map(([key, limit]) => [key, is.withDefault(is.positive, limit)]),
  ),
  elements: is.optional(is.positive),
}) as is.Check<unknown> as is.Check<Limits>;

const allowEntry: is.Check<NonNullable<ReturnType<typeof parseAllowEntry>>> = (value, name) =>
  parseAllowEntry(is.filledText(value, name)) ??
  is.reject(name, "a folder, an origin with no path such as 'https://cdn.example.com', or 'https://*'", value);

const tailwindTheme = is.shape({ theme: is.optional(is.filledText) });

function tailwind(value: unknown, name: string): { readonly theme?: string } | undefined {
  if (typeof value === 'boolean') return value ? {} : undefined;
  if (!is.isRecord(value)) is.reject(name, "true, false or an object such as { theme: 'theme.css' }", value);
  const checked = tailwindTheme(value, name);
  if (!/\.[cm]?[jt]s$/.test(checked.theme ?? '')) return checked;
  return is.reject(`${name}.theme`, 'a CSS file', checked.theme, ' That file can load this one with @config.');
}

const signal = is.satisfying<AbortSignal>(
  'an AbortSignal',
  (value) => is.isRecord(value) && typeof value.addEventListener === 'function' && 'aborted' in value,
);

/** Every option, with its check and its default. The compiler holds this table and `ConvertOptions` together. */
const OPTIONS = {
  pageSize: is.optional(pageSize),
  landscape: is.optional(is.boolean),
  margin: is.optional(margin),
  paper: is.optional(paper),
  media: is.withDefault(is.oneOf('print', 'screen'), 'print'),
  scale: is.withDefault(scale, 1),
  pageRanges: is.optional(pageRanges),
  printBackground: is.withDefault(is.boolean, true),
  shrinkToFit: is.withDefault(is.boolean, true),
  header: is.optional(html),
  footer: is.optional(html),
  firstHeader: is.optional(html),
  firstFooter: is.optional(html),
  headerLayout: is.withDefault(is.oneOf('fitted', 'sheet'), 'fitted'),
  watermark: is.optional(is.text),
  css: is.listOf(is.text),
  tailwind: is.optional(tailwind),
  data: is.optional(is.satisfying<object>('an object', (value) => typeof value === 'object' && value !== null)),
  helpers,
  partials,
  baseDir: is.optional(is.filledText),
  baseUrl: is.optional(baseUrl),
  allow: is.listOf(allowEntry),
  loadResource: is.optional(is.callback<LoadResource>()),
  requestHeaders: is.optional(requestHeaders),
  fetchTimeout: is.withDefault(is.positive, 10_000),
  fonts: is.listOf(font),
  systemFonts: is.withDefault(is.oneOf(false, 'fallback', true), 'fallback'),
  metadata: is.withDefault(metadata, {}),
  dialect: is.withDefault(is.oneOf('html', 'prawn'), 'html'),
  encoding: is.optional(is.filledText),
  onWarning: is.optional(is.callback<(warning: Warning) => void>()),
  onNote: is.optional(is.callback<(note: Note) => void>()),
  strict: is.withDefault(is.boolean, false),
  debugBoxes: is.withDefault(is.boolean, false),
  limits: is.withDefault(limits, DEFAULT_LIMITS),
  signal: is.optional(signal),
  timeout: is.optional(is.positive),
  ...PDF_OPTIONS,
} satisfies Record<keyof ConvertOptions, is.Check<unknown>>;

const checkOptions = is.shape(OPTIONS, FOREIGN_OPTIONS);

/** The options, checked, with their defaults, and with lengths in pixels. */
export type Settings = is.Checked<typeof OPTIONS>;

export function settingsFrom(options: ConvertOptions | undefined): Settings {
  return withStandards(checkOptions(options ?? {}, ''));
}
