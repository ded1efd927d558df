// Styles may depend on the sizes of containers, and those depend on styles. So the document is laid out on one endless
// page, and styled again with the sizes found there, until they stay the same.
// https://drafts.csswg.org/css-conditional-5/#container-queries
import type { Box } from '../../boxes/box.js';
import type { Size } from '../../core/geometry.js';
import type { ContainerSizes } from '../../css/cascade/query-containers.js';
import { containsSize, containsWidth } from '../../css/containment.js';
import {
  childItem,
  EPSILON,
  FlowContext,
  type Frame,
  groupFrame,
  horizontal,
  measureBox,
  pageNameAt,
  spaceIn,
  vertical,
  walkFrames,
} from '../../flow/index.js';
import type { Element } from '../../html/element.js';
import { placePositioned } from '../../pages/body/positioned-boxes.js';
import type { Conversion } from './conversion.js';
import type { PreparedDocument } from './prepare-document.js';
import type { Styling } from './styling.js';

/** A container's size does not depend on its content, so each round settles at least one level of nested ones. */
const MOST_ROUNDS = 12;

export async function settleContainers(
  first: PreparedDocument,
  prepare: (styling: Styling) => Promise<PreparedDocument>,
  conversion: Conversion,
): Promise<PreparedDocument> {
  let prepared = first;
  for (let round = 1; ; round++) {
    const sizes = measureContainers(prepared, conversion);
    const moved = [...sizes].find(([element, size]) => !isSame(size, prepared.containerSizes?.get(element)))?.[0];
    if (!moved) return prepared;
    if (round > MOST_ROUNDS) {
      conversion.warn(
        'unsupported-css',
        'The size of a container does not settle, so its @container rules may be wrong.',
        {
          origin: moved,
          hint: 'Give the container a width, or nest fewer containers.',
        },
      );
      return prepared;
    }
    prepared = await prepare(await prepared.inContainers(sizes));
  }
}

function isSame(size: Size, other: Size | undefined): boolean {
  return other !== undefined && Math.abs(size.width - other.width) + Math.abs(size.height - other.height) < EPSILON;
}

/** Pages of another name may have another size, so each container is measured at the size of its own. */
function measureContainers(prepared: PreparedDocument, { fonts, settings, poll }: Conversion): ContainerSizes {
  const { tree, styled, styles, document, viewport } = prepared;
  const sizes = new Map<Element, Size>();
  if (!tree.root) return sizes;
  // The real layout gives the warnings.
  const context = new FlowContext({ fonts, warn: () => {}, mode: document.mode, limits: settings.limits, poll });
  const firstName = pageNameAt('first', tree.root);
  const names = new Set(styles.filter(({ containerType }) => containerType !== 'normal').map(({ page }) => page));
  for (const name of names) {
    const area = prepared.areaOfPage(name);
    // The viewport is the first page's area, as it is after scaling and beside a header.
    const isLikeFirst = isSame(area, prepared.areaOfPage(firstName));
    forEachFrame(tree.root, isLikeFirst ? viewport : area, context, (frame) => {
      const { box } = frame;
      if (!box?.origin || box.kind === 'inline' || box.style.containerType === 'normal' || box.style.page !== name)
        return;
      // A pseudo-element has the origin of its element, whose frame comes first.
      const element = box.origin as Element;
      const isOwn = !sizes.has(element) && styled.stylesOf(element)?.style.containerType === box.style.containerType;
      if (!isOwn || !containsWidth(box.style)) return;
      const width = frame.width - horizontal(frame.border) - horizontal(frame.padding);
      const height = containsSize(box.style) ? frame.height - vertical(frame.border) - vertical(frame.padding) : 0;
      sizes.set(element, { width: width / box.style.effectiveZoom, height: height / box.style.effectiveZoom });
    });
  }
  return sizes;
}

/** Lays a box out whole. The footnotes, page floats and running elements in it are each given the whole width. */
function forEachFrame(box: Box, area: Size, context: FlowContext, visit: (frame: Frame) => void): void {
  const own = measureBox(box, spaceIn(context, area.width, area.height));
  const page = placePositioned(groupFrame(area.width, area.height, [childItem(own, 0, 0, 'block')]), context);
  walkFrames(page, true, {
    enter(frame) {
      visit(frame);
      return true;
    },
    leaf(item) {
      if (item.kind === 'placeholder') forEachFrame(item.box, area, context, visit);
    },
  });
}
