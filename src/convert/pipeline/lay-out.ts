// The road from HTML to pages. Writing a PDF and inspecting a layout both start here.
import { FlowContext } from '../../flow/index.js';
import type { Picture } from '../../graphics/picture.js';
import { documentMetadata } from '../../html/metadata.js';
import { type PageOptions, viewportOf } from '../../pages/page-geometry.js';
import { paginate } from '../../pages/paginate.js';
import type { PdfMetadata } from '../../pdf/metadata.js';
import type { Conversion } from './conversion.js';
import { loadFurniture } from './furniture.js';
import { addFonts, type PreparedDocument, prepareDocument } from './prepare-document.js';

export interface Layout {
  readonly prepared: PreparedDocument;
  /** The header, the footer and the watermark, by the names of their options. */
  readonly furniture: ReadonlyMap<string, PreparedDocument>;
  readonly metadata: PdfMetadata;
  /** The pictures of the document, its header and its footer. */
  readonly pictures: ReadonlyMap<string, Picture>;
  /** The pages and their late overlays. Each is laid out when it is asked for. */
  readonly parts: ReturnType<typeof paginate>;
}

export async function layOut(html: string | Uint8Array, conversion: Conversion): Promise<Layout> {
  const { settings, host, fonts, warn, poll } = conversion;
  const { shrinkToFit, limits } = settings;
  const page: PageOptions = { size: settings.pageSize, landscape: settings.landscape, margin: settings.margin };
  await addFonts(conversion);
  const prepared = await prepareDocument(html, viewportOf(page), conversion, page);
  const { document, tree, pageStyles } = prepared;
  const metadata = { creationDate: host.defaultDate(), ...documentMetadata(document), ...settings.metadata };
  const furniture = await loadFurniture(prepared, viewportOf(page), metadata, conversion);
  const pictures = new Map([prepared, ...furniture.values()].flatMap((each) => [...each.pictures]));
  const roots = Object.fromEntries([...furniture].map(([option, each]) => [option, each.tree.root]));
  const context = new FlowContext({ fonts, warn, mode: document.mode, limits, poll });
  const parts = paginate(tree, { context, pageStyles, page, shrinkToFit, pictures, furniture: roots, limits });
  return { prepared, furniture, metadata, pictures, parts };
}
