import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Host } from '../../convert/host.js';
import { versionOf } from '../../node/files.js';
import { nodeHost } from '../../node/host.js';
import { nodeOutside } from '../../node/outside.js';

const POLL_MILLISECONDS = 100;

function stateOf(path: string): string {
  try {
    return versionOf(statSync(path));
  } catch {
    return 'absent';
  }
}

/**
 * Runs `convert`, and again whenever one of `paths`, or a file that it asked its host for, changes. It polls, since
 * that also sees a file which is replaced by an editor, is not there yet, or lies on a mounted folder.
 */
export async function watch(paths: readonly string[], convert: (host: Host) => Promise<void>): Promise<never> {
  for (;;) {
    const states = new Map<string, string>();
    // The state is taken before the file is read, so a change during the conversion counts.
    const note = (path: string): string => {
      if (!states.has(path)) states.set(path, stateOf(path));
      return path;
    };
    for (const path of paths) note(path);
    await convert({
      ...nodeHost,
      readFile: (path) => nodeHost.readFile(note(path)),
      importModule: (path) => nodeHost.importModule(note(path)),
      outside: (policy) => nodeOutside(policy, note),
    });
    while ([...states].every(([path, state]) => stateOf(path) === state)) await sleep(POLL_MILLISECONDS);
    // An editor may save in more than one write.
    await sleep(POLL_MILLISECONDS / 2);
  }
}
