// Runs one of this folder's commands against the engine's source, as the tests do, so no build can be out of date.
import { createRequire } from 'node:module';
import { createViteServer } from 'vitest/node';

/** Vite runs only ES modules, so Node is left to load the engine's CommonJS files. */
const commonJs = {
  name: 'common-js',
  load(path) {
    if (!path.endsWith('.cjs')) return undefined;
    const names = Object.keys(createRequire(import.meta.url)(path));
    return `import { createRequire } from 'node:module';
      export const { ${names} } = createRequire(import.meta.url)(${JSON.stringify(path)});`;
  },
};

const [command, ...words] = process.argv.slice(2);
const loader = await createViteServer({
  configFile: false,
  plugins: [commonJs],
  appType: 'custom',
  logLevel: 'silent',
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
try {
  const { main } = await loader.ssrLoadModule(`/scripts/fidelity/${command}.ts`);
  process.exitCode = await main(words);
} catch (error) {
  console.error(process.env.DEBUG ? error : error.message);
  process.exitCode = 2;
} finally {
  await loader.close();
}
