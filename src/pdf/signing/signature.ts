// ISO 32000-2 §12.8 (digital signatures) and §12.8.3.4 (PAdES): https://www.pdfa.org/resource/iso-32000-pdf/
import { sha256 } from '@noble/hashes/sha2.js';
import { concatenate, latin1 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import { sumOf } from '../../core/numbers.js';
import type { PdfFile } from '../file/pdf-file.js';
import { byteString, dateString } from '../file/syntax.js';
import { type Certificate, checkCanSign, readCertificates, verifies } from './certificate.js';
import { signedAttributes, signedData } from './signed-data.js';
import type { Signer } from './signer.js';
import { fetchTimestamp } from './timestamp.js';

export interface SignatureDetails {
  readonly reason?: string;
  readonly location?: string;
  readonly contactInfo?: string;
  /** The id of the element that shows it. */
  readonly element?: string;
  readonly timestampUrl?: string;
}

/** The room for a signature is set aside before it is made. These are in bytes, beside the certificates. */
const ROOM_FOR_SIGNATURE = 3072;
const ROOM_FOR_TIMESTAMP = 12_288;
const BYTE_RANGE_WIDTH = 48;
const DICTIONARY_START = '<</Type/Sig/Filter/Adobe.PPKLite/SubFilter/ETSI.CAdES.detached/ByteRange';
const CONTENTS_KEY = '/Contents';

/**
 * Signs a file as it is written. The signature's dictionary is among the last bytes, so all before them can leave as
 * soon as they are hashed.
 */
export class Signature {
  readonly details: SignatureDetails;
  readonly #signer: Signer;
  readonly #certificates: readonly Certificate[];
  readonly #timeout: number;
  readonly #time = new Date();
  readonly #hash = sha256.create();
  readonly #room: number;
  #hashedLength = 0;
  #dictionaryOffset = 0;

  /** Throws if the certificate cannot sign today. `timeout` is for the timestamp server, in milliseconds. */
  constructor(signer: Signer, details: SignatureDetails, timeout: number) {
    this.details = details;
    this.#signer = signer;
    this.#timeout = timeout;
    this.#certificates = [signer.certificate, ...(signer.certificateChain ?? [])].flatMap(readCertificates);
    checkCanSign(this.#certificates[0], this.#time);
    const certificateBytes = sumOf(this.#certificates, ({ whole }) => whole.length);
    this.#room = certificateBytes + ROOM_FOR_SIGNATURE + (details.timestampUrl ? ROOM_FOR_TIMESTAMP : 0);
  }

  get signerName(): string | undefined {
    return this.#certificates[0].commonName;
  }

  /** Adds the dictionary, with blanks that `seal` fills. */
  writeDictionary(file: PdfFile): number {
    const { reason, location, contactInfo } = this.details;
    const texts = {
      M: dateString(this.#time).slice(1, -1),
      Reason: reason,
      Location: location,
      ContactInfo: contactInfo,
    };
    const entries = Object.entries(texts).map(([key, text]) => (text ? `/${key}${file.directString(text)}` : ''));
    // §7.6.2: Contents is the one string that is never encrypted.
    const blanks = `${' '.repeat(BYTE_RANGE_WIDTH)}${CONTENTS_KEY}<${'00'.repeat(this.#room)}>`;
    const id = file.reserve();
    this.#dictionaryOffset = file.addDirect(`${DICTIONARY_START}${blanks}${entries.join('')}>>`, id);
    return id;
  }

  /** Call with all the bytes that leave before the file is finished. */
  cover(chunks: readonly Uint8Array[]): void {
    for (const chunk of chunks) {
      this.#hash.update(chunk);
      this.#hashedLength += chunk.length;
    }
  }

  /** Takes the rest of the finished file, and gives it back with the signature in it. */
  async seal(chunks: readonly Uint8Array[]): Promise<Uint8Array> {
    const rest = concatenate(chunks);
    const before = this.#hashedLength;
    const rangeAt = this.#dictionaryOffset + DICTIONARY_START.length - before;
    const gapStart = rangeAt + BYTE_RANGE_WIDTH + CONTENTS_KEY.length;
    const gapEnd = gapStart + 2 * this.#room + '<>'.length;
    rest.set(latin1(`[0 ${before + gapStart} ${before + gapEnd} ${rest.length - gapEnd}]`), rangeAt);
    this.cover([rest.subarray(0, gapStart), rest.subarray(gapEnd)]);
    const container = await this.#sign(this.#hash.digest());
    if (container.length > this.#room) {
      throw new ScampiError(
        'signing-failed',
        `The signature takes ${container.length} bytes, and has room for ${this.#room}.`,
      );
    }
    rest.set(latin1(byteString(container).slice(0, -1)), gapStart);
    return rest;
  }

  async #sign(digest: Uint8Array): Promise<Uint8Array> {
    const [certificate] = this.#certificates;
    const attributes = signedAttributes(digest, certificate);
    const signature = await this.#callSigner(attributes);
    if (!(await verifies(certificate, signature, attributes))) {
      const form = certificate.keyType === 'RSA' ? 'RSA with PKCS #1 v1.5' : 'ECDSA in DER';
      const message = `The signer's signature does not match its certificate. It must be ${form}, over the SHA-256 hash of the data, with that certificate's key.`;
      throw new ScampiError('invalid-certificate', message);
    }
    const { timestampUrl } = this.details;
    const timestamp = timestampUrl ? await fetchTimestamp(timestampUrl, signature, this.#timeout) : undefined;
    return signedData(this.#certificates, attributes, signature, timestamp);
  }

  async #callSigner(data: Uint8Array): Promise<Uint8Array> {
    try {
      // WebCrypto gives an ArrayBuffer.
      return new Uint8Array(await this.#signer.sign(data.slice(), 'SHA-256'));
    } catch (cause) {
      throw new ScampiError('signing-failed', `The signer failed: ${cause instanceof Error ? cause.message : cause}`, {
        cause,
      });
    }
  }
}
