// Bundles src/ into dist/, or a named folder inside it. docs/install.md says what comes out, and why.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { GROUPS } from './build/chunks.mjs';
import { copyFonts } from './build/fonts.mjs';
import { licencesOf } from './build/licences.mjs';
import { plugins } from './build/plugins.mjs';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = Object.keys({ ...dependencies, ...peerDependencies });
const dir = join('dist', basename(process.argv[2] ?? ''));

const OWN_URL = "require('node:url').pathToFileURL(__filename).href";

/** A library's chunk is named after its package, since its file may be called `dist` or `index`. */
function nameOf({ name, facadeModuleId }) {
  const library = /.*node_modules[/\\](?:@[^/\\]+[/\\])?([^/\\]+)/.exec(facadeModuleId)?.[1];
  return library === undefined || library === name ? name : `${library}-${name}`;
}

/** What users install stays outside; any other package that src/ imports is bundled. */
function bundle(input, format, extension) {
  return build({
    input,
    plugins,
    external: (id) => isBuiltin(id) || installed.some((name) => `${id}/`.startsWith(`${name}/`)),
    // Node and the web share the chunks, so each library comes in the form that needs nothing of Node.
    platform: 'browser',
    transform: { target: 'node20', define: format === 'cjs' ? { 'import.meta.url': OWN_URL } : {} },
    preserveEntrySignatures: 'allow-extension',
    checks: { pluginTimings: false },
    output: {
      dir,
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: (chunk) => `${nameOf(chunk)}.${extension}`,
      strict: format === 'cjs',
      minify: false,
      codeSplitting: { groups: GROUPS[format] },
      minifyInternalExports: false,
      comments: { legal: true, annotation: true, jsdoc: false },
    },
  });
}

function write(name, text) {
  writeFileSync(join(dir, name), text);
}

copyFonts();
rmSync(dir, { recursive: true, force: true });
const index = 'src/index.ts';
const [forNode, forBundlers] = await Promise.all([
  bundle(
    {
      index,
      html2pdf: 'src/cli/html2pdf.ts',
      'pool-worker': 'src/node/pool/pool-worker.ts',
      fontkit: 'fontkit',
      linebreak: 'linebreak',
    },
    'cjs',
    'cjs',
  ),
  bundle({ index, web: 'src/web/index.ts' }, 'esm', 'js'),
]);
// On Node `import` leads to what `require` loads, so a program holds one engine and one ScampiError.
const { exports } = forBundlers.output.find(({ fileName }) => fileName === 'index.js');
write('index.mjs', `import scampi from './index.cjs';\nexport const { ${exports.join(', ')} } = scampi;\n`);
write('html2pdf.js', "#!/usr/bin/env node\nimport './html2pdf.cjs';\n");
write('code-cache.cjs', readFileSync('scripts/build/code-cache.cjs'));
write(
  'libraries.cjs',
  readFileSync('src/node/libraries.cjs', 'utf8').replace(/require\('(\w+)'\)/g, "require('./$1.cjs')"),
);
write('LICENSES.txt', licencesOf([...forNode.output, ...forBundlers.output]));
