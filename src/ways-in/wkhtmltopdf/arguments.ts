// Reads `[GLOBAL OPTION]... [OBJECT]... <output file>`, where an object is an input, `cover <input>` or `toc`.
import { ScampiError } from '../../core/diagnostics.js';
import { type Flag, GLOBAL_FLAGS, PAGE_FLAGS, SHORT_FLAGS, type Target, TEXT_FLAGS, TOC_FLAGS } from './flags.js';
import { defaultFileSettings, defaultPageSettings, emptyBand, type Job, type PdfObject } from './settings.js';
import { InvalidValue } from './values.js';

export type Request =
  | { readonly kind: 'convert'; readonly job: Job }
  | { readonly kind: 'text'; readonly flag: string }
  | { readonly kind: 'read-arguments' };

const ALL_FLAGS = { ...GLOBAL_FLAGS, ...PAGE_FLAGS, ...TOC_FLAGS };

function misuse(message: string): ScampiError {
  return new ScampiError('invalid-option', message);
}

/** With `isFromStdin` the words include a line of standard input, so `--read-args-from-stdin` is not acted on again. */
export function parseArguments(words: readonly string[], isFromStdin = false): Request {
  const rest = [...words];
  const [file, defaults] = [defaultFileSettings(), defaultPageSettings()];
  const text = takeFlags(rest, { ...GLOBAL_FLAGS, ...PAGE_FLAGS }, { file, page: defaults });
  if (text) return { kind: 'text', flag: text };
  if (file.readsArguments && !isFromStdin) return { kind: 'read-arguments' };

  const objects: PdfObject[] = [];
  while (rest.length > 1) {
    const word = rest.shift() as string;
    const kind = word === 'cover' || word === 'toc' ? word : 'page';
    const takesInput = word === 'cover' || word === 'page';
    if (takesInput && rest.length < 2) throw misuse(`Name an input after ${word}, and then the output.`);
    const input = takesInput ? (rest.shift() as string) : kind === 'toc' ? '' : word;
    const page = structuredClone(defaults);
    const text = takeFlags(rest, kind === 'toc' ? { ...PAGE_FLAGS, ...TOC_FLAGS } : PAGE_FLAGS, { file, page });
    if (text) return { kind: 'text', flag: text };
    if (kind === 'cover') Object.assign(page, { header: emptyBand(), footer: emptyBand(), inOutline: false });
    objects.push({ kind, input, settings: page });
  }
  if (objects.length === 0 || rest.length === 0)
    throw misuse('Name at least one input, and then the output. Use - for standard input or output.');
  return { kind: 'convert', job: { file, objects, output: rest[0] } };
}

/** Takes the flags at the start of `words` off it. If one of them asks for a text, it stops and returns that one. */
function takeFlags(words: string[], allowed: Readonly<Record<string, Flag>>, target: Target): string | undefined {
  while (/^-./.test(words[0] ?? '')) {
    for (const name of flagNamesIn(words.shift() as string)) {
      if (TEXT_FLAGS.includes(name)) return name;
      if (!Object.hasOwn(ALL_FLAGS, name)) throw misuse(`Unknown long argument --${name}`);
      if (!Object.hasOwn(allowed, name)) {
        const place = name in TOC_FLAGS ? 'after the word toc' : 'before the first input';
        throw misuse(`--${name} specified in incorrect location. It belongs ${place}.`);
      }
      apply(name, allowed[name], words.splice(0, allowed[name].arity), target);
    }
  }
  return undefined;
}

/** Short flags may share a dash, as in `-qg`. */
function flagNamesIn(word: string): string[] {
  if (word.startsWith('--')) return [word.slice(2)];
  return [...word.slice(1)].map((letter) => {
    if (letter in SHORT_FLAGS) return SHORT_FLAGS[letter];
    throw misuse(`Unknown switch -${letter}`);
  });
}

function apply(name: string, flag: Flag, values: readonly string[], target: Target): void {
  if (values.length < flag.arity) throw misuse(`--${name} needs ${flag.arity === 1 ? 'a value' : 'two values'}.`);
  try {
    flag.apply(target, values, name);
  } catch (error) {
    throw error instanceof InvalidValue ? misuse(`--${name} must be ${error.message}, not '${values[0]}'.`) : error;
  }
}

/** Splits a line for `--read-args-from-stdin`. A backslash escapes also within quotes of either kind. */
export function wordsOfLine(line: string): string[] {
  const words = line.match(/(?:[^\s"'\\]|\\.|"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)+/gs) ?? [];
  return words.map((word) =>
    word.replace(/\\(.)|"((?:[^"\\]|\\.)*)"?|'((?:[^'\\]|\\.)*)'?/gs, (_, escaped, double, single) =>
      escaped === undefined ? (double ?? single).replace(/\\(.)/gs, '$1') : escaped,
    ),
  );
}
