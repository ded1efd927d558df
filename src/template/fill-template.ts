import { sharedCache } from '../core/caches.js';
import { ScampiError, type SourcePlace, type Warn } from '../core/diagnostics.js';
import { didYouMean } from '../core/did-you-mean.js';
import { DEFAULT_LIMITS, type Limits, type Poll } from '../core/limits.js';
import { detached } from '../core/memory.js';
import type { Steps } from '../core/steps.js';
import { isXhtml } from '../html/xhtml.js';
import { asWritten, withCells } from './data/cells.js';
import { HTML_START, XHTML_START } from './escaping/html-context.js';
import { BUILT_IN_HELPERS } from './helpers/built-in.js';
import { BLOCK_HELPERS, isStackOverflow } from './interpreter/calls.js';
import { compileTemplate, type Template } from './interpreter/compile.js';
import { Filling, type Surroundings } from './interpreter/filling.js';
import type { Scope, WritePartial } from './interpreter/scope.js';
import type { Helper } from './options.js';
import { Output } from './output.js';
import { cannotFill } from './syntax.js';

export interface FilledTemplate {
  readonly html: string;
  /** Where a place in `html` stands in the template. */
  placeInTemplate(place: SourcePlace): SourcePlace;
}

export interface PartialSource {
  readonly text: string;
  /** What warnings and errors call it. */
  readonly file: string;
}

export interface FillOptions {
  readonly limits?: Limits;
  readonly poll?: Poll;
  readonly helpers?: ReadonlyMap<string, Helper>;
  /** Returns undefined if there is no partial of that name. */
  readonly findPartial?: (name: string) => PartialSource | undefined;
}

/** Each `{{…}}` becomes about 2 kB of syntax tree and closures. */
const templates = sharedCache<string, Template>(
  'templates',
  (_, key) => 4 * key.length + 2000 * key.split('{{').length + 8000,
);

/** Fills a Handlebars template. Values are escaped for their places, and a field that the data lacks is a warning. */
export function* fillTemplate(
  source: string,
  given: object,
  warn: Warn,
  options: FillOptions = {},
): Steps<FilledTemplate> {
  const { limits = DEFAULT_LIMITS, poll = () => {}, helpers = new Map(), findPartial } = options;
  const data = withCells(given);
  const { locale, currency } = data as Record<string, unknown>;
  const defaults = { locale: String(locale || languageOf(source)), currency: asWritten(currency) };
  const partialNamed = partialsFrom(findPartial, helpers);
  const output = new Output(isXhtml(source) ? XHTML_START : HTML_START, limits);
  const filling = new Filling({ warn, limits, poll, helpers, defaults, partialNamed }, output);
  try {
    yield* templateOf(source, undefined, helpers).body(outermostScope(filling), data, { root: data });
    const html = output.toString();
    const { sourceMap } = output;
    return { html, placeInTemplate: (place) => sourceMap.trace(html, place) };
  } catch (error) {
    throw explain(error);
  }
}

function languageOf(source: string): string {
  return /<html\s[^<>]{0,500}?\blang\s*=\s*["']?([a-z]{2,3}(?:[-_]\w+)*)/i.exec(source)?.[1] ?? 'en';
}

function outermostScope(filling: Filling, inlinePartials?: Scope['inlinePartials']): Scope {
  return { filling, context: undefined, variables: {}, contexts: undefined, blockParams: undefined, inlinePartials };
}

function templateOf(source: string, file: string | undefined, helpers: Surroundings['helpers']): Template {
  // No template has a NUL, which the parser refuses.
  const key = file === undefined ? source : `${file}\0${source}`;
  const template = templates.get(key) ?? templates.set(key, compileTemplate(detached(source), file && detached(file)));
  const unknown = template.foreignCalls.find(({ name }) => !helpers.has(name));
  if (unknown === undefined) return template;
  const names = [...BLOCK_HELPERS, ...Object.keys(BUILT_IN_HELPERS), ...helpers.keys()];
  // A short word is near to some helper or other, and more likely starts a name such as `No items`.
  const advice =
    (unknown.name.length > 2 && didYouMean(unknown.name, names)) ||
    ' A field with a space in its name is written {{[Due date]}}. The option helpers adds your own.';
  throw new ScampiError('invalid-template', `There is no helper ${unknown.name}.${advice}`, { place: unknown.place });
}

/** Each partial is looked for once in a filling. */
function partialsFrom(
  find: FillOptions['findPartial'],
  helpers: Surroundings['helpers'],
): Surroundings['partialNamed'] {
  const found = new Map<string, WritePartial | undefined>();
  const partialOf = ({ text, file }: PartialSource): WritePartial => {
    const { body } = templateOf(text, file, helpers);
    return ({ filling, variables, inlinePartials }, context) =>
      body(outermostScope(filling, inlinePartials), context, variables);
  };
  return (name) => {
    if (!found.has(name)) {
      const source = find?.(name);
      found.set(name, source && partialOf(source));
    }
    return found.get(name);
  };
}

/** Any error that is not ours comes from a function, a getter or an iterator in the data. */
function explain(error: unknown): ScampiError {
  if (error instanceof ScampiError) return error;
  if (isStackOverflow(error)) {
    const message =
      "The template's partials or helpers nest too deep for the call stack, though within the limit nestingDepth.";
    return new ScampiError('limit-exceeded', `${message} Do they ever end?`, { cause: error });
  }
  const reason = error instanceof Error ? error.message : String(error);
  return cannotFill(reason.split('\n')[0].replace(/\.$/, ''), undefined, error);
}
