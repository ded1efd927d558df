import type { BoxTree } from '../boxes/box-tree.js';
import { checkLimit, type Limits } from '../core/limits.js';
import type { PageIdentity, PageStyles } from '../css/cascade/page-styles.js';
import { pageNameAt } from '../flow/breaks.js';
import type { FlowContext } from '../flow/context.js';
import type { Page } from './page.js';
import { type BodyStart, DOCUMENT_START, layoutBody } from './page-body.js';
import { areaSize, type PageOptions, pageGeometry } from './page-geometry.js';

export interface PagingSetup {
  readonly context: FlowContext;
  readonly pageStyles: (page: PageIdentity) => PageStyles;
  readonly page: PageOptions;
  readonly shrinkToFit: boolean;
  readonly limits: Limits;
}

/** Gives the pages one by one, each laid out only when it is asked for. */
export function* paginate(tree: BoxTree, setup: PagingSetup): Generator<Page> {
  const { context, limits } = setup;
  let name = tree.root ? pageNameAt('first', tree.root) : '';
  let start: BodyStart | undefined = DOCUMENT_START;
  for (let number = 1; start; number++) {
    checkLimit(limits, 'pages', number, 'The document');
    const side = number % 2 === 1 ? 'right' : 'left';
    const { style } = setup.pageStyles({ name, number, first: number === 1, last: false, blank: false, side });
    const geometry = pageGeometry(setup.page, style);
    const size = areaSize(geometry);
    const body = layoutBody(tree, start, size, context);
    context.endPage();
    const area = { x: geometry.margin.left, y: geometry.margin.top, ...size };
    yield {
      width: geometry.width,
      height: geometry.height,
      area,
      scale: 1,
      canvasStyle: tree.canvasStyle,
      body: body.frame,
    };
    start = body.next;
    name = body.forcedBreak?.page ?? name;
  }
}
