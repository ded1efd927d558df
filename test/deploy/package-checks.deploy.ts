import { expect, inject, test } from 'vitest';
import { node } from '../package/pack.js';
import { project } from './project.js';

// Each tool also exits with an error if it finds a problem.

test('publint finds no error and no warning', async () => {
  const report = await node(project, 'node_modules/.bin/publint', 'run', inject('tarball'), '--strict');
  expect(report).toContain('Linting');
  expect(report).not.toMatch(/Errors:|Warnings:/);
});

test('arethetypeswrong finds no problem with any entry point, under any resolution', async () => {
  const report = await node(project, 'node_modules/.bin/attw', inject('tarball'), '--no-definitely-typed');
  expect(report).toContain('No problems found');
});
