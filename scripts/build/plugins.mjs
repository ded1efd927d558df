import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { minifySync, parseSync } from 'rolldown/utils';
import { quickEngine } from './chunks.mjs';

/** Imports a file as text with `?raw`, and as a `data:` URL with `?url&inline`, as the test runner does. */
const inlineFiles = {
  name: 'inline-files',
  resolveId: {
    filter: { id: /\?(raw|url&inline)$/ },
    handler: (source, importer) => resolve(dirname(importer), source),
  },
  load: {
    filter: { id: /\?(raw|url&inline)$/ },
    handler(id) {
      const [path, query] = id.split('?');
      const bytes = readFileSync(path);
      const text = query === 'raw' ? String(bytes) : `data:application/octet-stream;base64,${bytes.toString('base64')}`;
      return { code: `export default ${JSON.stringify(text)};`, moduleType: 'js' };
    },
  },
};

/** wawoff2 exports its decoder only on Node, where it also wants `__dirname` and `fs`. It needs neither. */
const portableWoff2 = {
  name: 'portable-woff2',
  transform: {
    filter: { id: /wawoff2.build.decompress_binding\.js$/ },
    handler(code) {
      const portable = code.replace(/var ENVIRONMENT_IS_NODE=[^;]+;/, '').replaceAll('ENVIRONMENT_IS_NODE', 'false');
      return `${portable.replace(/require\("\w+"\)/g, 'undefined')}\nmodule.exports = Module;`;
    },
  },
};

/** Starts a line for each statement and method, since Node prints the line on which an uncaught error was thrown. */
function breakLines(fileName, code) {
  const membersOf = ({ declarations }) =>
    declarations?.[0].init?.type === 'ClassExpression' ? declarations[0].init.body.body : [];
  const starts = parseSync(fileName, code).program.body.flatMap((node) =>
    [node, ...membersOf(node)].map(({ start }) => start),
  );
  return starts.map((start, index) => code.slice(index && start, starts[index + 1])).join('\n');
}

/**
 * Node reads a file faster if it is all ASCII. A chunk that is nearly all libraries is also minified, and the engine
 * loses its white space. Functions and classes keep their names, so stack traces can be read.
 */
const compactChunks = {
  name: 'compact-chunks',
  renderChunk(code, { fileName, modules }) {
    const own = Object.entries(modules).filter(([id]) => !id.includes('node_modules'));
    const isLibrary = own.reduce((sum, [, { renderedLength }]) => sum + renderedLength, 0) < code.length / 10;
    const isEngine = fileName === 'engine.cjs';
    const compact = minifySync(fileName, code, {
      compress: false,
      mangle: isLibrary && { keepNames: true },
      codegen: { asciiOnly: true, removeWhitespace: isLibrary || isEngine, legalComments: 'inline' },
    }).code;
    return isEngine ? breakLines(fileName, compact) : compact;
  },
};

/** hyphen is CommonJS, so `require` serves where `import()` is not to be had: in saved bytecode, and under Jest. */
const requiredHyphen = {
  name: 'required-hyphen',
  renderChunk(code, _, { format }) {
    if (format !== 'cjs') return null;
    return code.replace(/\bimport\(("hyphen\/[^"]+")\)/g, 'Promise.resolve().then(() => ({ default: require($1) }))');
  },
};

/** Leads the CommonJS chunks to the engine by way of code-cache.cjs. */
const cachedEngine = {
  name: 'cached-engine',
  renderChunk(code, { fileName }) {
    // Saved bytecode cannot call `import()`, which is left only for a package that is not bundled.
    if (fileName === 'engine.cjs' && /\bimport\(["']/.test(code)) {
      this.error('The engine imports a package that is not bundled. Move it to devDependencies.');
    }
    return code.replaceAll('require("./engine.cjs")', 'require("./code-cache.cjs")');
  },
};

/** Bundled, its `require` calls would pull their libraries into the start-up chunks. The build copies it instead. */
const lateLibraries = {
  name: 'late-libraries',
  resolveId: { filter: { id: /^\.\/libraries\.cjs$/ }, handler: (id) => ({ id, external: true }) },
};

export const plugins = [
  lateLibraries,
  inlineFiles,
  portableWoff2,
  requiredHyphen,
  cachedEngine,
  quickEngine,
  compactChunks,
];
