import { readFileSync, realpathSync } from 'node:fs';

export const HARFBUZZ_BINARY = 'src/core/harfbuzz-binary.cjs';

/** Puts the WebAssembly itself in place of the file that reads it. It keeps its own path, and so is listed in the SBOM. */
export const inlineHarfBuzz = {
  name: 'inline-harfbuzz',
  resolveId: {
    filter: { id: /harfbuzz-binary\.cjs$/ },
    handler: () => `${realpathSync('node_modules/harfbuzzjs/dist/harfbuzz.wasm')}.cjs`,
  },
  load: {
    filter: { id: /harfbuzz\.wasm\.cjs$/ },
    handler: (id) => `module.exports = '${readFileSync(id.slice(0, -'.cjs'.length), 'base64')}';`,
  },
};
