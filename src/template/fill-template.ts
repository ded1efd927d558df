import Handlebars from 'handlebars/dist/cjs/handlebars.js';
import { sharedCache } from '../core/caches.js';
import { ScampiError, type SourcePlace, type Warn } from '../core/diagnostics.js';
import { didYouMean } from '../core/did-you-mean.js';
import { detached } from '../core/memory.js';
import { CHECK_FIELD, FieldChecks, placeOf } from './field-checks.js';
import { FORMATS } from './formats.js';
import { PlaceMarks, sourceMap } from './source-map.js';

export interface FilledTemplate {
  readonly html: string;
  /** Where a place in `html` stands in the template. */
  placeInTemplate(place: SourcePlace): SourcePlace;
}

/** What the helpers of one filling share. */
interface Filling {
  readonly warn: Warn;
  readonly defaults: { readonly locale: string; readonly currency: unknown };
}

type HelperCall = Handlebars.HelperOptions & { loc: hbs.AST.SourceLocation; data: { filling: Filling } };
type Compiled = (data: object, filling: Filling) => string;

const engine = Handlebars.create();
// `log` writes to standard output, where it would corrupt a PDF that is being piped.
engine.unregisterHelper('log');
for (const name of Object.keys(FORMATS)) engine.registerHelper(name, formatHelper(name));
const HELPERS = ['if', 'unless', 'each', 'with', 'lookup', ...Object.keys(FORMATS)];
engine.registerHelper(CHECK_FIELD, checkField);

/** Each `{{…}}` becomes about 2 kB of syntax tree and code. */
const compiled = sharedCache<string, Compiled>(
  'templates',
  (_, source) => 4 * source.length + 2000 * source.split('{{').length + 8000,
);

/** Fills a Handlebars template. Values are escaped, and a field that the data lacks is a warning. */
export function fillTemplate(source: string, data: object, warn: Warn): FilledTemplate {
  const { locale, currency } = data as Record<string, unknown>;
  const defaults = { locale: String(locale || languageOf(source)), currency };
  let map: FilledTemplate['placeInTemplate'] | undefined;
  try {
    return {
      html: (compiled.get(source) ?? compiled.set(source, compile(detached(source))))(data, { warn, defaults }),
      placeInTemplate(place) {
        map ??= sourceMap(compile(source, new PlaceMarks())(data, { warn: () => {}, defaults }));
        return map(place);
      },
    };
  } catch (error) {
    throw error instanceof ScampiError ? error : templateError(error as Error);
  }
}

function languageOf(source: string): string {
  return /<html\s[^<>]{0,500}?\blang\s*=\s*["']?([a-z]{2,3}(?:[-_]\w+)*)/i.exec(source)?.[1] ?? 'en';
}

function compile(source: string, further?: Handlebars.Visitor): Compiled {
  const program = engine.parse(source);
  new FieldChecks(HELPERS).accept(program);
  further?.accept(program);
  // Parsing has already removed the lines that hold only a block's tag, so compiling must not do it again.
  const template = engine.compile(program, { ignoreStandalone: true });
  const access = { allowProtoPropertiesByDefault: false, allowProtoMethodsByDefault: false };
  return (data, filling) => template(data, { data: { filling }, ...access });
}

function checkField(this: unknown, field: unknown, name: string, shown: boolean, call: HelperCall): unknown {
  const { warn } = call.data.filling;
  const value = typeof field === 'function' ? field.call(this) : field;
  if (value === undefined) {
    const hint = didYouMean(name, typeof this === 'object' ? Object.keys(this ?? {}) : []).trim();
    warn('missing-field', `The data has no field ${name}.`, {
      origin: { locate: () => placeOf(call) },
      hint: hint || `If it may be absent, put it inside {{#if ${name}}}.`,
    });
  } else if (shown && typeof value === 'object' && value !== null && String(value).includes('[object Object]')) {
    warn('invalid-field', `The field ${name} holds an object, which has no text to show.`, {
      origin: { locate: () => placeOf(call) },
      hint: 'Name one of its fields, or go through it with {{#each}}.',
    });
  }
  return value;
}

function formatHelper(name: string): Handlebars.HelperDelegate {
  return (...values: unknown[]) => {
    const call = values.pop() as HelperCall;
    const [value, argument] = values;
    if (value === undefined || value === null || value === '') return '';
    const { defaults } = call.data.filling;
    try {
      const options = { ...defaults, ...call.hash, locale: String(call.hash.locale || defaults.locale) };
      return FORMATS[name](value, argument, options);
    } catch (error) {
      throw error instanceof ScampiError ? new ScampiError(error.code, error.message, { place: placeOf(call) }) : error;
    }
  };
}

/** Handlebars gives a place in fields of the error, or only in its message, above an excerpt. */
function templateError(cause: Error & { lineNumber?: number }): ScampiError {
  const line = cause.lineNumber ?? (Number(/ on line (\d+)/.exec(cause.message)?.[1]) || undefined);
  const got = /got '(\w+)'$/.exec(cause.message)?.[1];
  const syntax = got === 'EOF' ? 'a block or a {{ is never closed' : 'a {{…}} is malformed or out of place';
  const reason = got ? syntax : cause.message.split('\n')[0].replace(/ - \d+:\d+$|\.$/, '');
  return new ScampiError('invalid-template', `The template cannot be filled: ${reason}.`, { place: { line }, cause });
}
