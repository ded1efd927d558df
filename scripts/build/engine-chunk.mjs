import { resolve } from 'node:path';

function staticImportsOf(entry, context) {
  const ids = new Set(context.getModuleInfo(resolve(entry)).importedIds);
  for (const id of ids) for (const next of context.getModuleInfo(id)?.importedIds ?? []) ids.add(next);
  return ids;
}

/** Puts all that these entries share through static imports in one chunk, `engine`, since each file costs start-up time. */
export function engineChunk(...entries) {
  let imports;
  function name(id, context) {
    imports ??= entries.map((entry) => staticImportsOf(entry, context));
    return imports.every((ids) => ids.has(id)) ? 'engine' : null;
  }
  return { groups: [{ name, debugName: 'engine' }] };
}
