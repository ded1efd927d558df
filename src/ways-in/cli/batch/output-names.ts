import { isRecord } from '../../../convert/options/checks.js';
import { ScampiError } from '../../../core/diagnostics.js';
import { didYouMean } from '../../../core/did-you-mean.js';
import { UsageError } from '../call.js';

const FIELD = /\{\{\s*\[?([^{}]+?)\]?\s*\}\}/g;
/** Separators, and what some file system forbids. */
const UNSAFE = /[/\\:*?"<>|\p{Cc}]/gu;
/** Dots alone lead to other folders, and Windows keeps these names for devices. */
const UNSAFE_NAME = /^[. ]*$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A pattern such as `out/{{id}}.pdf`. Whatever the data holds, its paths stay below the pattern's fixed folder. */
export class NamePattern {
  readonly fields: readonly string[];
  readonly #parts: readonly string[];

  constructor(pattern: string) {
    this.fields = [...pattern.matchAll(FIELD)].map(([, field]) => field);
    if (this.fields.length === 0)
      throw new UsageError("With --data, --out must name a field of each record, as in 'out/{{id}}.pdf'.");
    this.#parts = pattern.split(process.platform === 'win32' ? /[/\\]/ : '/');
  }

  pathFor(data: object): string {
    const fill = (part: string): string => {
      const name = part.replace(FIELD, (_, field) => fieldText(data, field).replace(UNSAFE, '_'));
      if (name === part || !UNSAFE_NAME.test(name)) return name;
      throw new ScampiError('invalid-input', `'${name}' cannot be the name of a file or folder.`);
    };
    return this.#parts.map(fill).join('/');
  }
}

function fieldText(data: object, field: string): string {
  const own = (from: unknown, key: string): unknown =>
    isRecord(from) && Object.hasOwn(from, key) ? from[key] : undefined;
  const value = own(data, field) ?? field.split('.').reduce(own, data);
  const text = typeof value === 'object' || value === undefined ? '' : String(value).trim();
  if (text !== '') return text;
  const advice = value === undefined && !(field in data) ? didYouMean(field, Object.keys(data)) : '';
  throw new ScampiError('invalid-input', `The record has no ${field} to name its file by.${advice}`);
}
