import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { count, reject } from '../../convert/options/checks.js';
import type { Band } from '../../convert/options/options.js';
import { ScampiError } from '../../core/diagnostics.js';
import { nodeHost } from '../../node/host.js';
import type { Call, CommandName } from './call.js';
import { type Apply, append, asInput, asText, type Flag, type Option, type Read, set, turn } from './flag.js';
import { isNamedAsHtml } from './paths.js';
import { PDF_FLAGS } from './pdf-flags.js';

/** What is not a number stays text, for the option's check to name. */
const asNumber = (value: string): unknown => (Number.isNaN(Number(value)) ? value : Number(value));
const asBoolean: Read = (value) => (value === 'true' || value === 'false' ? value === 'true' : value);

function wholeNumber(flag: string, most: number): Read {
  return (value) =>
    /^\d+$/.test(value) && Number(value) <= most
      ? Number(value)
      : reject(flag, `a whole number from 0 to ${most}`, value);
}

function asBytes(value: string): number {
  const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?)([kmg])?b?$/i.exec(value) ?? [];
  const bytes = Math.round(Number(amount) * 1000 ** ['', 'k', 'm', 'g'].indexOf(prefix.toLowerCase()));
  return bytes > 0 ? bytes : reject('--max-body', 'a size such as 500kB or 32MB', value);
}

const keep =
  (field: keyof Call, read: Read = asText): Apply =>
  (call, value) =>
    Object.assign(call, { [field]: read(value, call) });
const note = (field: keyof Call): Apply => keep(field, () => true);

/** For `KEY=VALUE`, or for a value alone where `key` is given. */
function entry(option: Option, read: Read, key?: string): Apply {
  return (call, text) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(key ? `${key}=${text}` : text) ?? reject(option, 'KEY=VALUE', text);
    call.options[option] = { ...(call.options[option] as object | undefined), [name]: read(value, call) };
  };
}

/** A file is imported, so that its own URLs resolve beside it and its warnings name it. */
function addSheet(call: Call, value: string): void {
  const isText = /\{.*\}/s.test(value);
  append(call, 'css', isText ? value : `@import "${pathToFileURL(value).href}";`);
  if (isText) return;
  nodeHost.readFile(value);
  call.inputs.push(value);
  append(call, 'allow', dirname(resolve(value)));
}

function setTailwindTheme(call: Call, path: string): void {
  call.options.tailwind = { theme: asInput(path, call) };
  nodeHost.readFile(path);
}

function setBand(band: Band): Apply {
  return (call, value) => {
    const isFile = !value.includes('<') && isNamedAsHtml(value);
    call.bandFiles[band] = isFile ? asInput(value, call) : undefined;
    call.options[band] = isFile ? undefined : value;
  };
}

function addFont(call: Call, value: string): void {
  const [, family, path, weight, style] =
    /^([^=]+)=(.+?)(?::(\d+|normal|bold))?(?::(normal|italic|oblique))?$/.exec(value) ??
    reject('fonts', 'FAMILY=FILE, as in Inter=inter-bold.ttf:700', value);
  append(call, 'fonts', { family, src: asInput(path, call), weight: weight && asNumber(weight), style });
}

function addRequestHeader(call: Call, header: string): void {
  const colon = header.indexOf(':');
  if (colon < 1) throw new ScampiError('invalid-option', "--request-header must be 'Name: value'.");
  call.requestHeaders = { ...call.requestHeaders, [header.slice(0, colon)]: header.slice(colon + 1).trim() };
}

function addPath(option: Option): Apply {
  return (call, path) => append(call, option, asInput(path, call));
}

const ALL: readonly CommandName[] = ['convert', 'inspect', 'preview', 'batch', 'worker', 'serve', 'init'];
/** For what the operator of a service decides, and a request cannot. */
const ALSO_SERVE: readonly CommandName[] = ['convert', 'inspect', 'preview', 'batch', 'serve'];

/** Every flag. The parser and the help are both made from this table. */
export const FLAGS: Readonly<Record<string, Flag>> = {
  out: { value: 'PATH', short: 'o', help: 'Where to write', commands: ['convert', 'batch'], apply: keep('out') },
  dpi: {
    value: 'N',
    help: 'For a .png output: pixels for each inch (96)',
    commands: ['convert'],
    apply: keep('dpi', asNumber),
  },
  width: {
    value: 'PIXELS',
    help: '… or the width of each picture',
    commands: ['convert'],
    apply: keep('width', asNumber),
  },
  'page-size': { value: 'SIZE', help: "A4, Letter, '100mm 150mm' …; wins over @page", apply: set('pageSize') },
  landscape: { help: 'Turn the page on its side', apply: turn('landscape', true) },
  portrait: { help: 'Keep the page upright, whatever @page says', apply: turn('landscape', false) },
  margin: { value: 'LENGTHS', help: "As in CSS: '2cm 1cm'; a number is points", apply: set('margin') },
  media: { value: 'TYPE', help: 'print (the default) or screen', apply: set('media') },
  scale: { value: 'N', help: 'Enlarge or reduce the body, as in 0.8', apply: set('scale', asNumber) },
  'page-ranges': { value: 'PAGES', help: "Write only these pages, as in '1-3, 5'", apply: set('pageRanges') },
  'no-background': { help: 'Leave backgrounds out', apply: turn('printBackground', false) },
  'no-shrink-to-fit': { help: 'Do not scale down content wider than the page', apply: turn('shrinkToFit', false) },
  header: { value: 'HTML', help: 'For the top of each page: HTML, or an .html file', apply: setBand('header') },
  footer: { value: 'HTML', help: 'For the foot of each page, likewise', apply: setBand('footer') },
  'first-header': { value: 'HTML', help: 'Another header for the first page', apply: setBand('firstHeader') },
  'first-footer': { value: 'HTML', help: 'Another footer for the first page', apply: setBand('firstFooter') },
  'no-first-header': { help: 'Leave the header off the first page', apply: (call) => setBand('firstHeader')(call, '') },
  'no-first-footer': { help: 'Leave the footer off the first page', apply: (call) => setBand('firstFooter')(call, '') },
  watermark: { value: 'TEXT', help: 'Text to set across each page', apply: set('watermark') },
  css: { value: 'FILE', help: 'An extra style sheet, or CSS text (repeatable)', apply: addSheet },
  tailwind: {
    help: "Compile the document's classes with Tailwind 4",
    commands: ALSO_SERVE,
    apply: (call) => (call.options.tailwind ??= true),
  },
  'tailwind-theme': {
    value: 'FILE',
    help: 'Compile Tailwind with this CSS file as its theme',
    commands: [...ALSO_SERVE, 'worker'],
    apply: setTailwindTheme,
  },
  data: { value: 'FILE', help: 'Fill the input, a Handlebars template, from this file', apply: keep('data') },
  'data-encoding': { value: 'NAME', help: "The data file's encoding", apply: keep('dataEncoding') },
  'data-sheet': { value: 'NAME', help: "The workbook's sheet that holds the data", apply: keep('dataSheet') },
  helpers: {
    value: 'FILE',
    help: 'A JavaScript module of helpers for templates (repeatable)',
    commands: [...ALSO_SERVE, 'worker'],
    apply: addPath('helpers'),
  },
  partials: {
    value: 'PATH',
    help: 'A partial template, or a folder of them (repeatable)',
    commands: ALSO_SERVE,
    apply: addPath('partials'),
  },
  'base-dir': {
    value: 'FOLDER',
    help: "Where relative URLs resolve (the input's folder)",
    apply: set('baseDir', (folder) => resolve(folder)),
  },
  'base-url': { value: 'URL', help: 'The address that relative URLs resolve against', apply: set('baseUrl') },
  allow: {
    value: 'PLACE',
    help: "A further folder or origin to read, or 'https://*' (repeatable)",
    commands: ALSO_SERVE,
    apply: (call, place) => append(call, 'allow', place.includes('://') ? place : resolve(place)),
  },
  'request-header': {
    value: 'HEADER',
    help: "'Name: value', to send with fetches (repeatable)",
    // A queued job must hold no secret.
    commands: ['convert', 'inspect', 'preview'],
    apply: addRequestHeader,
  },
  'fetch-timeout': {
    value: 'MS',
    help: 'The time that one fetch may take',
    commands: ALSO_SERVE,
    apply: set('fetchTimeout', asNumber),
  },
  font: {
    value: 'FAMILY=FILE',
    help: 'Add a font; :700 and :italic may follow (repeatable)',
    commands: ALSO_SERVE,
    apply: addFont,
  },
  'system-fonts': {
    value: 'WHEN',
    help: 'false, fallback (the default) or true',
    commands: ALSO_SERVE,
    apply: set('systemFonts', asBoolean),
  },
  title: { value: 'TEXT', help: "The PDF's title", apply: entry('metadata', asText, 'title') },
  author: { value: 'TEXT', help: "The PDF's author", apply: entry('metadata', asText, 'author') },
  metadata: { value: 'KEY=VALUE', help: 'Any other metadata (repeatable)', apply: entry('metadata', asText) },
  ...PDF_FLAGS,
  dialect: { value: 'NAME', help: 'html (the default) or prawn', apply: set('dialect') },
  encoding: { value: 'NAME', help: "The input's encoding, such as shift_jis", apply: set('encoding') },
  limit: {
    value: 'NAME=N',
    help: 'Change a limit, as in pages=50000 (repeatable)',
    commands: ALSO_SERVE,
    apply: entry('limits', asNumber),
  },
  timeout: {
    value: 'MS',
    help: 'The time that one conversion may take',
    commands: ALSO_SERVE,
    apply: set('timeout', asNumber),
  },
  strict: { help: 'Fail on any warning', apply: turn('strict', true) },
  'debug-boxes': { help: 'Outline every box in the PDF', apply: turn('debugBoxes', true) },
  watch: {
    short: 'w',
    help: 'Run again when any file in use changes',
    commands: ['convert', 'inspect', 'preview'],
    apply: note('watch'),
  },
  resume: { help: 'Skip the PDFs that are already there', commands: ['batch'], apply: note('resume') },
  threads: {
    value: 'N',
    help: 'Conversions at once (one for each core)',
    commands: ['batch', 'worker', 'serve'],
    apply: keep('threads', (value) => count(asNumber(value), '--threads')),
  },
  queue: { value: 'URL', help: 'The redis:// URL of a queue', commands: ['batch', 'worker'], apply: keep('queue') },
  port: {
    value: 'N',
    help: 'The port: 3000 to serve, 4000 to preview; 0 takes a free one',
    commands: ['serve', 'preview'],
    apply: keep('port', wholeNumber('--port', 65_535)),
  },
  host: { value: 'ADDRESS', help: 'The address to listen on (127.0.0.1)', commands: ['serve'], apply: keep('host') },
  'max-body': {
    value: 'BYTES',
    help: 'The largest request, as in 500kB or 32MB (the default)',
    commands: ['serve'],
    apply: keep('maxBody', asBytes),
  },
  'max-queue': {
    value: 'N',
    help: 'Requests that may wait for a thread (100)',
    commands: ['serve'],
    apply: keep('maxQueue', wholeNumber('--max-queue', 1_000_000)),
  },
  // These two are read before the rest, since they also shape the report of a wrong call.
  quiet: { short: 'q', help: 'Show only errors', commands: ALL },
  json: { help: 'Report in JSON, one object to a line', commands: ALL },
  help: { short: 'h', help: 'Show this help', commands: ALL, apply: note('help') },
  version: { short: 'v', help: 'Show the version', commands: ALL, apply: note('version') },
};
