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

/** parse5 makes its decoder of `&name;` at once, which would load and unpack the table for a document that has none. */
const lateEntities = {
  name: 'late-entities',
  transform: {
    filter: { id: /parse5.dist.tokenizer.index\.js$/ },
    handler(code) {
      const [made, started] = ['this.entityDecoder = new ', 'this.entityDecoder.startEntity('];
      if (!code.includes(made) || !code.includes(started)) this.error('parse5 has changed how it decodes entities.');
      return code
        .replace(made, 'this.entityDecoder = null; this.createEntityDecoder = () => new ')
        .replace(started, '(this.entityDecoder ??= this.createEntityDecoder()).startEntity(');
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

function minify(fileName, code, isSmall) {
  return minifySync(fileName, code, {
    compress: false,
    mangle: isSmall && { keepNames: true },
    codegen: { asciiOnly: true, removeWhitespace: isSmall, legalComments: 'inline' },
  }).code;
}

/** `keepNames` does not cover private methods, so their `#` is hidden from the minifier. */
function minifyEngine(fileName, code) {
  const small = minify(fileName, code.replace(/#(?=[a-z])/g, '_private_'), true);
  return breakLines(fileName, small.replaceAll('_private_', '#'));
}

/**
 * Node reads a file faster if it is all ASCII. The engine, and a chunk that is nearly all libraries, are also minified.
 * Functions and classes keep their names, so stack traces can be read.
 */
const compactChunks = {
  name: 'compact-chunks',
  renderChunk(code, { fileName, modules }) {
    if (fileName === 'engine.cjs') return minifyEngine(fileName, code);
    const own = Object.entries(modules).filter(([id]) => !id.includes('node_modules'));
    const isLibrary = own.reduce((sum, [, { renderedLength }]) => sum + renderedLength, 0) < code.length / 10;
    return minify(fileName, code, isLibrary);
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
  lateEntities,
  requiredHyphen,
  cachedEngine,
  quickEngine,
  compactChunks,
];
