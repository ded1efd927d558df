import { ScampiError } from '../../core/diagnostics.js';
import type { Signer } from '../../pdf/signing/signer.js';
import * as is from './checks.js';

/** A PAdES signature. It needs either `p12` or `signer`. */
export interface SignOptions {
  /** A PKCS #12 file (.p12 or .pfx) with the key and its certificates. It needs the package `@libpdf/core`. */
  readonly p12?: is.PathOrBytes;
  /** Opens `p12`. */
  readonly password?: string;
  readonly signer?: Signer;
  readonly reason?: string;
  /** The place of signing. */
  readonly location?: string;
  readonly contactInfo?: string;
  /** The id of the element that shows the signature. Without it the signature is invisible. */
  readonly element?: string;
  /** An RFC 3161 timestamp server, which makes the signature PAdES B-T. */
  readonly timestampUrl?: string;
}

/** A PKCS #12 file or a key in base64 starts with one of these. */
const ENCODED_KEY = /^(?:MI[A-Za-z][\w+/=\s-]{100}|\s*-----BEGIN)/;
/** Binary data that was read as text. */
const UNPRINTABLE = /[\p{Cc}\ufffd]/u;

function isPath(value: unknown): boolean {
  return typeof value === 'string' && value !== '' && !ENCODED_KEY.test(value) && !UNPRINTABLE.test(value);
}

function isCertificate(value: unknown): boolean {
  return typeof value === 'string' || ArrayBuffer.isView(value);
}

function isWebAddress(value: unknown): boolean {
  return typeof value === 'string' && /^https?:/i.test(value) && URL.canParse(value);
}

const signerObject = is.secret<Signer>(
  'an object with a certificate, a function sign and perhaps a list certificateChain',
  (value) => {
    const { certificate, certificateChain = [], sign } = is.isRecord(value) ? value : ({} as Record<string, unknown>);
    return (
      typeof sign === 'function' &&
      Array.isArray(certificateChain) &&
      [certificate, ...certificateChain].every(isCertificate)
    );
  },
);

/** A plain copy, so that a pool sees the function even if it is the method of a class. */
function signer(value: unknown, name: string): Signer {
  const given = signerObject(value, name);
  const { certificate, certificateChain } = given;
  return { certificate, certificateChain, sign: (data, hash) => given.sign(data, hash) };
}

const signObject = is.secret('an object such as { p12, password }', is.isRecord);

const signEntries = is.shape(
  {
    p12: is.optional(
      is.secret<is.PathOrBytes>(
        'a path or a Uint8Array. For base64, decode it to bytes first',
        (value) => isPath(value) || ArrayBuffer.isView(value),
      ),
    ),
    password: is.optional(is.password),
    signer: is.optional(signer),
    reason: is.optional(is.text),
    location: is.optional(is.text),
    contactInfo: is.optional(is.text),
    element: is.optional((value, name) => is.filledText(value, name).replace(/^#/, '')),
    timestampUrl: is.optional(is.secret<string>('an http or https address', isWebAddress)),
  } satisfies Record<keyof SignOptions, is.Check<unknown>>,
  { pfx: 'p12', passphrase: 'password', place: 'location', timestamp: 'timestampUrl', tsa: 'timestampUrl' },
);

/** An alias would be spelt out in declarations, with `Signer` imported from Node's entry even for the web. */
export interface SignSettings extends ReturnType<typeof signEntries> {}

export function sign(value: unknown, name: string): SignSettings {
  const settings = signEntries(signObject(value, name), name);
  if ((settings.p12 === undefined) !== (settings.signer === undefined)) return settings;
  throw new ScampiError('invalid-option', `The option ${name} must have either p12 or signer.`);
}
