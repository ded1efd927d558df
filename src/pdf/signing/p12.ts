// PKCS #12 files, opened by @libpdf/core: https://www.rfc-editor.org/rfc/rfc7292
import type { P12Signer } from '@libpdf/core';
import { ScampiError } from '../../core/diagnostics.js';
import { readCertificates, verifies } from './certificate.js';
import type { Signer } from './signer.js';

/** The installed package. The part of it that the build copies in has no cryptography. */
export const P12_PACKAGE = '@libpdf/core';

export interface P12Library {
  readonly P12Signer: typeof P12Signer;
}

/** `subject` names the file in messages. */
export async function openP12(
  library: P12Library,
  bytes: Uint8Array,
  password: string,
  subject: string,
): Promise<Signer> {
  const opened = await library.P12Signer.create(new Uint8Array(bytes), password).catch((error: Error) => {
    const problem = /password|integrity/i.test(error.message)
      ? `The password of ${subject} is ${password ? 'wrong' : 'missing'}.`
      : `Cannot take a key and its certificate from ${subject}, which must be PKCS #12 (.p12 or .pfx). ${error.message}`;
    throw new ScampiError('invalid-certificate', problem);
  });
  const sign = (data: Uint8Array): Promise<Uint8Array> => opened.sign(data, 'SHA-256');
  // The library takes the first certificate for the key's, but a file may list them in any order.
  const all = [opened.certificate, ...(opened.certificateChain ?? [])];
  const probe = new Uint8Array(1);
  const signature = await sign(probe);
  for (const certificate of all) {
    if (!(await verifies(readCertificates(certificate)[0], signature, probe))) continue;
    return { certificate, certificateChain: all.filter((other) => other !== certificate), sign };
  }
  throw new ScampiError('invalid-certificate', `No certificate in ${subject} belongs to its key.`);
}
