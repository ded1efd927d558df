import type { Writable } from 'node:stream';
import { fileError } from './files.js';

export function writeStandardOutput(bytes: Uint8Array, stdout: Writable): Promise<void> {
  return new Promise((done, fail) => {
    const onError = (error: Error): void => fail(fileError('write', 'to standard output', error));
    stdout.once('error', onError);
    stdout.write(bytes, (error) => error || done(void stdout.off('error', onError)));
  });
}
