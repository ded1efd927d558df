import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isDependency, specifierOf } from './packages.mjs';

const QUERY = /\?(raw|url&inline)$/;
const DATA_URL = 'data:application/octet-stream;base64,';

/**
 * Imports a file as text with `?raw`, and as a `data:` URL with `?url&inline`, as the test runner does. With
 * `readsInstalled`, Node reads a dependency's file from node_modules, and the copy serves bundlers, Jest, and
 * a deployment whose tracer left the file behind.
 */
export function inlineFiles({ readsInstalled = false } = {}) {
  function expressionFor(path, query) {
    if (query === 'raw') return JSON.stringify(readFileSync(path, 'utf8'));
    const copy = JSON.stringify(DATA_URL + readFileSync(path, 'base64'));
    const specifier = specifierOf(path);
    if (!readsInstalled || !specifier || !isDependency(specifier)) return copy;
    const installed = `require('node:fs').readFileSync(require.resolve('${specifier}'), 'base64')`;
    const read = `if (module instanceof require('node:module')) return '${DATA_URL}' + ${installed};`;
    return `(() => { try { ${read} } catch {} return ${copy}; })()`;
  }

  return {
    name: 'inline-files',
    resolveId: { filter: { id: QUERY }, handler: (source, importer) => resolve(dirname(importer), source) },
    load: {
      filter: { id: QUERY },
      handler: (id) => ({ code: `export default ${expressionFor(...id.split('?'))};`, moduleType: 'js' }),
    },
  };
}
