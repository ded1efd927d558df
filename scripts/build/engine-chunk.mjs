import { resolve } from 'node:path';

function staticImportsOf(entry, context) {
  const ids = new Set(context.getModuleInfo(resolve(entry)).importedIds);
  for (const id of ids) for (const next of context.getModuleInfo(id)?.importedIds ?? []) ids.add(next);
  return ids;
}

/**
 * Puts all that these entries share through static imports in one chunk, `engine`, since each file costs start-up time.
 * `partOf` may name another chunk for a module.
 */
export function engineChunk(entries, partOf) {
  let imports;
  function name(id, context) {
    imports ??= entries.map((entry) => staticImportsOf(entry, context));
    return imports.every((ids) => ids.has(id)) ? (partOf?.(id) ?? 'engine') : null;
  }
  return { groups: [{ name, debugName: 'engine', includeDependenciesRecursively: !partOf }] };
}
