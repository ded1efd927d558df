import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { streamWhole } from '../../src/ways-in/cli/stream-whole.js';
import { useBuild } from '../support/built.js';
import { folderWith } from '../support/sandbox.js';

const { start } = useBuild();
const PARTS = [1, 2, 3, 4, 5].map((value) => Buffer.alloc(600_000, value));
const temporariesIn = (folder: string) => readdirSync(folder).filter((name) => name.endsWith('.tmp'));

async function* partsThen(atEnd: () => void) {
  yield* PARTS;
  atEnd();
}

test('a large file reaches the disk while it is made, and takes the place of the old one at the end', async () => {
  const folder = folderWith({ 'real/out.pdf': 'old' });
  symlinkSync('real/out.pdf', join(folder, 'out.pdf'));
  const listeners = process.listenerCount('SIGINT');
  const parts = partsThen(() => {
    expect(statSync(join(folder, 'real', temporariesIn(join(folder, 'real'))[0])).size).toBe(2_400_000);
    expect(readFileSync(join(folder, 'out.pdf'), 'utf8')).toBe('old');
  });
  await streamWhole(join(folder, 'out.pdf'), parts);
  expect(readFileSync(join(folder, 'real/out.pdf')).equals(Buffer.concat(PARTS))).toBe(true);
  expect(readdirSync(join(folder, 'real'))).toEqual(['out.pdf']);
  expect(process.listenerCount('SIGINT')).toBe(listeners);
});

test('a late failure keeps the old file, and its own error', async () => {
  const folder = folderWith({ 'out.pdf': 'old' });
  const error = new Error('late');
  const parts = partsThen(() => {
    throw error;
  });
  await expect(streamWhole(join(folder, 'out.pdf'), parts)).rejects.toBe(error);
  expect(readdirSync(folder)).toEqual(['out.pdf']);
  expect(readFileSync(join(folder, 'out.pdf'), 'utf8')).toBe('old');
});

test('a folder that does not exist is a file error', async () => {
  const written = streamWhole(join(folderWith(), 'none/out.pdf'), partsThen(vi.fn()));
  await expect(written).rejects.toMatchObject({ code: 'file-error', message: expect.stringContaining('none/out.pdf') });
});

test('Ctrl-C ends the command in mid-write, and leaves nothing', async () => {
  // Each page repeats this address, which does not compress, so the first megabyte comes soon.
  const noise = createHash('shake256', { outputLength: 30_000 }).digest('base64url');
  const links = `<a href="https://example.com/${noise}">Tea</a>`;
  const folder = folderWith({
    'in.html': `<div style="position: fixed">${links}</div>${'<p style="break-after: page">Tea'.repeat(9000)}`,
  });
  const { child } = start(folder, ['in.html']);
  await vi.waitUntil(() => temporariesIn(folder).length > 0, { timeout: 20_000, interval: 10 });
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  expect(readdirSync(folder)).toEqual(['in.html']);
});
