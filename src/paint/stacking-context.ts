// https://drafts.csswg.org/css2/#elaborate-stacking-contexts

import type { PaintedBox } from '../boxes/box.js';
import type { Rect } from '../core/geometry.js';
import { type Matrix3d, multiply3d } from '../core/matrix-3d.js';
import { hasDepth } from '../css/transform-matrix.js';
import type { Canvas, Draw } from '../graphics/canvas.js';
import { isEmpty } from '../graphics/shapes.js';
import { type DisplayList, play } from './display-list.js';
import { clippedArea } from './fields.js';
import { composited, filteredAndClipped } from './layer-effects.js';
import { newSteps, type Placed, type Scope, stackLayers } from './scope.js';
import { traitsOf } from './traits.js';
import {
  isTransformed,
  type Plane,
  placedTransform,
  placedTransform3d,
  planeOf,
  sceneOf,
  spaceInside,
  transformed,
} from './transforms.js';

export function isStackingContext(box: PaintedBox, container: PaintedBox | undefined, { space }: Scope): boolean {
  if (traitsOf(box.style).stacks || isTransformed(box) || zIndexOf(box, container) !== 'auto') return true;
  return space?.planes !== undefined && space.box === container && box.style.backfaceVisibility === 'hidden';
}

function zIndexOf({ style }: PaintedBox, container: PaintedBox | undefined): number | 'auto' {
  if (style.zIndex === 'auto') return 'auto';
  const applies = traitsOf(style).positioned || container?.kind === 'flex' || container?.kind === 'grid';
  return applies ? style.zIndex : 'auto';
}

/** It is put in order only when it is drawn, since a positioned box may join it late in the walk. */
export class StackingContext {
  readonly outer: Scope;
  /** Where the walk puts what the box holds. */
  readonly scope: Scope;
  /** Where it puts the box's own background and borders. */
  readonly decoration: DisplayList = [];
  readonly #placed: Placed;
  readonly #box: PaintedBox;
  readonly #opacity: number;
  /** Only for a box that stands in 3D. */
  readonly #matrix: Matrix3d | undefined;
  readonly #planes: Plane[];
  readonly #joinsScene: boolean;

  /** Adds it to the stacking context around it, or to the scene that its box stands in. */
  constructor(placed: Placed, box: PaintedBox, outer: Scope, opacity: number) {
    const { style } = box;
    const around = box.kind !== 'inline' && outer.space?.box === placed.container ? outer.space : undefined;
    const isSpatial =
      around !== undefined || (box.kind !== 'inline' && (hasDepth(style) || traitsOf(style).preserves3d));
    const own = isSpatial ? placedTransform3d(placed, box) : undefined;
    this.outer = outer;
    this.#placed = placed;
    this.#box = box;
    this.#opacity = opacity;
    this.#matrix = own && around ? multiply3d(around.matrix, own) : own;
    this.#planes = around?.planes ?? [];
    this.#joinsScene = around?.planes !== undefined;
    this.scope = {
      ...outer,
      steps: newSteps(),
      layers: [],
      clip: undefined,
      outerArea: areaLeftFor(box, outer),
      viewport: isTransformed(box) ? undefined : outer.viewport,
      space: spaceInside(placed, box, this.#matrix, this.#planes),
    };
    if (opacity > 0) this.#add();
  }

  #add(): void {
    const [placed, box, { outer }] = [this.#placed, this.#box, this];
    const zIndex = zIndexOf(box, placed.container);
    const order = { zIndex: zIndex === 'auto' ? 0 : zIndex, treeOrder: box.treeOrder };
    let draw: Draw | undefined = (canvas) => this.#draw(canvas);
    if (this.#matrix) {
      const plane = planeOf(draw, this.#matrix, placed, box.style, outer.environment);
      if (plane) this.#planes.push(plane);
      draw = this.#joinsScene ? undefined : sceneOf(this.#planes);
    } else if (isTransformed(box)) draw = transformed(draw, placedTransform(placed, box));
    if (!draw) return;
    const drawing = { clip: outer.clip, draw, subject: () => this.#content() };
    outer.layers.push({ ...order, blends: box.style.mixBlendMode !== 'normal', list: [drawing] });
  }

  #content(): DisplayList {
    return stackLayers(this.decoration, this.scope);
  }

  #draw(canvas: Canvas): void {
    const { style } = this.#box;
    const content = this.#content();
    const draw = filteredAndClipped((inner) => play(content, inner), style, this.#placed, this.scope.environment);
    const isolates = this.scope.layers.some((layer) => layer.blends);
    composited(draw, this.#opacity, style.mixBlendMode, isolates)(canvas);
  }
}

/** A transform changes the coordinates, but nothing stays nothing. */
function areaLeftFor(box: PaintedBox, { clip, outerArea }: Scope): Rect | undefined {
  const area = clippedArea(clip, outerArea);
  return area && (isEmpty(area) || !isTransformed(box)) ? area : undefined;
}
