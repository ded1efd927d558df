import type { Host } from '../convert/host.js';
import { formatPlace } from '../convert/pipeline/warnings.js';
import { ScampiError, type Warning } from '../core/diagnostics.js';
import { hasLateFonts } from './default-fonts.js';
import { webOutside } from './outside.js';
import { webPlatform } from './platform.js';

function readFile(path: string): never {
  throw new ScampiError('file-error', `Cannot read ${path}: scampi-pdf/web has no files. Give its bytes instead.`);
}

function importModule(path: string): never {
  throw new ScampiError('file-error', `Cannot load ${path}: scampi-pdf/web has no files. Give helpers as functions.`);
}

function emitWarning(warning: Warning): void {
  const parts = ['ScampiWarning', formatPlace(warning), warning.message].filter(Boolean);
  console.warn([parts.join(': '), warning.hint].filter(Boolean).join(' '));
}

/** Waits for a message and not for a timer, since a tab in the background gets only one timer a second. */
function nextTurn(): Promise<void> {
  if (typeof MessageChannel === 'undefined') return new Promise((resume) => setTimeout(resume));
  const { port1, port2 } = new MessageChannel();
  return new Promise<void>((resume) => {
    Object.assign(port1, { onmessage: () => resume() });
    port2.postMessage(undefined);
  }).then(() => port1.close());
}

/** A page cannot watch its heap. Only Chromium tells the size; the others are taken to have what it has at most. */
const heap: Host['heap'] = {
  size: () => (performance as { memory?: { jsHeapSizeLimit: number } }).memory?.jsHeapSizeLimit || 4 * 2 ** 30,
  used: () => 0,
  isFull: () => false,
};

export const webHost: Host = {
  platform: webPlatform,
  heap,
  hasLateFonts,
  outside: webOutside,
  readFile,
  isFolder: () => false,
  importModule,
  emitWarning,
  defaultDate: () => undefined,
  nextTurn,
};
