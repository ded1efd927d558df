import { types } from 'node:util';
import type { ConvertOptions } from '../../convert/options/options.js';
import type { Settings } from '../../convert/options/settings.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { PlainOptions } from './tasks.js';

/** The first four stay on the calling thread, and `packData` copies `data`. */
const NOT_COPIED = ['onWarning', 'onNote', 'loadResource', 'signal', 'data'];

/** What to do in place of giving a function, by option. */
const CURES: Readonly<Record<string, string>> = {
  helpers: ' Give helpers the path of a module that exports it.',
  sign: ' Give sign.p12, or call htmlToPdf without a pool.',
};

/** Copies the options that go to a thread as they are. `settings` are the same options, checked. */
export function plainOptions(given: ConvertOptions, settings: Settings): PlainOptions {
  const names = Object.keys(settings).filter((name) => !NOT_COPIED.includes(name)) as (keyof ConvertOptions)[];
  const present = names.filter((name) => given[name] !== undefined);
  return Object.fromEntries(present.map((name) => [name, copyOf(given[name], settings[name], name)]));
}

function copyOf(value: unknown, checked: unknown, name: string): unknown {
  if (typeof value === 'function') {
    const cure = CURES[name.split(/[.[]/)[0]] ?? '';
    throw new ScampiError('invalid-option', `A pool cannot pass the function ${name} to its thread.${cure}`);
  }
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || types.isDate(value)) return value;
  const known: Record<string, unknown> = Object(checked);
  if (Array.isArray(value)) return value.map((item, at) => copyOf(item, known[at], `${name}[${at}]`));
  // The checks also read inherited fields, such as a password that is the getter of a class. A message would drop them.
  const keys = new Set([...Object.keys(value), ...Object.keys(known).filter((key) => key in value)]);
  const fields = value as Record<string, unknown>;
  return Object.fromEntries([...keys].map((key) => [key, copyOf(fields[key], known[key], `${name}.${key}`)]));
}
