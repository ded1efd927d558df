// Makes one PDF of a job's objects.

import { type Sheet, writeSheets } from '../../convert/assemble.js';
import type { Size } from '../../core/geometry.js';
import { sumOf } from '../../core/numbers.js';
import type { Canvas } from '../../graphics/canvas.js';
import { colorFunctionMatrix } from '../../graphics/effects/color-matrix.js';
import { recoloring } from '../../graphics/effects/recolor.js';
import { nodeHost } from '../../node/host.js';
import { collect } from '../../node/html-to-pdf.js';
import { Access } from './access.js';
import { readCookieJar } from './cookies.js';
import { anchorIn } from './links.js';
import type { Log } from './log.js';
import { odooRecordOf } from './odoo.js';
import { flattened, outlineOf, outlineXml } from './outline.js';
import { type JobContext, layOutObjects, type Part } from './parts.js';
import type { FileSettings, Job, PdfObject } from './settings.js';
import { variablesAt } from './variables.js';

export interface Printed {
  readonly pdf: Uint8Array;
  /** What `--dump-outline` writes. */
  readonly outlineXml: string;
}

export async function print({ file, objects }: Job, log: Log, stdin: JobContext['stdin']): Promise<Printed> {
  const jar = readCookieJar(file.cookieJar);
  const accesses: Access[] = [];
  const accessFor = ({ settings }: PdfObject): Access => accesses[accesses.push(new Access(settings, jar)) - 1];
  try {
    const now = nodeHost.defaultDate() ?? new Date();
    const parts = await layOutObjects(objects, { file, paper: paperOf(file), now, log, stdin, accessFor });
    const title = file.title || parts.find(({ kind, document }) => kind !== 'toc' && document.title)?.document.title;
    const sheets = copiesOf(await sheetsOf(parts, file, title ?? ''), file);
    // Odoo splits a file of several records by its outline, in a way that fails on any but wkhtmltopdf's own.
    // Its records count from 0, so only a second one makes this true.
    const isSplitByOdoo = parts.some(({ input }) => odooRecordOf(input));
    const headings = file.outline && !isSplitByOdoo ? parts.flatMap((part) => part.headings) : [];
    const options = { metadata: { title }, forms: parts.some(({ settings }) => settings.forms) };
    const pdf = await collect(writeSheets(sheets, outlineOf(headings, file.outlineDepth), options, nodeHost));
    const items = parts.map(({ document, firstPage, headings: children }, index) => ({
      title: document.title ?? '',
      pageIndex: firstPage - 1,
      y: 0,
      anchor: anchorIn(index, ''),
      children,
    }));
    return { pdf, outlineXml: outlineXml(items, file.pageOffset) };
  } finally {
    for (const access of accesses) access.close();
  }
}

function paperOf(file: FileSettings): Size {
  const { width, height } = file.width && file.height ? { width: file.width, height: file.height } : file.paper;
  return file.landscape ? { width: height, height: width } : { width, height };
}

async function sheetsOf(parts: readonly Part[], file: FileSettings, fileTitle: string): Promise<Sheet[]> {
  const total = sumOf(parts, ({ document }) => document.pages.length);
  const whole = { total, offset: file.pageOffset, fileTitle, outline: parts.flatMap(({ headings }) => headings) };
  const grey = file.grayscale ? recoloring([colorFunctionMatrix('grayscale', 1)]) : undefined;
  const sheets: Sheet[] = [];
  for (const [partIndex, { document, input, bands, margin, constants, ...part }] of parts.entries()) {
    const headings = flattened(part.headings);
    const own = { input, title: document.title ?? '', totalOfInput: document.pages.length };
    for (const [indexInInput, size] of document.pages.entries()) {
      const index = sheets.length;
      const variables = variablesAt({ ...whole, ...own, index, indexInInput }, constants);
      const drawings = await Promise.all(
        [...bands.header, ...bands.footer].map((band) =>
          band.drawingFor(variables, margin, file.margin.top !== undefined),
        ),
      );
      const draw = (canvas: Canvas): void => {
        if (indexInInput === 0) canvas.anchor(anchorIn(partIndex, ''), 0, 0);
        for (const { pageIndex, anchor, y } of headings) if (pageIndex === index) canvas.anchor(anchor, 0, y);
        document.draw(indexInInput, canvas);
        for (const drawBand of drawings) drawBand(canvas);
      };
      sheets.push({ size, draw: grey?.(draw) ?? draw });
    }
  }
  return sheets;
}

function copiesOf(sheets: readonly Sheet[], { copies, collate }: FileSettings): Sheet[] {
  if (collate) return Array<readonly Sheet[]>(copies).fill(sheets).flat();
  return sheets.flatMap((sheet) => Array<Sheet>(copies).fill(sheet));
}
