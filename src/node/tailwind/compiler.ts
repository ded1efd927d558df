// A typed wrapper round Tailwind's `compile`. That reads no file and scans no folder itself, but asks the two loaders here.
// https://github.com/tailwindlabs/tailwindcss/blob/main/packages/tailwindcss/src/index.ts
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Host } from '../../convert/host.js';
import type { TailwindRequest } from '../../convert/pipeline/tailwind.js';
import { ScampiError } from '../../core/diagnostics.js';
import { detached } from '../../core/memory.js';
import { decodeSheet } from '../../html/decode.js';
import { importedBy, withAbsoluteUrls, withImportsFirst, withoutSources } from './css-text.js';
import { findModule, findOwnSheet, findSheet, isOwnSheet } from './find-files.js';

export interface Compiler {
  /** The user's files that went into it, by path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** Gives the CSS for these candidates, and for those of earlier calls. */
  build(candidates: readonly string[]): string;
}

/** `base` is what the loader returned for the file that names `id`. */
type Load<Content> = (id: string, base: string) => Promise<Content & { path: string; base: string }>;

type Compile = (
  css: string,
  options: { base: string; loadStylesheet: Load<{ content: string }>; loadModule: Load<{ module: unknown }> },
) => Promise<{ build(candidates: string[]): string }>;

/** The `base` of all that the document wrote. That of a theme's file is its folder. */
const DOCUMENT = '';
const THEME = 'scampi:theme';

/** The rules of `Document` and of a table of contents must win over Tailwind's reset, and lose to its classes. */
const LAYERS = /(?<=@layer theme, base,)(?= components, utilities;)/;
const OUR_LAYERS = ' scampi-document, scampi-contents,';

export async function openCompiler({ theme, defaults, styles }: TailwindRequest, host: Host): Promise<Compiler> {
  const compile = await importCompile(host);
  const files = new Map<string, Uint8Array>();
  const read = (path: string): Uint8Array => {
    files.set(path, host.readFile(path));
    return files.get(path) as Uint8Array;
  };
  const readSheet = (path: string) => {
    const content = withAbsoluteUrls(textOf(read(path), path), pathToFileURL(path).href);
    return { path, base: dirname(path), content };
  };
  const withTailwind = (css: string): string =>
    importedBy(css).some(isOwnSheet) ? css : `@import "tailwindcss";\n${defaults}\n${css}`;
  const themeSheet = theme === undefined ? undefined : readSheet(resolve(theme));

  const loadStylesheet: Load<{ content: string }> = async (id, base) => {
    if (id === THEME && themeSheet) return { ...themeSheet, content: withTailwind(themeSheet.content) };
    if (!isOwnSheet(id)) return readSheet(findSheet(id, trusted(base, `import ${id}`)));
    const path = findOwnSheet(id);
    // A second copy of Tailwind's reset would undo the theme's rules.
    const content = base === DOCUMENT && themeSheet ? '' : textOf(host.readFile(path), path);
    return { path, base: DOCUMENT, content: content.replace(LAYERS, OUR_LAYERS) };
  };
  const loadModule: Load<{ module: unknown }> = async (id, base) => {
    const path = findModule(id, trusted(base, `load the plugin or configuration ${id}`));
    read(path);
    const module = await host.importModule(path);
    return { path, base: dirname(path), module: module.default ?? module };
  };

  const input = withoutSources(themeSheet ? `@import "${THEME}";\n${styles}` : withTailwind(styles));
  const explain = (error: unknown): never => {
    if (error instanceof ScampiError) throw error;
    const sources = [theme && basename(theme), styles.trim() && '<style type="text/tailwindcss">']
      .filter(Boolean)
      .join(' and ');
    const reason = error instanceof Error ? error.message : String(error);
    throw new ScampiError('invalid-input', `Tailwind cannot compile ${sources || 'the classes'}: ${reason}`, {
      cause: error,
    });
  };
  const compiler = await compile(detached(input), { base: DOCUMENT, loadStylesheet, loadModule }).catch(explain);
  return {
    files,
    build(candidates) {
      try {
        return detached(withImportsFirst(compiler.build(candidates.map(detached))));
      } catch (error) {
        return explain(error);
      }
    },
  };
}

async function importCompile(host: Host): Promise<Compile> {
  const refuse = (need: string, cause?: unknown): never => {
    throw new ScampiError('invalid-option', `The option tailwind needs ${need}. Run: npm install tailwindcss@4`, {
      cause,
    });
  };
  const library = await host.importPeer?.('tailwindcss').catch((cause) => refuse('one more package', cause));
  return (library as { compile?: Compile }).compile ?? refuse('Tailwind 4, but an older version is installed');
}

/** Only the caller's theme may name files and code. */
function trusted(base: string, action: string): string {
  if (base !== DOCUMENT) return base;
  const cure = 'Move that line to a theme file, and name it with --tailwind-theme or tailwind: { theme }.';
  throw new ScampiError('invalid-input', `A document may not make Tailwind ${action}. ${cure}`);
}

function textOf(bytes: Uint8Array, name: string): string {
  return decodeSheet(bytes, { name, fallbackEncoding: 'utf-8', warn: () => {} });
}
