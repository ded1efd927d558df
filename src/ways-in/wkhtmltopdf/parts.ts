// Lays out the objects of a job, each with the margins that its header and footer need.
import type { LaidOutDocument } from '../../convert/assemble.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { Edges, Size } from '../../core/geometry.js';
import type { HtmlDocument } from '../../html/element.js';
import type { Access } from './access.js';
import { type Band, bandsOn, type Side } from './bands.js';
import { linkInputs, linkScopeOf } from './links.js';
import type { Log } from './log.js';
import { odooRecordOf, trustOdooServer } from './odoo.js';
import { contentsHtml, type Heading, headingsOf } from './outline.js';
import { DEFAULT_MARGIN, type FileSettings, type PdfObject } from './settings.js';
import { layOutSource, type ObjectContext, readSource, type Source, sourceOf } from './source.js';
import { constantsOf, type Variables, variablesAt } from './variables.js';

/** A table of contents moves the pages that it lists. Its length nearly always settles in the second pass. */
const MOST_PASSES = 5;
/** The margins leave the body at least this much of the paper, in pixels. */
const LEAST_BODY = 16;

export interface JobContext {
  readonly file: FileSettings;
  readonly paper: Size;
  readonly now: Date;
  readonly log: Log;
  readonly stdin: AsyncIterable<Uint8Array>;
  accessFor(object: PdfObject): Access;
}

interface Prepared extends PdfObject, ObjectContext {
  /** Undefined for a table of contents. */
  readonly source: Source | undefined;
  readonly bands: Readonly<Record<Side, readonly Band[]>>;
  readonly margin: Edges;
  readonly constants: Variables;
}

/** An object, laid out. */
export interface Part extends Prepared {
  readonly document: LaidOutDocument;
  /** The index of its first page in the file. */
  readonly firstPage: number;
  readonly headings: readonly Heading[];
}

export async function layOutObjects(objects: readonly PdfObject[], job: JobContext): Promise<Part[]> {
  const prepared: Prepared[] = [];
  for (const object of objects) prepared.push(...(await prepare(object, job)));
  if (prepared.length === 0) throw new ScampiError('file-error', 'No input could be loaded.');

  const addresses = prepared.map(({ source }) => source?.address);
  const layOut = (index: number, listed: readonly Heading[]): Promise<LaidOutDocument> => {
    const part = prepared[index];
    const { settings, margin } = part;
    const source = part.source ?? sourceOf('<toc>', contentsHtml(listed, settings.toc, job.file.pageOffset));
    const edit = (document: HtmlDocument): void => {
      if (odooRecordOf(part.input) !== undefined) trustOdooServer(document, part.access);
      linkInputs(document, index, addresses);
    };
    const links = linkScopeOf(index, part.source ? settings : { ...settings, internalLinks: true });
    return layOutSource(source, { ...job.paper, margin }, part, { edit, links });
  };

  const documents: LaidOutDocument[] = [];
  for (const index of prepared.keys()) documents.push(await layOut(index, []));
  let parts = inOrder(prepared, documents);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = parts;
    const listed = parts.flatMap(({ headings }) => headings);
    for (const [index, { kind }] of parts.entries()) if (kind === 'toc') documents[index] = await layOut(index, listed);
    parts = inOrder(prepared, documents);
    if (parts.every(({ firstPage }, index) => firstPage === before[index].firstPage)) break;
  }
  return parts;
}

function inOrder(prepared: readonly Prepared[], documents: readonly LaidOutDocument[]): Part[] {
  let pageCount = 0;
  return prepared.map((part, index) => {
    const [document, firstPage] = [documents[index], pageCount];
    pageCount += document.pages.length;
    const headings = part.settings.inOutline ? headingsOf(document.outline, `heading-${index}`, firstPage) : [];
    return { ...part, document, firstPage, headings };
  });
}

/** Returns an empty list for an input that cannot be loaded and may be skipped. */
async function prepare(object: PdfObject, job: JobContext): Promise<Prepared[]> {
  const { settings, input } = object;
  const { file, paper, log } = job;
  const access = job.accessFor(object);
  const read = (name: string): Promise<Source> => readSource(name, access, job.stdin);
  let source: Source | undefined;
  try {
    source = object.kind === 'toc' ? undefined : await read(input);
  } catch (error) {
    if (!(error instanceof ScampiError) || error.code !== 'file-error' || settings.onLoadError === 'abort') throw error;
    log.warning({ code: 'resource-failed', message: `${error.message} It is left out.` });
    return [];
  }

  const { left, right } = file.margin;
  const links = linkScopeOf('band', settings);
  const setup = { settings, access, log, paper, sides: { left, right }, links, odooRecord: odooRecordOf(input) };
  const bands = { header: await bandsOn('header', setup, read), footer: await bandsOn('footer', setup, read) };
  const constants = constantsOf(job.now, settings.replacements);
  const sample = sampleVariables(input, constants);
  const marginFor = async (side: Side, given: number | undefined): Promise<number> => {
    const needed = await Promise.all(bands[side].map((band) => band.marginFor(given, sample)));
    return needed.length > 0 ? Math.max(...needed) : (given ?? DEFAULT_MARGIN);
  };
  const [top, bottom] = [await marginFor('header', file.margin.top), await marginFor('footer', file.margin.bottom)];
  if (Math.min(paper.width - left - right, paper.height - top - bottom) < LEAST_BODY)
    throw new ScampiError('cannot-fit', 'The margins, with the header and the footer, leave no room on the paper.');
  return [{ ...object, access, log, source, bands, constants, margin: { top, right, bottom, left } }];
}

/** The margins are settled before any page is known. No value is empty, so that each line has its height. */
function sampleVariables(input: string, constants: Variables): Variables {
  const numbers = { index: 0, total: 1, offset: 0, indexInInput: 0, totalOfInput: 1 };
  const variables = variablesAt({ ...numbers, input, title: '', fileTitle: '', outline: [] }, constants);
  return new Map([...variables].map(([name, value]) => [name, value || constants.has(name) ? value : 'x']));
}
