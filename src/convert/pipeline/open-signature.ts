import { ScampiError } from '../../core/diagnostics.js';
import { openP12, P12_PACKAGE, type P12Library } from '../../pdf/signing/p12.js';
import { Signature } from '../../pdf/signing/signature.js';
import type { Signer } from '../../pdf/signing/signer.js';
import type { PathOrBytes } from '../options/checks.js';
import type { SignSettings } from '../options/sign-options.js';
import type { Conversion } from './conversion.js';

/** Opens the key and checks its certificate, so that a bad one fails before any bytes leave. */
export async function openSignature(settings: SignSettings, conversion: Conversion): Promise<Signature> {
  const { p12, password = '', signer, ...details } = settings;
  const key = signer ?? (await conversion.waitFor(signerOf(p12 as PathOrBytes, password, conversion)));
  return new Signature(key, details, conversion.settings.fetchTimeout);
}

async function signerOf(p12: PathOrBytes, password: string, conversion: Conversion): Promise<Signer> {
  const bytes = conversion.bytesOf(p12);
  const library = await conversion.host.importPeer?.(P12_PACKAGE).catch((cause) => {
    const message = `sign.p12 needs one more package. Run: npm install ${P12_PACKAGE}`;
    throw new ScampiError('invalid-option', message, { cause });
  });
  if (library) return openP12(library as P12Library, bytes, password, typeof p12 === 'string' ? p12 : 'sign.p12');
  const message = `scampi-pdf/web cannot open sign.p12. Give sign.signer, such as a P12Signer of ${P12_PACKAGE}.`;
  throw new ScampiError('invalid-option', message);
}
