// CSS 2 Appendix E. One walk in tree order sorts what each frame draws into the steps of its stacking context.
// https://drafts.csswg.org/css2/#elaborate-stacking-contexts

import type { PaintedBox, ReplacedBox } from '../boxes/box.js';
import { isAbsolutelyPositioned } from '../css/predicates.js';
import type { BackgroundItem, Frame, RuleItem, TextItem } from '../flow/index.js';
import type { Canvas, Draw, Paint } from '../graphics/canvas.js';
import type { ControlField } from '../graphics/form-field.js';
import { isEmpty, type RoundedRect } from '../graphics/shapes.js';
import { backgroundAsTextFill, paintTableBackground } from './backgrounds.js';
import { paintOutline, paintRule } from './borders.js';
import { shapeOfFrame, unbrokenShape } from './box-shape.js';
import { clipRect, overflowClip } from './clips.js';
import { hasBorders, hasDecoration, paintDecoration } from './decoration.js';
import { type Clip, type DisplayList, type Drawing, play, subjectsOf } from './display-list.js';
import { escapedFrom, noteEscapable, recaptured, rejoined } from './escaped-boxes.js';
import { clippedArea, widgetDrawing } from './fields.js';
import { paintReplaced } from './replaced.js';
import { type FrameSurroundings, type Layer, newSteps, type Placed, type Scope, stackLayers } from './scope.js';
import { layerOfGroup } from './shared-groups.js';
import { isStackingContext, StackingContext } from './stacking-context.js';
import { type Tag, tagged } from './tags.js';
import { paintText } from './text.js';
import { traitsOf } from './traits.js';

const [BLOCKS, FLOATS, INLINES, OUTLINES] = [0, 1, 2, 3] as const;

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
    environment: surroundings.environment,
    viewport: surroundings.viewport,
    boxClips: surroundings.boxClips,
    steps: newSteps(),
    layers: [],
    clip: undefined,
    outerArea: undefined,
    textFill: undefined,
    link: undefined,
    tag,
    space: undefined,
    escapable: new Map(),
    lines: new Map(),
  };
  visitFrame({ frame, x, y, phase: 'atomic', container: undefined }, scope);
  return stackLayers([], scope);
}

/** A frame is entered and left here, once for each place where it stands, in the order of the frame tree. */
function visitFrame(given: Placed, outer: Scope): void {
  const { box, sliced } = given.frame;
  const placed = box?.kind === 'inline' && sliced && traitsOf(box.style).runsOn ? withLines(given, box, outer) : given;
  // A field's widget gets an element of its own.
  let scope = outer.tag && !controlOf(box) ? { ...outer, tag: outer.tag.enter(placed.frame, placed.phase) } : outer;
  const ownClip = outer.boxClips?.get(placed.frame);
  if (ownClip) scope = clipped(scope, ownClip);
  if (box && outer.escapable.size > 0 && isAbsolutelyPositioned(box.style)) sortPositioned(placed, box, scope);
  else sortFrame(placed, scope);
}

function withLines(placed: Placed, box: PaintedBox, scope: Scope): Placed {
  const lines = scope.lines.get(box) ?? [];
  const joined = { ...placed, lines };
  scope.lines.set(box, lines);
  lines.push(joined);
  return joined;
}

function sortPositioned(placed: Placed, box: PaintedBox, scope: Scope): void {
  const escaped = escapedFrom(box, placed.container, scope.escapable);
  const inside = escaped.length > 0 ? rejoined(escaped, scope) : scope;
  if (inside) {
    const fade = escaped.reduce((product, each) => product * each.box.style.opacity, 1);
    sortFrame(placed, inside, fade);
    return;
  }
  const layers: Layer[] = [];
  sortFrame(placed, { ...scope, layers });
  for (const layer of layers) scope.layers.push(recaptured(layer, escaped, scope.environment));
}

/** Puts a frame in its step. `fade` is the part of its style's opacity that the stacking contexts around it apply. */
function sortFrame(placed: Placed, scope: Scope, fade = 1): void {
  const { box } = placed.frame;
  const { phase } = placed;
  if (box && isStackingContext(box, placed.container, scope)) {
    const context = new StackingContext(placed, box, scope, Math.min(1, box.style.opacity / fade));
    if (traitsOf(box.style).actsOnEscaped) noteEscapable(scope.escapable, { box, placed, context });
    collectFrame(placed, context.scope, context.decoration);
  } else if (box && traitsOf(box.style).positioned) {
    if (traitsOf(box.style).actsOnEscaped) noteEscapable(scope.escapable, { box, placed, context: undefined });
    const list = paintedWhole(placed, scope);
    scope.layers.push({ zIndex: 0, treeOrder: box.treeOrder, blends: false, list });
  } else if (phase === 'float') scope.steps[FLOATS].push(paintedWhole(placed, scope));
  else if (phase === 'atomic') scope.steps[INLINES].push(paintedWhole(placed, scope));
  else if (phase === 'shared') sortGroup(placed, scope);
  else collectFrame(placed, scope, scope.steps[phase === 'block' ? BLOCKS : INLINES]);
}

function sortGroup(placed: Placed, scope: Scope): void {
  const layer = layerOfGroup(placed, scope, paintFrame);
  if (layer) scope.layers.push(layer);
  else collectItems(placed, scope);
}

/** As if it were a stacking context, but that its layers belong to the real one. */
function paintedWhole(placed: Placed, scope: Scope): DisplayList {
  const steps = newSteps();
  collectFrame(placed, { ...scope, steps }, steps[BLOCKS]);
  return [...steps];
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
  const control = controlOf(box);
  if (control && traits.visible) collectControl(placed, box, control, scope, decoration);
  else collectBox(placed, box, scope, decoration);
}

function controlOf(box: PaintedBox | undefined): ControlField | undefined {
  const field = box?.semantics?.field;
  return field?.kind === 'signature' ? undefined : field;
}

/**
 * What changes with a field's value becomes its widget's appearance: all of a toggle, and the content of the others.
 * Their backgrounds and borders stay on the page, where no reader redraws them.
 */
function collectControl(
  placed: Placed,
  box: PaintedBox,
  field: ControlField,
  outer: Scope,
  decoration: DisplayList,
): void {
  const { clip, steps, tag } = outer;
  const inner: Scope = { ...outer, steps: newSteps(), layers: [], clip: undefined, tag: undefined, link: undefined };
  const own: DisplayList = [];
  collectBox(placed, box, inner, own);
  const played = (list: DisplayList): Drawing => ({ clip, draw: (canvas) => play(list, canvas), subject: list });
  steps[OUTLINES].push(played(inner.steps[OUTLINES].splice(0)));
  if (field.kind !== 'toggle') decoration.push(played(own.splice(0)));
  const { draw, subject } = played(stackLayers(own, inner));
  const widget = widgetDrawing(
    field,
    shapeOfFrame(placed.frame, placed.x, placed.y),
    draw,
    clippedArea(clip, outer.outerArea),
  );
  steps[INLINES].push({ clip, draw: tagged(tag, widget), subject });
  collectSemantics(placed, box, outer);
}

function collectBox(placed: Placed, box: PaintedBox, scope: Scope, decoration: DisplayList): void {
  const { frame } = placed;
  const traits = traitsOf(box.style);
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

function scopeInside(placed: Placed, box: PaintedBox, outer: Scope): Scope {
  const { frame, x, y } = placed;
  const traits = traitsOf(box.style);
  let scope = outer;
  if (traits.clipsOverflow && box.kind !== 'inline' && box.kind !== 'table-part') {
    scope = clipped(scope, overflowClip(frame, box.style, x, y));
  }
  if (traits.clipsBackgroundToText) {
    scope = { ...scope, textFill: textFillOf(placed, box, outer) };
  }
  const link = box.kind === 'inline' ? (box.semantics?.link ?? scope.link) : undefined;
  return link === scope.link ? scope : { ...scope, link };
}

function collectSemantics({ frame, x, y }: Placed, box: PaintedBox, { steps, clip, tag, link: around }: Scope): void {
  const area = { x, y, width: frame.width, height: frame.height };
  const anchor = box.semantics?.anchor;
  const link = box.semantics?.link ?? (box.kind === 'inline' ? undefined : around);
  if (anchor !== undefined) steps[INLINES].push({ clip, draw: (canvas) => canvas.anchor(anchor, x, y) });
  if (!traitsOf(box.style).visible || isEmpty(area)) return;
  if (link) steps[INLINES].push({ clip, draw: tagged(tag, (canvas) => canvas.link(area, link)) });
  const field = box.semantics?.field;
  if (field?.kind === 'signature')
    steps[INLINES].push({ clip, draw: tagged(tag, (canvas) => canvas.field?.(area, { field })) });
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
      const child = { frame: item.frame, x: x + item.x, y: y + item.y, phase: item.phase, container, parent: placed };
      if (legend !== undefined && item.frame.box === legend) visitFrame(child, outside);
      else if (item.phase === 'block' && onlyHoldsItems(item.frame, scope)) collectItems(child, scope);
      else visitFrame(child, scope);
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

/** A short cut for most blocks, rows and cells: `visitFrame` would find nothing to do but collect their items. */
function onlyHoldsItems(frame: Frame, { tag, link, space, boxClips }: Scope): boolean {
  const { box } = frame;
  if (!box || box.semantics || tag || link || space || !traitsOf(box.style).isBare) return false;
  return box.kind !== 'replaced' && !hasBorders(frame) && !boxClips?.get(frame);
}

/** Text in a box with no size is left out, or a reader's search would still find it. */
function isCollapsed(clip: Clip | undefined): boolean {
  return clip !== undefined && isEmpty(clip.shape);
}

// A function that holds a closure pays for it on every call. These keep that cost from the frames that draw nothing.

/** It is worked out when the first text is drawn, since by then all the lines of an inline box are known. */
function textFillOf(placed: Placed, { style }: PaintedBox, scope: Scope): () => Paint | Draw {
  let fill: Paint | Draw | undefined;
  return () => {
    fill ??= backgroundAsTextFill(style, unbrokenShape(placed), scope);
    return fill;
  };
}

function decorationDrawing(placed: Placed, { style }: PaintedBox, scope: Scope): Drawing {
  return { clip: scope.clip, draw: (canvas) => paintDecoration(canvas, placed, style, scope), subject: placed.frame };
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
    draw: tagged(tag, (canvas) => paintText(canvas, item, x, y, textFill?.(), environment), item.style),
    subject: item,
  };
}

function backgroundDrawing(item: BackgroundItem, x: number, y: number, scope: Scope): Drawing {
  return { clip: scope.clip, draw: (canvas) => paintTableBackground(canvas, item, x, y, scope), subject: item };
}

function ruleDrawing(item: RuleItem, x: number, y: number, { clip }: Scope): Drawing {
  return { clip, draw: (canvas) => paintRule(canvas, item, x, y) };
}
