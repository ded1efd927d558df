// The CMS container of a PAdES signature: https://www.rfc-editor.org/rfc/rfc5652#section-5, and ETSI EN 319 142-1 §6.3.
import { sha256 } from '@noble/hashes/sha2.js';
import type { Certificate } from './certificate.js';
import { compareBytes, decode, encode, objectIdentifier, sequence, Tag } from './der.js';

const DATA = objectIdentifier('1.2.840.113549.1.7.1');
const SIGNED_DATA = objectIdentifier('1.2.840.113549.1.7.2');
const CONTENT_TYPE = '1.2.840.113549.1.9.3';
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4';
const SIGNING_CERTIFICATE_V2 = '1.2.840.113549.1.9.16.2.47';
const SIGNATURE_TIMESTAMP = '1.2.840.113549.1.9.16.2.14';
const RSA_WITH_SHA_256 = sequence(objectIdentifier('1.2.840.113549.1.1.11'), encode(Tag.null));
const ECDSA_WITH_SHA_256 = sequence(objectIdentifier('1.2.840.10045.4.3.2'));
const DIRECTORY_NAME = Tag.context + 4;

export const SHA_256 = sequence(objectIdentifier('2.16.840.1.101.3.4.2.1'));
export const VERSION_1 = encode(Tag.integer, Uint8Array.of(1));

function attribute(type: string, value: Uint8Array): Uint8Array {
  return sequence(objectIdentifier(type), encode(Tag.set, value));
}

function setOf(tag: number, members: readonly Uint8Array[]): Uint8Array {
  return encode(tag, ...members.toSorted(compareBytes));
}

/** What the key signs. PAdES keeps the time out of it: that stands in the signature's dictionary. */
export function signedAttributes(digest: Uint8Array, { whole, issuer, serialNumber }: Certificate): Uint8Array {
  // https://www.rfc-editor.org/rfc/rfc5035#section-4
  const issuerSerial = sequence(sequence(encode(DIRECTORY_NAME, issuer)), serialNumber);
  const certificateId = sequence(encode(Tag.octetString, sha256(whole)), issuerSerial);
  return setOf(Tag.set, [
    attribute(CONTENT_TYPE, DATA),
    attribute(MESSAGE_DIGEST, encode(Tag.octetString, digest)),
    attribute(SIGNING_CERTIFICATE_V2, sequence(sequence(certificateId))),
  ]);
}

/** The signer's certificate comes first in `certificates`. */
export function signedData(
  certificates: readonly Certificate[],
  attributes: Uint8Array,
  signature: Uint8Array,
  timestamp: Uint8Array | undefined,
): Uint8Array {
  const [{ issuer, serialNumber, keyType }] = certificates;
  const signerInfo = sequence(
    VERSION_1,
    sequence(issuer, serialNumber),
    SHA_256,
    encode(Tag.context, decode(attributes).content),
    keyType === 'RSA' ? RSA_WITH_SHA_256 : ECDSA_WITH_SHA_256,
    encode(Tag.octetString, signature),
    ...(timestamp ? [encode(Tag.context + 1, attribute(SIGNATURE_TIMESTAMP, timestamp))] : []),
  );
  const chain = setOf(
    Tag.context,
    certificates.map(({ whole }) => whole),
  );
  const content = sequence(VERSION_1, encode(Tag.set, SHA_256), sequence(DATA), chain, encode(Tag.set, signerInfo));
  return sequence(SIGNED_DATA, encode(Tag.context, content));
}
