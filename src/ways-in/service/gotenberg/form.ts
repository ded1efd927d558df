import type { IncomingHttpHeaders } from 'node:http';
import { Busboy, type BusboyHeaders } from '@fastify/busboy';
import { badRequest } from '../refusal.js';

/** Parts cost the main thread far more time than their bytes do. */
const MOST_PARTS = 2000;

export interface FormFile {
  readonly field: string;
  /** Without any folder, as Gotenberg stores it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Form {
  /** As in Gotenberg, the first value of a field counts, and an empty value counts as not given. */
  readonly fields: ReadonlyMap<string, string>;
  readonly files: readonly FormFile[];
}

/** Reads `multipart/form-data`. */
export async function parseForm(body: Buffer, headers: IncomingHttpHeaders): Promise<Form> {
  const fields = new Map<string, string>();
  const parts: { field: string; name: string; chunks: Buffer[] }[] = [];
  try {
    await new Promise<void>((resolve, reject) => {
      const parser = new Busboy({
        headers: headers as BusboyHeaders,
        limits: { parts: MOST_PARTS, fieldSize: Infinity },
        isPartAFile: (_field, _type, name) => Boolean(name),
      });
      parser.on('field', (name, value) => {
        if (value !== '' && !fields.has(name)) fields.set(name, value);
      });
      parser.on('file', (field, stream, name) => {
        const chunks: Buffer[] = [];
        parts.push({ field, name: name.normalize(), chunks });
        stream.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      });
      parser.on('partsLimit', () => reject(new Error(`it has more than ${MOST_PARTS} parts`)));
      parser.on('error', reject).on('finish', resolve).end(body);
    });
  } catch (error) {
    throw badRequest(`The form cannot be read: ${(error as Error).message}.`);
  }
  // Each file gets memory of its own, since a message to a thread copies all that lies under a view.
  return {
    fields,
    files: parts.map(({ chunks, ...file }) => ({ ...file, bytes: new Uint8Array(Buffer.concat(chunks)) })),
  };
}
