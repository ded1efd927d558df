// Leaves the dependencies in node_modules, where `npm audit` sees them and users can override them.
import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { isDependency, manifestIn, packageFolderOf, packageName } from './packages.mjs';

const BARE_SPECIFIER = /^[@a-z][^:]*$/;
const IMPORTED = '\0imported:';

const folderOf = (specifier) => realpathSync(`node_modules/${packageName(specifier)}`);

/** A library that is copied in may need another version of a dependency than ours. That is copied in with it. */
async function isInstalled(context, specifier, importer) {
  if (!isDependency(specifier)) return false;
  if (!packageFolderOf(importer)) return true;
  return packageFolderOf((await context.resolve(specifier, importer)).id) === folderOf(specifier);
}

function isEsmOnly(specifier) {
  const { type, exports } = manifestIn(folderOf(specifier));
  return type === 'module' && !JSON.stringify(exports ?? {}).includes('"require":');
}

/** Keeps these CommonJS files of src/ out of the chunks. The build puts them beside the chunks. */
export function keepApart(...paths) {
  const names = paths.map((path) => basename(path));
  return {
    name: 'keep-apart',
    resolveId: {
      filter: { id: /\.cjs$/ },
      handler: (id) => (names.includes(basename(id)) ? { id: `./${basename(id)}`, external: true } : null),
    },
  };
}

/** For bundlers, which can import any package. */
export const importDependencies = {
  name: 'import-dependencies',
  resolveId: {
    filter: { id: BARE_SPECIFIER },
    async handler(id, importer) {
      return importer && (await isInstalled(this, id, importer)) ? { id, external: true } : null;
    },
  },
};

/**
 * For CommonJS. Node before 20.19 and Jest cannot require an ES module, so such a package is reached through a small
 * file that falls back on a copy. `copies` is filled with the names and specifiers of the copies to build.
 */
export function requireDependencies({ inlined, copies }) {
  return {
    name: 'require-dependencies',
    resolveId: {
      filter: { id: [BARE_SPECIFIER, /^\.\/require-/] },
      async handler(id, importer, { kind }) {
        if (importer?.startsWith(IMPORTED)) return { id, external: true };
        if (!importer || inlined.includes(id) || !(await isInstalled(this, id, importer))) return null;
        if (!isEsmOnly(id)) return { id, external: true };
        const name = basename(id.replaceAll('@', '').replaceAll('/', '-'), '.js');
        copies[name] = id;
        return kind === 'require-call' ? { id: `./require-${name}.cjs`, external: true } : IMPORTED + name;
      },
    },
    load: {
      filter: { id: /^\0imported:/ },
      // The default export of a CommonJS file is the whole of it, so the package's own is taken out again.
      handler(id) {
        const file = `'./require-${id.slice(IMPORTED.length)}.cjs'`;
        return `export * from ${file}; export default /* @__PURE__ */ (() => require(${file}).default)();`;
      },
    },
    generateBundle() {
      for (const [name, specifier] of Object.entries(copies)) {
        this.emitFile({ type: 'asset', fileName: `require-${name}.cjs`, source: requireOrCopy(name, specifier) });
      }
    },
  };
}

/** Bundlers and Jest have a `module` of their own. */
function requireOrCopy(name, specifier) {
  return `const canRequireEsm = process.features.require_module && module instanceof require('node:module');
module.exports = canRequireEsm ? require('${specifier}') : require('./copies/${name}.cjs');
`;
}
