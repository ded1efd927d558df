// Bundles src/ into dist/, or a named folder inside it. "The build" in CONTRIBUTING.md says what comes out, and why.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { importDependencies, keepApart, requireDependencies } from './build/dependencies.mjs';
import { engineChunk } from './build/engine-chunk.mjs';
import { copyFonts, FONT_PACKAGES } from './build/fonts.mjs';
import { HARFBUZZ_BINARY, inlineHarfBuzz } from './build/harfbuzz.mjs';
import { inlineFiles } from './build/inline-files.mjs';
import { latePartOf, requireLateParts } from './build/late-parts.mjs';
import { licencesOf } from './build/licences.mjs';
import { READABLE, SMALL, shrinkLibraryChunks } from './build/minify.mjs';
import { isDependency, packageFolderOf, packageName } from './build/packages.mjs';
import { buildPreviewPage, PDFJS } from './build/preview-page.mjs';
import { sbomOf } from './build/sbom.mjs';

const dir = join('dist', basename(process.argv[2] ?? ''));

const NODE_ENTRY = 'src/index.ts';
const WEB_ENTRY = 'src/web/index.ts';
const COMMANDS = { html2pdf: 'src/ways-in/cli/html2pdf.ts', wkhtmltopdf: 'src/ways-in/wkhtmltopdf/bin.ts' };
const PUPPETEER_ENTRY = 'src/ways-in/puppeteer/index.ts';
const WORKER_ENTRY = 'src/node/pool/pool-worker.ts';
const LIBRARIES = 'src/core/libraries.cjs';
const IMPORT_MODULE = 'src/node/import-module.cjs';
/** Every conversion needs these, and Node would load them as dozens of files. docs/install.md gives the saving. */
const IN_START_UP_BUNDLE = ['parse5', 'css-tree/tokenizer'];

async function bundle({ output, ...options }) {
  const result = await build({
    external: isBuiltin,
    // A library that is copied in comes in the form that needs nothing of Node.
    platform: 'browser',
    transform: { target: 'node20' },
    preserveEntrySignatures: 'strict',
    checks: { pluginTimings: false },
    ...options,
    output: {
      dir,
      sourcemap: true,
      sourcemapExcludeSources: true,
      minifyInternalExports: false,
      comments: { legal: true, annotation: true, jsdoc: false },
      ...output,
    },
  });
  return result.output.filter(({ type }) => type === 'chunk');
}

const COMMON_JS = {
  format: 'cjs',
  exports: 'named',
  strict: true,
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name].cjs',
};

/** Node's compile cache is a setting of the whole process, so only the commands turn it on. */
function introOf({ isEntry, name }) {
  const compileCache = name in COMMANDS ? "require('node:module').enableCompileCache?.();" : '';
  return isEntry ? `${compileCache}require('./code-cache.cjs');` : '';
}

/** A tracer copies the files that the worker requires only if it meets the worker as a module. This is never called. */
const FOR_TRACERS = "() => require.resolve('./pool-worker.cjs');";

/** CommonJS loads on every Node 20, and in Jest. */
function bundleForNode(copies) {
  return bundle({
    input: {
      index: NODE_ENTRY,
      puppeteer: PUPPETEER_ENTRY,
      web: WEB_ENTRY,
      ...COMMANDS,
      'pool-worker': WORKER_ENTRY,
    },
    plugins: [
      inlineFiles({ readsInstalled: true }),
      keepApart(IMPORT_MODULE, HARFBUZZ_BINARY),
      requireDependencies({ inlined: IN_START_UP_BUNDLE, copies }),
      requireLateParts,
      shrinkLibraryChunks,
    ],
    // Rolldown asks for this before it lets a late part import from the engine. No entry gains an export by it.
    preserveEntrySignatures: 'allow-extension',
    transform: {
      target: 'node20',
      define: {
        'import.meta.url': "require('node:url').pathToFileURL(__filename).href",
        // Bundlers take the ES modules. Here their code would only make a tracer copy those too.
        'process.turbopack': 'false',
        __webpack_base_uri__: 'undefined',
      },
    },
    output: {
      ...COMMON_JS,
      minify: READABLE,
      // Neither Jest nor saved bytecode can call `import()`.
      dynamicImportInCjs: false,
      intro: introOf,
      postFooter: ({ name }) => (name === 'threads' ? FOR_TRACERS : ''),
      codeSplitting: engineChunk([NODE_ENTRY], latePartOf),
    },
  });
}

/** The stand-ins for the dependencies that are only ES modules, where `require` cannot load those. */
function bundleCopies(copies) {
  return bundle({ input: copies, output: { ...COMMON_JS, dir: join(dir, 'copies'), minify: SMALL, sourcemap: false } });
}

function bundleForBundlers() {
  return bundle({
    input: { index: NODE_ENTRY, puppeteer: PUPPETEER_ENTRY, 'web-module': WEB_ENTRY, 'pool-worker': WORKER_ENTRY },
    plugins: [inlineFiles(), keepApart(LIBRARIES, IMPORT_MODULE), importDependencies, shrinkLibraryChunks],
    output: {
      format: 'esm',
      chunkFileNames: '[name].js',
      minify: READABLE,
      codeSplitting: engineChunk([NODE_ENTRY, WEB_ENTRY]),
    },
  });
}

/**
 * On Node, fontkit reads a table from a file beside its code, which a one-file bundle lacks. So bundlers get the copy.
 * For a browser, the `browser` field of package.json leads them back to the package.
 */
function bundleLibraryLoader() {
  return bundle({
    input: LIBRARIES,
    plugins: [keepApart(HARFBUZZ_BINARY)],
    external: (id) => isDependency(id),
    output: { ...COMMON_JS, exports: 'auto', sourcemap: false, paths: { fontkit: './copies/fontkit.cjs' } },
  });
}

/** One copy serves Node and bundlers. */
function bundleHarfBuzz() {
  const output = { ...COMMON_JS, exports: 'auto', sourcemap: false };
  return bundle({ input: { [basename(HARFBUZZ_BINARY, '.cjs')]: HARFBUZZ_BINARY }, plugins: [inlineHarfBuzz], output });
}

/** A browser cannot find a package by its name, so this holds its libraries. hyphen's licences keep it out. */
function bundleToServe() {
  return bundle({
    input: { web: WEB_ENTRY },
    plugins: [inlineFiles(), inlineHarfBuzz, shrinkLibraryChunks],
    external: (id) => packageName(id) === 'hyphen',
    output: { format: 'esm', chunkFileNames: 'web-[name].js', minify: SMALL, codeSplitting: engineChunk([WEB_ENTRY]) },
  });
}

function packagesIn(chunks) {
  const modules = chunks.flatMap(({ moduleIds }) => moduleIds);
  return [...new Set(modules.flatMap((id) => packageFolderOf(id) ?? []))];
}

function withImports(name, chunks) {
  const chunk = chunks.find(({ fileName }) => fileName === name);
  return [chunk, ...chunk.imports.flatMap((imported) => withImports(imported, chunks))];
}

function write(name, text) {
  writeFileSync(join(dir, name), text);
}

copyFonts();
rmSync(dir, { recursive: true, force: true });
const copies = {};
const [forNode, forBundlers, toServe, harfBuzz] = await Promise.all([
  bundleForNode(copies),
  bundleForBundlers(),
  bundleToServe(),
  bundleHarfBuzz(),
  bundleLibraryLoader(),
  buildPreviewPage(join(dir, 'preview')),
]);
const standIns = await bundleCopies(copies);
const copied = {
  node: packagesIn([...forNode, ...harfBuzz]),
  'node-without-require-esm': packagesIn(standIns),
  bundlers: packagesIn([...forBundlers, ...harfBuzz, ...withImports('fontkit.cjs', standIns)]),
  'web-without-bundler': packagesIn(toServe),
  preview: [PDFJS],
};

// On Node `import` leads to what `require` loads, so a program holds one engine and one ScampiError.
for (const name of ['index', 'puppeteer']) {
  const { exports } = forBundlers.find(({ fileName }) => fileName === `${name}.js`);
  const named = exports.filter((each) => each !== 'default');
  const rest = named.length < exports.length ? 'export default scampi.default;\n' : '';
  write(`${name}.mjs`, `import scampi from './${name}.cjs';\nexport const { ${named.join(', ')} } = scampi;\n${rest}`);
}
for (const name of Object.keys(COMMANDS))
  writeFileSync(join(dir, `${name}.js`), `#!/usr/bin/env node\nimport './${name}.cjs';\n`, { mode: 0o755 });
write(basename(IMPORT_MODULE), readFileSync(IMPORT_MODULE));
write('code-cache.cjs', readFileSync('scripts/build/code-cache.cjs'));
write('LICENSES.txt', licencesOf(Object.values(copied).flat()));
write('sbom.cdx.json', sbomOf({ ...copied, fonts: FONT_PACKAGES.map((name) => `node_modules/${name}`) }));
