import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { AvifPackage } from '../images/formats/avif.js';
import { readCached } from './files.js';
import { importModule } from './modules.js';
import { codeFolder } from './package-files.js';

const DECODER = '@jsquash/avif/codec/dec/avif_dec';

/** The package's own loader fetches its WebAssembly, which Node cannot do for a file. No bundler follows this. */
export async function loadAvifPackage(): Promise<AvifPackage | undefined> {
  const { resolve } = createRequire(join(codeFolder(), 'index.js'));
  let paths: string[];
  try {
    paths = ['js', 'wasm'].map((extension) => resolve(`${DECODER}.${extension}`));
  } catch {
    return undefined;
  }
  return { factory: (await importModule(paths[0])).default, wasm: readCached(paths[1]) };
}
