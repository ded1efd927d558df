import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { ScampiError } from '../../core/diagnostics.js';
import { Refusal } from './refusal.js';

const TOKEN = 'SCAMPI_TOKEN';
const USERNAME = 'GOTENBERG_API_BASIC_AUTH_USERNAME';
const PASSWORD = 'GOTENBERG_API_BASIC_AUTH_PASSWORD';

/** A request must show one of these. With neither, the service is open. */
export interface Credentials {
  readonly token?: string;
  /** `username:password`. */
  readonly login?: string;
}

/** An empty or half-set secret is an error: it would leave open a service that was meant to be locked. */
export function credentialsFrom(environment: NodeJS.ProcessEnv): Credentials {
  const read = (name: string): string => {
    const value = environment[name]?.trim();
    if (value) return value;
    throw new ScampiError('invalid-option', `The environment variable ${name} needs a value.`);
  };
  return {
    token: TOKEN in environment ? read(TOKEN) : undefined,
    login: USERNAME in environment || PASSWORD in environment ? `${read(USERNAME)}:${read(PASSWORD)}` : undefined,
  };
}

export function isOpen({ token, login }: Credentials): boolean {
  return token === undefined && login === undefined;
}

/** Gotenberg's clients know basic authentication, so the token also counts as the password of any user. */
export function authorize({ authorization = '' }: IncomingHttpHeaders, credentials: Credentials): void {
  if (isOpen(credentials)) return;
  const { token, login } = credentials;
  const [, scheme = '', value = ''] = /^(\w+) +(.*)$/.exec(authorization) ?? [];
  if (/^bearer$/i.test(scheme) && isSecret(value, token)) return;
  if (/^basic$/i.test(scheme)) {
    const given = Buffer.from(value, 'base64').toString();
    if (isSecret(given, login) || isSecret(given.slice(given.indexOf(':') + 1), token)) return;
  }
  const message = authorization ? 'The token or password is wrong.' : 'The request needs an Authorization header.';
  throw new Refusal('unauthorized', message, { headers: { 'WWW-Authenticate': 'Basic realm="Scampi"' } });
}

/** Digests have one length, so the time taken tells nothing of the secret. */
function isSecret(given: string, secret: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return secret !== undefined && timingSafeEqual(digest(given), digest(secret));
}
