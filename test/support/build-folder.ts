// Vitest's global setup. It names the folder for the run's one build, which `useBuild` makes if a test needs it.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    dist: string;
  }
}

/** The folder whose maker builds. It stands beside the build, which empties its own. */
export const claimOf = (dist: string) => `${dist}-claim`;

export function setup(project: TestProject) {
  const dist = resolve('dist', `test-${randomUUID().slice(0, 8)}`);
  const remove = () => {
    for (const folder of [dist, claimOf(dist)]) rmSync(folder, { recursive: true, force: true });
  };
  project.provide('dist', dist);
  project.onTestsRerun(remove);
  return remove;
}
