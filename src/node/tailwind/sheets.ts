// Keeps what Tailwind has compiled.
// A compiler remembers each class that it has built, and puts them all in its later sheets. So that one document cannot
// change the next, a compiler is used again only while its sheet is still just the template's.
import type { Host } from '../../convert/host.js';
import type { TailwindRequest } from '../../convert/pipeline/tailwind.js';
import { sharedCache, sharedWeakCache } from '../../core/caches.js';
import { detached } from '../../core/memory.js';
import { type Compiler, openCompiler } from './compiler.js';

interface CompiledSheet {
  readonly css: string;
  readonly files: Compiler['files'];
}

const sheets = sharedCache<string, CompiledSheet>('tailwindSheets', ({ css, files }, key) =>
  [...files.values()].reduce((sum, bytes) => sum + bytes.length, 2 * (css.length + key.length)),
);

/** A compiler that has built its key's sheet and nothing more. `seen` counts the characters of its further candidates. */
const spares = sharedWeakCache<CompiledSheet, { compiler?: Compiler; seen: number }>(
  'tailwindCompilers',
  () => 1_800_000,
);

/** A compiler also remembers the words that were no classes, so it must retire some time. */
const MOST_SEEN = 20_000;

export async function compileTailwind(request: TailwindRequest, host: Host): Promise<string> {
  const { theme, defaults, styles, shared, further } = request;
  const sharedKey = JSON.stringify([theme, defaults, styles, shared.join(' ')]);
  let ofTemplate = current(sharedKey, host);
  if (ofTemplate === undefined) {
    const compiler = await openCompiler(request, host);
    ofTemplate = sheets.set(sharedKey, { css: compiler.build(shared), files: compiler.files });
    if (further.length > 0) spares.set(ofTemplate, { compiler, seen: 0 });
  }
  if (further.length === 0) return ofTemplate.css;

  const words = further.join(' ');
  const key = detached(sharedKey + words);
  const known = current(key, host);
  if (known) return known.css;
  const spare = spares.get(ofTemplate) ?? spares.set(ofTemplate, { seen: 0 });
  const taken = spare.compiler;
  spare.compiler = undefined;
  const compiler = taken ?? (await openCompiler(request, host));
  const css = compiler.build([...shared, ...further]);
  // Even an invalid candidate can change a compiler, if it calls a function such as theme().
  if (css !== ofTemplate.css || words.includes('(')) return sheets.set(key, { css, files: compiler.files }).css;
  // The further words were names such as `order_1042`, which may differ for every record.
  spare.seen = (taken ? spare.seen : 0) + words.length;
  if (spare.seen <= MOST_SEEN) spare.compiler = compiler;
  return ofTemplate.css;
}

/** Reading the files again also tells `--watch` of them. */
function current(key: string, host: Host): CompiledSheet | undefined {
  const sheet = sheets.get(key);
  try {
    const isCurrent = [...(sheet?.files ?? [])].every(([path, bytes]) => !Buffer.compare(host.readFile(path), bytes));
    return isCurrent ? sheet : undefined;
  } catch {
    // The theme may no longer need the file that is gone. If it does, compiling says so.
    return undefined;
  }
}
