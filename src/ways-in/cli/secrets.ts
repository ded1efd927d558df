// Options whose values must not stand in a queue. A job says where each is kept, and the worker looks it up.
import { readFileSync } from 'node:fs';
import { ScampiError } from '../../core/diagnostics.js';
import { fileError } from '../../node/files.js';

/**
 * The options that may be secrets, and what a message calls each. A worker fills in no others, or a job could have it
 * print any of its variables as a watermark.
 */
const SECRET_OPTIONS = {
  'encrypt.userPassword': 'password',
  'encrypt.ownerPassword': 'password',
  'sign.password': 'password',
} as const;

export type SecretOption = keyof typeof SECRET_OPTIONS;
export type SecretSource = { readonly file: string } | { readonly env: string };
export type Secrets = Partial<Record<SecretOption, SecretSource>>;

export function isSecretOption(option: string): option is SecretOption {
  return Object.hasOwn(SECRET_OPTIONS, option);
}

/** An empty secret is an error: it would leave open a file that was meant to be locked. */
export function readSecret(option: SecretOption, source: SecretSource): string {
  const secret = 'file' in source ? firstLineOf(source.file) : process.env[source.env];
  if (typeof secret === 'string' && secret !== '') return secret;
  const place = 'file' in source ? `the first line of ${source.file}` : `the environment variable ${source.env}`;
  throw new ScampiError('invalid-option', `There is no ${SECRET_OPTIONS[option]} in ${place}.`);
}

function firstLineOf(path: string): string {
  try {
    const bytes = readFileSync(path);
    // PowerShell writes UTF-16.
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes).split(/\r?\n/)[0];
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** A copy of `options` with `value` at a path such as `encrypt.userPassword`. */
export function withOption<Options extends object>(options: Options, path: string, value: unknown): Options {
  const [key, ...rest] = path.split('.');
  const inner = (options as Record<string, object | undefined>)[key] ?? {};
  return { ...options, [key]: rest.length === 0 ? value : withOption(inner, rest.join('.'), value) };
}
