// ISO 32000-2 §7.11.4 (embedded files) and §14.13 (associated files): https://www.pdfa.org/resource/iso-32000-pdf/
import { ScampiError } from '../core/diagnostics.js';
import { dateString, name, nameTree, reference, references, textEntry } from './file/syntax.js';
import type { Extension } from './writer.js';

/** How an attached file relates to the document (ISO 32000-2 §14.13). */
export type Relationship = 'Source' | 'Data' | 'Alternative' | 'Supplement' | 'Unspecified';

export interface Attachment {
  readonly name: string;
  readonly data: Uint8Array;
  readonly mimeType?: string;
  readonly description?: string;
  readonly relationship?: Relationship;
  readonly modified?: Date;
}

const MEDIA_TYPES = new Map([
  ['csv', 'text/csv'],
  ['html', 'text/html'],
  ['jpeg', 'image/jpeg'],
  ['jpg', 'image/jpeg'],
  ['json', 'application/json'],
  ['pdf', 'application/pdf'],
  ['png', 'image/png'],
  ['txt', 'text/plain'],
  ['xml', 'text/xml'],
]);

/** Embeds files, each associated with the whole document (§7.11.4). */
export function attach(attachments: readonly Attachment[]): Extension {
  const names = new Set<string>();
  for (const attachment of attachments) {
    if (names.has(attachment.name)) {
      throw new ScampiError('invalid-option', `Two attachments are named ${attachment.name}. Rename one of them.`);
    }
    names.add(attachment.name);
  }
  return ({ file, metadata, catalog, nameTrees }) => {
    const ids = attachments.map((attachment) => {
      const { data, description, relationship = 'Unspecified', modified = metadata.creationDate } = attachment;
      const parameters = file.add(`<</Size ${data.length}${modified ? `/ModDate${dateString(modified)}` : ''}>>`);
      const entries = `/Type/EmbeddedFile/Subtype${name(mediaTypeOf(attachment))}/Params ${reference(parameters)}`;
      const stream = reference(file.addStream(entries, data));
      return file.add(
        `<</Type/Filespec${textEntry('F', attachment.name.replace(/[^ -~]/gu, '_'))}${textEntry('UF', attachment.name)}` +
          `${textEntry('Desc', description)}/AFRelationship/${relationship}/EF<</F ${stream}/UF ${stream}>>>>`,
      );
    });
    nameTrees.push(`/EmbeddedFiles${nameTree(attachments.map((each, index) => [each.name, reference(ids[index])]))}`);
    catalog.push(`/AF${references(ids)}`);
  };
}

function mediaTypeOf(attachment: Attachment): string {
  const extension = attachment.name.slice(attachment.name.lastIndexOf('.') + 1).toLowerCase();
  return attachment.mimeType ?? MEDIA_TYPES.get(extension) ?? 'application/octet-stream';
}
