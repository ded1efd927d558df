import { ScampiError } from '../core/diagnostics.js';
import type { PdfaLevel } from './archive/pdfa.js';
import type { Locate } from './archive/pdfua.js';
import type { Attachment } from './attachments.js';
import type { Encryption } from './encryption.js';
import type { Signature } from './signing/signature.js';
import { type Extension, PdfWriter, type WriterOptions } from './writer.js';

/** What a PDF may have beyond its pages. */
export interface PdfFeatures {
  readonly encrypt?: Encryption;
  readonly attachments?: readonly Attachment[];
  readonly pdfa?: PdfaLevel;
  readonly outputProfile?: Uint8Array;
  /** Asks for PDF/UA. `locate` finds the lines for its error. */
  readonly pdfua?: { readonly locate: Locate };
  readonly facturX?: { readonly xml: Uint8Array };
  readonly tagged?: boolean;
  readonly forms?: boolean;
  readonly signature?: Signature;
}

/** Makes a writer with these features. The code of each is loaded only if it is asked for. */
export async function openWriter(options: WriterOptions, features: PdfFeatures): Promise<PdfWriter> {
  const { encrypt, facturX, tagged } = features;
  const level = archiveLevel(features);
  const invoice =
    facturX && (await import('./archive/factur-x.js')).facturXParts(facturX.xml, options.metadata.creationDate);
  const attachments = [...(invoice ? [invoice.attachment] : []), ...(features.attachments ?? [])];
  const pdfa = level && (await import('./archive/pdfa.js'));
  const extensions: Extension[] = [];
  if (attachments.length > 0) extensions.push((await import('./attachments.js')).attach(attachments));
  if (pdfa) extensions.push(pdfa.addOutputIntent(features.outputProfile));
  let conformance = level && pdfa?.pdfaConformance(level, options.metadata, features.outputProfile);
  let xmp = pdfa ? [pdfa.pdfaIdentification(level), ...(invoice?.xmp ?? [])] : [];
  if (features.pdfua) {
    const { pdfuaConformance, withPdfuaIdentification } = await import('./archive/pdfua.js');
    conformance = pdfuaConformance(options.metadata, features.pdfua.locate, conformance);
    xmp = withPdfuaIdentification(xmp, level !== undefined);
  }
  if (xmp.length > 0) extensions.push((await import('./archive/xmp.js')).addXmp(xmp));
  return new PdfWriter(options, {
    extensions,
    signature: features.signature,
    AcroForm: features.forms || features.signature ? (await import('./forms/acro-form.js')).AcroForm : undefined,
    conformance,
    cipher: encrypt && (await import('./encryption.js')).createCipher(encrypt),
    StructureTree: tagged ? (await import('./tagging/structure-tree.js')).StructureTree : undefined,
  });
}

/** The level of PDF/A that the features ask for. Throws if some of them cannot go with it. */
function archiveLevel({ pdfa, facturX, encrypt, attachments }: PdfFeatures): PdfaLevel | undefined {
  const level = pdfa ?? (facturX && '3b');
  const refuse = (message: string): never => {
    throw new ScampiError('not-archivable', message);
  };
  if (level && encrypt) refuse(`PDF/A forbids encryption. Leave out either encrypt or ${pdfa ? 'pdfa' : 'facturX'}.`);
  if (level?.[0] === '2' && facturX)
    refuse(`A Factur-X invoice is PDF/A-3${level[1]}. Set pdfa to '3${level[1]}', or leave it out.`);
  if (level?.[0] === '2' && attachments?.length) {
    refuse(
      `PDF/A-${level} takes only attachments that are PDF/A themselves, which cannot be checked. Set pdfa to '3${level[1]}'.`,
    );
  }
  return level;
}
