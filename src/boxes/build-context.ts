import type { Warn } from '../core/diagnostics.js';
import type { Limits, Poll } from '../core/limits.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { StyledDocument } from '../css/styled-document.js';
import type { LinkTarget } from '../graphics/canvas.js';
import type { Picture } from '../graphics/picture.js';
import type { Element } from '../html/element.js';
import { baseUrlOf } from '../html/links.js';
import type { FontSet } from '../text/font-set.js';
import type { ElementBookmark } from './bookmarks.js';
import type { Box, TableBox } from './box.js';
import type { RawItem } from './content.js';
import type { FillableFields } from './embedded/fillable-fields.js';
import { Counters } from './generated/counters.js';
import { PagingNotes } from './paged/paging-notes.js';
import { CarriedSums } from './sums/carried-sums.js';

export interface BoxEnvironment {
  /** Keyed by the URLs that `pictureUrls` returned. A picture that failed to load is absent. */
  readonly pictures: ReadonlyMap<string, Picture>;
  svgPicture(element: Element): Picture;
  /** Given if the document has an element that `isBarcode`. */
  readonly barcodePicture?: (element: Element) => Picture;
  /** They size an initial letter. Without them, the letter stays as it is. */
  readonly fonts?: FontSet;
  readonly warn: Warn;
  readonly limits?: Limits;
  readonly poll?: Poll;
  /** The styles of the pages and their margin boxes. */
  readonly pageStyles?: readonly ComputedStyle[];
  /** The document is a header or a footer of another. */
  readonly isFurniture?: boolean;
  /** Whether to collect bookmarks. */
  readonly outline?: boolean;
  /** The id of the element that shows the signature. */
  readonly signatureId?: string;
  /** Given if controls become fields that can be filled. */
  readonly fields?: FillableFields;
}

/** What an element needs to know of the boxes around it. */
export interface Surroundings {
  /** The link of the inline box that the walk is in. The boxes inside need it too, as they can reach past it. */
  readonly inlineLink: LinkTarget | undefined;
  /** The walk is inside a box that takes its fixed boxes along: a transformed one, or one that repeats. */
  readonly isFixedContained: boolean;
  /** The opacity of the boxes between here and the containing block of an absolute box, which is painted outside them. */
  readonly opacityInContainingBlock: number;
  /** The number of enclosing boxes, counting anonymous table parts. Layout recurses through them all, so it is limited. */
  readonly depth: number;
  readonly parentDisplay: ComputedStyle['display'];
}

/** What one walk of the tree carries from element to element. */
export class BuildContext {
  readonly baseUrl: string | undefined;
  readonly counters = new Counters();
  readonly sums: CarriedSums;
  readonly fixed: Box[] = [];
  readonly longTables = new Set<TableBox>();
  readonly paging: PagingNotes;
  readonly bookmarks: ElementBookmark[] = [];
  /** The styles of the root and the body, without the background and overflow that moved to the page, and of a `foreignObject`. */
  readonly replacedStyles = new Map<Element, ComputedStyle>();
  /** A bullet for each style of marker, shared by all the items that have it. */
  readonly bullets = new Map<ComputedStyle, Box>();
  surroundings: Surroundings = {
    inlineLink: undefined,
    isFixedContained: false,
    opacityInContainingBlock: 1,
    depth: 0,
    parentDisplay: 'block',
  };
  /** Inside a part that repeats, the boxes that go to its end. */
  partEnd: RawItem[] | undefined = undefined;
  quoteDepth = 0;
  treeOrder = 0;

  constructor(
    readonly styled: StyledDocument,
    readonly environment: BoxEnvironment,
  ) {
    this.baseUrl = baseUrlOf(styled.document);
    this.paging = new PagingNotes(styled, environment.pageStyles ?? []);
    this.sums = new CarriedSums(styled, environment.warn);
  }
}
