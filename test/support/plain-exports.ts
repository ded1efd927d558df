// Vitest makes each export a getter in a dictionary, and each use of an import then costs a look-up and a call. That was
// an eighth of the time that the engine took in tests.
import type { Plugin } from 'vitest/config';

/** Runs at the end of a module, when its exports have their values. */
function settle(exports: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(exports)) {
    // A name that is passed on from another module may still have none, if their imports form a cycle.
    if (value !== undefined) Object.defineProperty(exports, name, { value, writable: true });
  }
  // V8 turns a dictionary into a fast object once it has served as a prototype.
  for (const _ in Object.create(exports));
}

/** Turns the exports of the engine's modules into plain properties. An `export let` must stay a getter. */
export const plainExports: Plugin = {
  name: 'plain-exports',
  enforce: 'post',
  transform: {
    filter: { id: /\/src\/.*\.ts$/, code: { exclude: 'export let ' } },
    handler: (code) => ({ code: `${code}\n;(${settle})(__vite_ssr_exports__);`, map: null }),
  },
};
