// docs/fidelity.md says how to add a fixture, and what to do when one fails.
import { expect, test } from 'vitest';
import { FIXTURES, htmlFilesAt, problemsOf, summarize } from '../../scripts/fidelity/fixtures.js';
import { readPositions } from '../../scripts/fidelity/positions.js';
import { printWithScampi } from '../../scripts/fidelity/printers.js';

test.each(htmlFilesAt(FIXTURES))('%s', async (file) => {
  const problems = problemsOf(file, await readPositions(await printWithScampi(file)));
  expect(problems.length, `\n${summarize(problems).join('\n')}\n`).toBe(0);
});
