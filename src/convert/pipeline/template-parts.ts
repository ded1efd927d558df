// Gathers the helpers and partials that the options give or name. Of two with one name, the later wins.
import { ScampiError, type Warn } from '../../core/diagnostics.js';
import { decodeDocument } from '../../html/decode.js';
import type { FillOptions, PartialSource } from '../../template/fill-template.js';
import { type Helper, PARTIAL_EXTENSIONS } from '../../template/options.js';
import type { Host } from '../host.js';
import { isRecord } from '../options/checks.js';
import { helperFunctions } from '../options/template-options.js';
import type { Conversion } from './conversion.js';

type FindPartial = NonNullable<FillOptions['findPartial']>;

export async function templateParts(conversion: Conversion, warn: Warn): Promise<FillOptions> {
  const { settings, host, poll } = conversion;
  const helpers = new Map<string, Helper>();
  for (const given of settings.helpers) {
    const functions = typeof given === 'string' ? await conversion.waitFor(helpersIn(given, host)) : given;
    for (const [name, helper] of Object.entries(functions)) helpers.set(name, helper);
  }
  const read = (file: string): PartialSource => {
    const { text } = decodeDocument(host.readFile(file), { encoding: settings.encoding, warn });
    return { file, text };
  };
  const finders = settings.partials.map((given): FindPartial => {
    if (typeof given === 'string') return host.isFolder(given) ? inFolder(given, read) : inFile(read(given));
    return (name) => (Object.hasOwn(given, name) ? { text: given[name], file: `<partial ${name}>` } : undefined);
  });
  const findPartial: FindPartial = (name) =>
    finders.reduceRight<PartialSource | undefined>((found, find) => found ?? find(name), undefined);
  return { limits: settings.limits, poll, helpers, findPartial };
}

/** The functions that a module exports by name, or in an object that is its default export. */
async function helpersIn(path: string, host: Host): Promise<Readonly<Record<string, Helper>>> {
  let exported: Record<string, unknown>;
  try {
    exported = await host.importModule(path);
  } catch (cause) {
    if (cause instanceof ScampiError) throw cause;
    throw new ScampiError('invalid-option', `Cannot load the helpers in ${path}: ${String(cause)}`, { cause });
  }
  const { default: byDefault, ...named } = exported;
  const all = Object.entries({ ...(isRecord(byDefault) && byDefault), ...named });
  const functions = all.filter(([name, value]) => typeof value === 'function' && name !== 'module.exports');
  if (functions.length > 0) return helperFunctions(Object.fromEntries(functions), 'helpers');
  const message = `The module ${path} exports no helper. Export each by name, as in: export function upper(text) {…}`;
  throw new ScampiError('invalid-option', message);
}

function inFile(partial: PartialSource): FindPartial {
  const fileName = partial.file.replace(/^.*[\\/]/, '');
  return (name) => (name === fileName || name === fileName.replace(/\.[^.]*$/, '') ? partial : undefined);
}

const ABSENT = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'];

function inFolder(folder: string, read: (file: string) => PartialSource): FindPartial {
  return (name) => {
    // Data may choose the name, so it leads neither out of the folder nor to a hidden file.
    if (/(^|\/)(\.|\/|$)|[\\:\0]/.test(name)) return undefined;
    const hasExtension = PARTIAL_EXTENSIONS.some((extension) => name.endsWith(extension));
    for (const extension of hasExtension ? ['', ...PARTIAL_EXTENSIONS] : PARTIAL_EXTENSIONS) {
      try {
        return read(`${folder.replace(/[\\/]$/, '')}/${name}${extension}`);
      } catch (error) {
        if (!ABSENT.includes((error as { cause?: { code?: string } }).cause?.code ?? '')) throw error;
      }
    }
    return undefined;
  };
}
