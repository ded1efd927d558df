// The names that a template may use, by which a table's header is found and its columns are matched.
import { readFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { PARTIAL_EXTENSIONS } from '../../../template/options.js';

/** A label's text names no field: the `Address` of `{{label "Address"}}` must not take the column of `{{address}}`. */
const LABEL_TEXT = /(?<=[{(~]label )(?:"[^"]*"|'[^']*')/g;

/**
 * Each word between the braces of a template and of the partials that it names, and the fields that helpers look for.
 * `partials` are the files and folders of `--partials`.
 */
export function fieldNamesIn(template: Uint8Array, partials: readonly string[] = []): string[] {
  const names = new Set<string>();
  const included = new Set<string>();
  const gather = (source: Uint8Array): void => {
    const text = new TextDecoder().decode(source).replace(LABEL_TEXT, '');
    const tags = (text.match(/\{\{[^{}]*\}\}/g) ?? []).join();
    for (const word of tags.match(/(?<=\[)[^\]]+|[\p{L}\d_.-]+/gu) ?? []) names.add(word);
    for (const [, name] of tags.matchAll(/\{\{~?#?>\s*["']?([^\s"'~}]+)/g)) included.add(name);
  };
  gather(template);
  for (const name of included) for (const source of partialsNamed(name, partials)) gather(source);
  return [...names.add('currency').add('locale')];
}

function partialsNamed(name: string, partials: readonly string[]): Uint8Array[] {
  const paths = partials.flatMap((path) => [
    ...(name === basename(path) || name === parse(path).name ? [path] : []),
    ...(name.includes('..') ? [] : ['', ...PARTIAL_EXTENSIONS].map((extension) => join(path, name + extension))),
  ]);
  return paths.flatMap((path) => {
    try {
      return [readFileSync(path)];
    } catch {
      // Filling the template reports a partial that is missing.
      return [];
    }
  });
}
