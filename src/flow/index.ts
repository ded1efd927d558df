// The one door to layout. Other folders import from here, and test/architecture.test.ts holds them to that.

// Where pages break.
export { breakBetween, pageNameAt, startingStyles } from './breaking/breaks.js';
export { isPageSized } from './breaking/policy.js';
export { hasColumns } from './columns/column-sizes.js';

// Laying out a box.
export { layoutBox, measureBox } from './dispatch/layout-box.js';

// What layout gives.
export {
  type BackgroundItem,
  type ChildItem,
  childItem,
  type Frame,
  groupFrame,
  type Item,
  makeFrame,
  type PaintPhase,
  type Placeholder,
  type RuleItem,
  Sliced,
  type TextItem,
} from './frames/frame.js';
export { placeholderAt, takePlaceholders } from './frames/placeholders.js';
export { type FrameVisitor, someFrame, walkFrames } from './frames/walk.js';

// Single lines, which `Document` stacks in its own way.
export { breakLine, type Line, type LineStart, PARAGRAPH_START } from './inline/line-breaker.js';
export { fitLine } from './inline/line-fit.js';
export { type LinePlace, lineItems } from './inline/line-items.js';
export { measureParagraph } from './inline/measure.js';
export type { Piece } from './inline/piece.js';
export type { MeasuredParagraph } from './inline/piece-cutter.js';

// What layout takes.
export { type FieldReader, FlowContext } from './model/context.js';
export type { Resume, Stop, StopReason } from './model/resume.js';
export {
  EPSILON,
  type ForcedBreak,
  fits,
  type Laid,
  openArea,
  type Room,
  spaceIn,
} from './model/space.js';

// Positioned boxes, whose containing block may be the page.
export { layoutAbsolute } from './positioned/absolute.js';
export { addAbsolutes, continueAbsolutes, placeChild } from './positioned/containing-block.js';

// Sizes.
export {
  autoMarginShare,
  bordersOf,
  horizontal,
  insetsOf,
  marginsOf,
  paddingOf,
  sumEdges,
  vertical,
} from './sizing/edges.js';
export { contributions } from './sizing/intrinsic.js';
export { isContentKeyword, widthRange } from './sizing/sizes.js';
export { withPauses } from './table/pauses.js';
export { measureAhead } from './table/table-widths.js';
