// CSS 2 Appendix E. One walk in tree order sorts what each frame draws into the steps of its stacking context.
// https://drafts.csswg.org/css2/#elaborate-stacking-contexts

import type { PaintedBox, ReplacedBox } from '../boxes/box.js';
import type { Rect } from '../core/geometry.js';
import { multiply3d } from '../core/matrix-3d.js';
import { isAbsolutelyPositioned } from '../css/predicates.js';
import { hasDepth } from '../css/transform-matrix.js';
import type { BackgroundItem, Frame, PaintPhase, RuleItem, TextItem } from '../flow/index.js';
import type { Canvas, Draw, LinkTarget, Paint } from '../graphics/canvas.js';
import { isEmpty, type RoundedRect } from '../graphics/shapes.js';
import { backgroundAsTextFill, paintTableBackground } from './backgrounds.js';
import { paintOutline, paintRule } from './borders.js';
import { type PlacedFrame, shapeOfFrame } from './box-shape.js';
import { clipRect, overflowClip } from './clips.js';
import { hasDecoration, paintDecoration } from './decoration.js';
import { type Clip, type DisplayList, type Drawing, play, subjectsOf } from './display-list.js';
import type { Surroundings } from './environment.js';
import { escapedFrom, type FramesOfEffects, noteEffects, recaptured } from './escaped-boxes.js';
import { composited, filteredAndClipped } from './layer-effects.js';
import { paintReplaced } from './replaced.js';
import { type Tag, tagged } from './tags.js';
import { paintText } from './text.js';
import { traitsOf } from './traits.js';
import {
  isTransformed,
  placedTransform,
  placedTransform3d,
  planeOf,
  type Space,
  sceneOf,
  spaceInside,
  transformed,
} from './transforms.js';

/** The steps of a box that is painted whole: a stacking context, a float, an atomic inline or a positioned box. */
type Steps = readonly [blocks: DisplayList, floats: DisplayList, inlines: DisplayList, outlines: DisplayList];
const [BLOCKS, FLOATS, INLINES, OUTLINES] = [0, 1, 2, 3] as const;

/** A positioned box or a stacking context, which the stacking context around it puts in order. */
interface Layer {
  readonly zIndex: number;
  readonly treeOrder: number;
  /** It has a blend mode, which must see no further than the stacking context around it. */
  readonly blends: boolean;
  readonly list: DisplayList;
}

interface FrameSurroundings extends Surroundings {
  /** Clips for single frames, besides those that their styles ask for. */
  readonly boxClips?: ReadonlyMap<Frame, Rect>;
}

/** What a frame takes over from the frames around it. */
interface Scope extends FrameSurroundings {
  readonly steps: Steps;
  readonly layers: Layer[];
  readonly clip: Clip | undefined;
  /** What shows through transparent text, under `background-clip: text`. */
  readonly textFill: Paint | Draw | undefined;
  /** That of an inline box, whose own rectangle does not cover the pictures and blocks in it. */
  readonly link: LinkTarget | undefined;
  readonly tag: Tag | undefined;
  /** That of the nearest stacking context, if it has perspective or preserves 3D. */
  readonly space: Space | undefined;
  readonly framesOfEffects: FramesOfEffects;
}

interface Placed extends PlacedFrame {
  readonly phase: PaintPhase;
  /** The nearest box around it. */
  readonly container: PaintedBox | undefined;
}

/** Paints a frame and all in it as one stacking context, with its top left corner at `x` and `y`. */
export function paintFrame(
  frame: Frame,
  x: number,
  y: number,
  canvas: Canvas,
  surroundings: FrameSurroundings,
  tag?: Tag,
): void {
  play(displayListOf(frame, x, y, surroundings, tag), canvas);
}

/** The rank, in painting order, of each piece of text and of each frame or table background that draws something. */
export function paintOrder(frame: Frame): ReadonlyMap<object, number> {
  const surroundings = { environment: { pictures: new Map(), tag: undefined }, viewport: undefined };
  return new Map(subjectsOf(displayListOf(frame, 0, 0, surroundings)).map((subject, rank) => [subject, rank]));
}

function displayListOf(frame: Frame, x: number, y: number, surroundings: FrameSurroundings, tag?: Tag): DisplayList {
  const scope: Scope = {
    ...surroundings,
    steps: newSteps(),
    layers: [],
    clip: undefined,
    textFill: undefined,
    link: undefined,
    tag,
    space: undefined,
    framesOfEffects: new Map(),
  };
  visitFrame({ frame, x, y, phase: 'atomic', container: undefined }, scope);
  return stackLayers([], scope);
}

function newSteps(): Steps {
  return [[], [], [], []];
}

function stackLayers(decoration: DisplayList, { steps, layers }: Scope): DisplayList {
  layers.sort((a, b) => a.zIndex - b.zIndex || a.treeOrder - b.treeOrder);
  const below = layers.filter((layer) => layer.zIndex < 0).map((layer) => layer.list);
  const above = layers.slice(below.length).map((layer) => layer.list);
  return [decoration, below, ...steps, above];
}

/** Every frame is entered and left here, once for each place where it stands, in the order of the frame tree. */
function visitFrame(placed: Placed, outer: Scope): void {
  const { box } = placed.frame;
  const { phase } = placed;
  let scope = outer.tag ? { ...outer, tag: outer.tag.enter(placed.frame, phase) } : outer;
  const ownClip = outer.boxClips?.get(placed.frame);
  if (ownClip) scope = clipped(scope, ownClip);
  if (box && traitsOf(box.style).actsOnEscaped) noteEffects(outer.framesOfEffects, placed, box);
  const firstLayer = scope.layers.length;
  if (box && isStackingContext(box, placed.container, scope)) addStackingContext(placed, box, scope);
  else if (box && traitsOf(box.style).positioned) {
    const list = paintedWhole(placed, scope);
    scope.layers.push({ zIndex: 0, treeOrder: box.treeOrder, blends: false, list });
  } else if (phase === 'float') scope.steps[FLOATS].push(paintedWhole(placed, scope));
  else if (phase === 'atomic') scope.steps[INLINES].push(paintedWhole(placed, scope));
  else collectFrame(placed, scope, scope.steps[phase === 'block' ? BLOCKS : INLINES]);
  if (box && outer.framesOfEffects.size > 0 && isAbsolutelyPositioned(box.style)) {
    const escaped = escapedFrom(box, placed.container, outer.framesOfEffects);
    if (escaped.length === 0) return;
    const layers = scope.layers.splice(firstLayer);
    for (const layer of layers) scope.layers.push({ ...layer, ...recaptured(layer, escaped, scope.environment) });
  }
}

function isStackingContext(box: PaintedBox, container: PaintedBox | undefined, { space }: Scope): boolean {
  if (traitsOf(box.style).stacks || isTransformed(box) || zIndexOf(box, container) !== 'auto') return true;
  return space?.planes !== undefined && space.box === container && box.style.backfaceVisibility === 'hidden';
}

function zIndexOf({ style }: PaintedBox, container: PaintedBox | undefined): number | 'auto' {
  if (style.zIndex === 'auto') return 'auto';
  const applies = traitsOf(style).positioned || container?.kind === 'flex' || container?.kind === 'grid';
  return applies ? style.zIndex : 'auto';
}

/** As if it were a stacking context, but that its layers belong to the real one. */
function paintedWhole(placed: Placed, scope: Scope): DisplayList {
  const steps = newSteps();
  collectFrame(placed, { ...scope, steps }, steps[BLOCKS]);
  return [...steps];
}

/** Adds a stacking context to the one around it, or to the scene that its box stands in. */
function addStackingContext(placed: Placed, box: PaintedBox, outer: Scope): void {
  const { style } = box;
  const { environment } = outer;
  const around = outer.space?.box === placed.container ? outer.space : undefined;
  const isSpatial = box.kind !== 'inline' && (around !== undefined || hasDepth(style) || traitsOf(style).preserves3d);
  const own = isSpatial ? placedTransform3d(placed, box) : undefined;
  const matrix = own && around ? multiply3d(around.matrix, own) : own;
  const planes = around?.planes ?? [];
  const firstPlane = planes.length;
  const scope: Scope = {
    ...outer,
    steps: newSteps(),
    layers: [],
    clip: undefined,
    viewport: isTransformed(box) ? undefined : outer.viewport,
    space: spaceInside(placed, box, matrix, planes),
  };
  const decoration: DisplayList = [];
  collectFrame(placed, scope, decoration);
  const content = stackLayers(decoration, scope);
  const reference =
    box.kind === 'inline' ? outer.framesOfEffects.get(box.origin)?.find((first) => first.box === box) : undefined;
  const drawn = filteredAndClipped((canvas) => play(content, canvas), style, placed, environment, reference);
  const isolates = scope.layers.some((layer) => layer.blends);
  let draw: Draw | undefined = composited(drawn, style.opacity, style.mixBlendMode, isolates);
  if (style.opacity === 0) draw = undefined;
  else if (matrix) {
    const plane = planeOf(draw, matrix, placed, style, environment);
    if (plane) planes.splice(firstPlane, 0, plane);
    if (around?.planes) return;
    draw = sceneOf(planes);
  } else if (isTransformed(box)) draw = transformed(draw, placedTransform(placed, box));
  const zIndex = zIndexOf(box, placed.container);
  outer.layers.push({
    zIndex: zIndex === 'auto' ? 0 : zIndex,
    treeOrder: box.treeOrder,
    blends: style.mixBlendMode !== 'normal',
    list: draw ? [{ clip: outer.clip, draw, subject: content }] : [],
  });
}

/** Adds what the frame's own box draws, then its items. Its background and borders go in `decoration`. */
function collectFrame(placed: Placed, outer: Scope, decoration: DisplayList): void {
  const { frame } = placed;
  const { box } = frame;
  if (!box) {
    collectItems(placed, outer);
    return;
  }
  const traits = traitsOf(box.style);
  const scope = traits.hasClipRect ? clipped(outer, clipRect(frame, box.style, placed.x, placed.y)) : outer;
  const { clip, steps } = scope;
  if (traits.visible && hasDecoration(frame, box.style)) decoration.push(decorationDrawing(placed, box, scope));
  if (traits.visible && box.kind === 'replaced') steps[INLINES].push(pictureDrawing(placed, box, scope));
  // An empty cell keeps its place in the structure.
  if (scope.tag && box.style.display === 'table-cell') steps[INLINES].push({ clip, draw: tagged(scope.tag, () => {}) });
  if (box.semantics || scope.link) collectSemantics(placed, box, scope);
  collectItems(placed, scopeInside(placed, box, scope), scope);
  // A table's wrapper has the table's box too, and leaves the outline to the table proper.
  if (traits.visible && traits.hasOutline && (frame.decoration !== 'none' || box.kind !== 'table')) {
    steps[OUTLINES].push(outlineDrawing(placed, box, scope));
  }
}

function clipped(scope: Scope, shape: RoundedRect): Scope {
  return { ...scope, clip: { shape, outer: scope.clip } };
}

function scopeInside({ frame, x, y }: Placed, box: PaintedBox, outer: Scope): Scope {
  const traits = traitsOf(box.style);
  let scope = outer;
  if (traits.clipsOverflow && box.kind !== 'inline' && box.kind !== 'table-part') {
    scope = clipped(scope, overflowClip(frame, box.style, x, y));
  }
  if (traits.clipsBackgroundToText) {
    scope = { ...scope, textFill: backgroundAsTextFill(box.style, shapeOfFrame(frame, x, y), scope) };
  }
  const link = box.kind === 'inline' ? (box.semantics?.link ?? scope.link) : undefined;
  return link === scope.link ? scope : { ...scope, link };
}

function collectSemantics({ frame, x, y }: Placed, box: PaintedBox, { steps, clip, tag, link: around }: Scope): void {
  const area = { x, y, width: frame.width, height: frame.height };
  const anchor = box.semantics?.anchor;
  const link = box.semantics?.link ?? (box.kind === 'inline' ? undefined : around);
  if (anchor !== undefined) steps[INLINES].push({ clip, draw: (canvas) => canvas.anchor(anchor, x, y) });
  if (link && traitsOf(box.style).visible && !isEmpty(area)) {
    steps[INLINES].push({ clip, draw: tagged(tag, (canvas) => canvas.link(area, link)) });
  }
}

/** A legend stands on the border, outside the clip of its fieldset. */
function collectItems(placed: Placed, scope: Scope, outside: Scope = scope): void {
  const { frame } = placed;
  const { steps } = scope;
  const container = frame.box ?? placed.container;
  const x = placed.x + frame.originX;
  const y = placed.y + frame.originY;
  const legend = frame.box?.legend;
  let rules: DisplayList | undefined;
  for (const item of frame.items) {
    if (item.kind === 'child') {
      const isLegend = legend !== undefined && item.frame.box === legend;
      visitFrame(
        { frame: item.frame, x: x + item.x, y: y + item.y, phase: item.phase, container },
        isLegend ? outside : scope,
      );
    } else if (item.kind === 'text' && item.style.visibility === 'visible' && !isCollapsed(scope.clip)) {
      steps[INLINES].push(textDrawing(item, x, y, scope));
    } else if (item.kind === 'background' && item.style.visibility === 'visible') {
      steps[BLOCKS].push(backgroundDrawing(item, x, y, scope));
    } else if (item.kind === 'rule' && (!container || traitsOf(container.style).visible)) {
      rules ??= [];
      rules.push(ruleDrawing(item, x, y, scope));
    }
  }
  if (rules) steps[BLOCKS].push(rules);
}

/** Text in a box with no size is left out, or a reader's search would still find it. */
function isCollapsed(clip: Clip | undefined): boolean {
  return clip !== undefined && isEmpty(clip.shape);
}

// A function that holds a closure pays for it on every call. These keep that cost from the frames that draw nothing.

function decorationDrawing({ frame, x, y }: Placed, { style }: PaintedBox, scope: Scope): Drawing {
  return { clip: scope.clip, draw: (canvas) => paintDecoration(canvas, frame, style, x, y, scope), subject: frame };
}

function pictureDrawing({ frame, x, y }: Placed, box: ReplacedBox, { clip, tag }: Scope): Drawing {
  return {
    clip,
    draw: tagged(tag, (canvas) => paintReplaced(canvas, box, shapeOfFrame(frame, x, y), frame)),
    subject: frame,
  };
}

function outlineDrawing({ frame, x, y }: Placed, { style }: PaintedBox, { clip }: Scope): Drawing {
  return { clip, draw: (canvas) => paintOutline(canvas, style, shapeOfFrame(frame, x, y)) };
}

function textDrawing(item: TextItem, x: number, y: number, { clip, tag, textFill, environment }: Scope): Drawing {
  return {
    clip,
    draw: tagged(tag, (canvas) => paintText(canvas, item, x, y, textFill, environment), item.style),
    subject: item,
  };
}

function backgroundDrawing(item: BackgroundItem, x: number, y: number, scope: Scope): Drawing {
  return { clip: scope.clip, draw: (canvas) => paintTableBackground(canvas, item, x, y, scope), subject: item };
}

function ruleDrawing(item: RuleItem, x: number, y: number, { clip }: Scope): Drawing {
  return { clip, draw: (canvas) => paintRule(canvas, item, x, y) };
}
