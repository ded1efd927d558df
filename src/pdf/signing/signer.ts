/** Signs with a key that Scampi never sees, such as one in a key service or on a smart card. */
export interface Signer {
  /** The key's X.509 certificate, in DER or PEM. A PEM text may go on with the chain. */
  readonly certificate: Uint8Array | string;
  /** The certificates of its issuers. */
  readonly certificateChain?: readonly (Uint8Array | string)[];
  /** Hashes `data` and signs it: with PKCS #1 v1.5 for an RSA key, or with ECDSA, giving DER. */
  sign(data: Uint8Array, hash: 'SHA-256'): Uint8Array | Promise<Uint8Array>;
}
