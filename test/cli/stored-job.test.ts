import { expect, onTestFinished, test, vi } from 'vitest';
import { READINGS } from '../../src/template/data/cells.js';
import { parseCall } from '../../src/ways-in/cli/call.js';
import { checkSecretsCanBeFound, openJob, storeJob } from '../../src/ways-in/cli/queue/stored-job.js';

const JOB = { input: '/in.html', output: '/out.pdf', folder: '/', options: {} };

function stored(...words: string[]) {
  vi.stubEnv('SECRET', 'sesame');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { options, secrets } = parseCall('batch', words);
  return JSON.parse(JSON.stringify(storeJob({ ...JOB, options }, secrets)));
}

test('of two flags for one password the last counts, and only a named one needs version 2', () => {
  const [named, text] = [
    ['--user-password-env', 'SECRET'],
    ['--user-password', 'plain'],
  ];
  expect(stored(...named, ...text)).toEqual({ version: 1, ...JOB, options: { encrypt: { userPassword: 'plain' } } });
  const job = stored(...text, ...named);
  expect(job).toEqual({
    version: 2,
    ...JOB,
    options: { encrypt: {} },
    secrets: { 'encrypt.userPassword': { env: 'SECRET' } },
  });
  expect(openJob(job).options).toEqual({ encrypt: { userPassword: 'sesame' } });
});

test('a part that a worker of version 1 would overlook makes the job version 2', () => {
  expect(storeJob({ ...JOB, bandFiles: { header: '/a.html' } }, {}).version).toBe(1);
  expect(storeJob({ ...JOB, bandFiles: { firstHeader: '/a.html' } }, {}).version).toBe(2);
  expect(storeJob({ ...JOB, options: { data: { [READINGS]: [] } } }, {}).version).toBe(2);
});

test("a job cannot have a worker's variable printed", () => {
  expect(() => openJob({ ...stored(), version: 2, secrets: { watermark: { env: 'SECRET' } } })).toThrow(
    "does not know the job's secret watermark",
  );
});

test('a password on a pipe cannot be queued', () => {
  for (const file of ['/dev/stdin', '/dev/fd/63'])
    expect(() => checkSecretsCanBeFound({ 'encrypt.userPassword': { file } })).toThrow('name an ordinary file');
});
