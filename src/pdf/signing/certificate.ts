// X.509 certificates: https://www.rfc-editor.org/rfc/rfc5280#section-4.1
import { fromLatin1, latin1 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import { childrenOf, type DerValue, decode, isIdentifier, Tag } from './der.js';

const COMMON_NAME = '2.5.4.3';
const RSA = '1.2.840.113549.1.1.1';
const CURVES = [
  { identifier: '1.2.840.10045.3.1.7', name: 'P-256', bytes: 32 },
  { identifier: '1.3.132.0.34', name: 'P-384', bytes: 48 },
  { identifier: '1.3.132.0.35', name: 'P-521', bytes: 66 },
] as const;
const PEM_BLOCK = /-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----/g;

/** The members that are bytes hold DER. */
export interface Certificate {
  readonly whole: Uint8Array;
  readonly serialNumber: Uint8Array;
  readonly issuer: Uint8Array;
  readonly commonName: string | undefined;
  readonly notBefore: Date;
  readonly notAfter: Date;
  readonly publicKey: Uint8Array;
  /** RSA or a curve. Undefined for a kind of key that Scampi cannot sign with. */
  readonly keyType: 'RSA' | (typeof CURVES)[number] | undefined;
}

/** Reads one certificate in DER, or all those of a PEM text. */
export function readCertificates(source: string | Uint8Array): Certificate[] {
  try {
    if (typeof source !== 'string' && source[0] === Tag.sequence) return [readCertificate(source)];
    const blocks = [...(typeof source === 'string' ? source : fromLatin1(source)).matchAll(PEM_BLOCK)];
    if (blocks.length > 0) return blocks.map(([, base64]) => readCertificate(latin1(atob(base64))));
  } catch {
    // Reported below, without the input, which may be a key.
  }
  throw new ScampiError('invalid-certificate', 'A certificate of the signer is not X.509 in DER or PEM.');
}

function readCertificate(bytes: Uint8Array): Certificate {
  const certificate = decode(bytes);
  const fields = childrenOf(childrenOf(certificate)[0]);
  const [serialNumber, , issuer, validity, subject, publicKey] = fields.slice(fields[0].tag === Tag.context ? 1 : 0);
  const [notBefore, notAfter] = childrenOf(validity).map(readTime);
  const [algorithm, parameters] = childrenOf(childrenOf(publicKey)[0]);
  return {
    whole: certificate.whole,
    serialNumber: serialNumber.whole,
    issuer: issuer.whole,
    commonName: commonNameIn(subject),
    notBefore,
    notAfter,
    publicKey: publicKey.whole,
    keyType: isIdentifier(algorithm, RSA) ? 'RSA' : CURVES.find((curve) => isIdentifier(parameters, curve.identifier)),
  };
}

/** §4.1.2.5: a year of two digits lies between 1950 and 2049. */
function readTime({ tag, content }: DerValue): Date {
  const digits = fromLatin1(content);
  const century = tag !== Tag.utcTime ? '' : digits < '50' ? '20' : '19';
  return new Date((century + digits).replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:'));
}

function commonNameIn(name: DerValue): string | undefined {
  const attributes = childrenOf(name).flatMap(childrenOf).map(childrenOf);
  const value = attributes.findLast(([type]) => isIdentifier(type, COMMON_NAME))?.[1];
  return value && new TextDecoder(value.tag === Tag.bmpString ? 'utf-16be' : 'utf-8').decode(value.content);
}

/** Throws if a signature made at this time could not be valid. */
export function checkCanSign({ commonName, notBefore, notAfter, keyType }: Certificate, time: Date): void {
  const refuse = (problem: string): never => {
    throw new ScampiError('invalid-certificate', `The certificate${commonName ? ` of ${commonName}` : ''} ${problem}.`);
  };
  if (time > notAfter) refuse(`expired on ${notAfter.toUTCString()}`);
  if (time < notBefore) refuse(`is not valid until ${notBefore.toUTCString()}`);
  if (!keyType) refuse('has a key that is neither RSA nor ECDSA on P-256, P-384 or P-521');
}

/** Whether the certificate's key made this signature of the data, with SHA-256. */
export async function verifies(certificate: Certificate, signature: Uint8Array, data: Uint8Array): Promise<boolean> {
  const { keyType, publicKey } = certificate;
  if (!keyType) return false;
  const isRsa = keyType === 'RSA';
  const algorithm = {
    hash: 'SHA-256',
    ...(isRsa ? { name: 'RSASSA-PKCS1-v1_5' } : { name: 'ECDSA', namedCurve: keyType.name }),
  };
  const key = await crypto.subtle.importKey('spki', new Uint8Array(publicKey), algorithm, false, ['verify']);
  const plain = isRsa ? signature : sideBySide(signature, keyType.bytes);
  return crypto.subtle.verify(algorithm, key, new Uint8Array(plain), new Uint8Array(data));
}

/** WebCrypto takes the two numbers of an ECDSA signature with no DER round them. Empty if it is not DER. */
function sideBySide(signature: Uint8Array, size: number): Uint8Array {
  const plain = new Uint8Array(2 * size);
  try {
    for (const [index, { content }] of childrenOf(decode(signature)).entries()) {
      const digits = content.subarray(-size);
      plain.set(digits, (index + 1) * size - digits.length);
    }
    return plain;
  } catch {
    return new Uint8Array();
  }
}
