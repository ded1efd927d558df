import { execFile } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

/** The environment of a user's shell, with every tool told not to call home. */
export const env = {
  // npm tells its scripts where the checkout is, and vitest says that this is a test.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(package|config_local)|NODE_ENV)/.test(name)),
  ),
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  DENO_NO_UPDATE_CHECK: '1',
  npm_config_update_notifier: 'false',
};

function execute(cwd: string, command: string, words: string[], variables = {}) {
  return promisify(execFile)(command, words, { cwd, env: { ...env, ...variables } }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

export async function run(cwd: string, command: string, ...words: string[]) {
  return (await execute(cwd, command, words)).stdout.trim();
}

/** Gives a function that runs a line of shell in the folder, with further environment variables. */
export function shellIn(cwd: string) {
  return (line: string, variables = {}) => execute(cwd, 'sh', ['-c', line], variables);
}

export const node = (cwd: string, ...words: string[]) => run(cwd, process.execPath, ...words);

export type Packed = { filename: string; files: { path: string }[] };

/** Packing builds, so it happens in a new repository of the files as they are now, and leaves this dist/ alone. */
export async function pack(repository: string): Promise<Packed> {
  const files = (await run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard')).split('\n');
  for (const file of files.filter((path) => existsSync(path))) cpSync(file, join(repository, file));
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '--all');
  await run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Test');
  symlinkSync(resolve('node_modules'), join(repository, 'node_modules'));
  return JSON.parse(await run(repository, 'npm', 'pack', '--json', '--foreground-scripts=false'))[0];
}
