// The road from HTML to pages. Writing a PDF and inspecting a layout both start here.
import { Audit } from '../../audit/audit.js';
import { FlowContext } from '../../flow/index.js';
import type { Picture } from '../../graphics/picture.js';
import { documentMetadata } from '../../html/metadata.js';
import type { Overlay, Page } from '../../pages/page.js';
import { type PageOptions, viewportOf } from '../../pages/page-geometry.js';
import { type PagingSetup, paginate } from '../../pages/paginate.js';
import type { Effects } from '../../paint/effects/effects.js';
import type { PdfMetadata } from '../../pdf/metadata.js';
import type { Conversion } from './conversion.js';
import { furnitureBoxes, loadFurniture, withReferencesOf } from './furniture.js';
import { addFonts, type PreparedDocument, prepareBoxes, prepareDocument } from './prepare-document.js';

export interface Layout {
  readonly prepared: PreparedDocument;
  /** The header, the footer and the watermark, by the names of their options. */
  readonly furniture: ReadonlyMap<string, PreparedDocument>;
  readonly metadata: PdfMetadata;
  /** The pictures of the document, its header and its footer. */
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly effects: Effects | undefined;
  /** The pages and their late overlays. Each is laid out when it is asked for. */
  readonly parts: Iterable<Page | Overlay | undefined>;
}

export async function layOut(html: string | Uint8Array, conversion: Conversion): Promise<Layout> {
  const { settings, host, fonts, warn, poll } = conversion;
  const { shrinkToFit, limits, landscape, margin, paper, scale, headerLayout } = settings;
  const page: PageOptions = { size: settings.pageSize, landscape, margin, paper, scale, headerLayout };
  await addFonts(conversion);
  const main = await prepareDocument(html, viewportOf(page), conversion, page);
  const { document } = main;
  const metadata = { creationDate: host.defaultDate(), ...documentMetadata(document), ...settings.metadata };
  const furniture = await loadFurniture(main, page, metadata, conversion);
  const pictures = new Map([main, ...furniture.values()].flatMap((each) => [...each.pictures]));
  const effects = [...furniture.values()].reduce(
    (all, { effects }) => (all && effects ? all.with(effects) : (all ?? effects)),
    main.effects,
  );
  const start: StartPaging = async (styled, changes) => {
    for (const [url, picture] of styled.pictures) if (!pictures.has(url)) pictures.set(url, picture);
    const prepared = await withReferencesOf(furniture.values(), styled);
    const { tree, pageStyles } = prepared;
    const context = new FlowContext({ fonts, warn, mode: document.mode, limits, poll });
    const setup = {
      context,
      pageStyles,
      page,
      shrinkToFit,
      pictures,
      furniture: furnitureBoxes(furniture, conversion),
      limits,
    };
    return { prepared, parts: paginate(tree, { ...setup, ...changes }) };
  };
  const followsViewport = main.styled.usesViewport || main.styled.usesContainerSizes;
  const { prepared, parts } = await (followsViewport ? inRealViewport(main, start, conversion) : start(main));
  const furnitureRoots = [...furniture.values()].map(({ tree }) => tree.root);
  const audit = new Audit(conversion, prepared.tree.root, furnitureRoots);
  return { prepared, furniture, metadata, pictures, effects, parts: audit.watch(parts) };
}

type StartPaging = (
  document: PreparedDocument,
  changes?: Partial<PagingSetup>,
) => Promise<{ readonly prepared: PreparedDocument; readonly parts: ReturnType<typeof paginate> }>;

/**
 * A header, a page name or scaling may change the first page's area, and only layout can tell. So the first page is laid
 * out now, and if its area is not what the styles assumed, they are computed once more.
 */
async function inRealViewport(
  main: PreparedDocument,
  start: StartPaging,
  conversion: Conversion,
): Promise<Pick<Layout, 'prepared' | 'parts'>> {
  const { prepared, parts } = await start(main, { viewport: main.viewport });
  for (;;) {
    const { done, value } = parts.next();
    if (!done && value) return { prepared, parts: startingWith(value, parts) };
    if (done && !value) return { prepared, parts };
    if (done && value) {
      const styling = await main.inViewport(value.viewport);
      const refitted = await (main.styled.usesContainerSizes
        ? prepareBoxes(styling, conversion)
        : main.rebuilt(styling));
      return start(refitted, { firstScaling: value.firstScaling });
    }
    await conversion.checkpoint();
  }
}

function* startingWith<Part>(first: Part, rest: Iterable<Part>): Generator<Part> {
  yield first;
  yield* rest;
}
