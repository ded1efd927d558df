// Vitest's global setup. It makes a user's project outside the checkout: project/, the tools and the packed package.
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { node, pack, run } from '../package/pack.js';

declare module 'vitest' {
  interface ProvidedContext {
    project: string;
    tarball: string;
  }
}

const FILES = [
  'test/deploy/package.json',
  'test/deploy/package-lock.json',
  'test/deploy/.npmrc',
  'test/package/features.mjs',
];

export async function setup({ provide }: TestProject) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'scampi-deploy-')));
  const remove = () => rmSync(root, { recursive: true, force: true });
  const [repository, project] = [join(root, 'repository'), join(root, 'project')];
  try {
    const tarball = join(repository, (await pack(repository)).filename);
    provide('tarball', tarball);
    cpSync('test/deploy/project', project, { recursive: true });
    for (const file of FILES) cpSync(file, join(project, basename(file)));
    await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball);
    await node(project, 'node_modules/.bin/html2pdf', 'init', 'invoice');
  } catch (error) {
    remove();
    throw error;
  }
  provide('project', project);
  return remove;
}
