// What the walk in paint-frame.ts carries from a frame to those in it.
import type { PaintedBox } from '../boxes/box.js';
import type { Rect } from '../core/geometry.js';
import type { Frame, PaintPhase } from '../flow/index.js';
import type { Draw, LinkTarget, Paint } from '../graphics/canvas.js';
import type { PlacedFrame } from './box-shape.js';
import type { Clip, DisplayList } from './display-list.js';
import type { Surroundings } from './environment.js';
import type { EscapableBoxes } from './escaped-boxes.js';
import type { Tag } from './tags.js';
import type { Space } from './transforms.js';

/** The steps of a box that is painted whole: a stacking context, a float, an atomic inline or a positioned box. */
type Steps = readonly [blocks: DisplayList, floats: DisplayList, inlines: DisplayList, outlines: DisplayList];

/** A positioned box or a stacking context, which the stacking context around it puts in order. */
export interface Layer {
  readonly zIndex: number;
  readonly treeOrder: number;
  /** It has a blend mode, which must see no further than the stacking context around it. */
  readonly blends: boolean;
  readonly list: DisplayList;
}

export interface FrameSurroundings extends Surroundings {
  /** Clips for single frames, besides those that their styles ask for. */
  readonly boxClips?: Pick<ReadonlyMap<Frame, Rect>, 'get'>;
}

/** What a frame takes over from the frames around it. */
export interface Scope extends FrameSurroundings {
  readonly steps: Steps;
  readonly layers: Layer[];
  readonly clip: Clip | undefined;
  /** What the clips round the stacking context leave of it, if that is known. */
  readonly outerArea: Rect | undefined;
  /** Gives what shows through transparent text, under `background-clip: text`. */
  readonly textFill: (() => Paint | Draw) | undefined;
  /** That of an inline box, whose own rectangle does not cover the pictures and blocks in it. */
  readonly link: LinkTarget | undefined;
  readonly tag: Tag | undefined;
  /** That of the nearest stacking context, if it has perspective or preserves 3D. */
  readonly space: Space | undefined;
  readonly escapable: EscapableBoxes;
  /** The parts so far of each inline box whose images or effects run on from line to line. */
  readonly lines: Map<PaintedBox, PlacedFrame[]>;
}

export interface Placed extends PlacedFrame {
  readonly phase: PaintPhase;
  /** The nearest box around it. */
  readonly container: PaintedBox | undefined;
}

export function newSteps(): Steps {
  return [[], [], [], []];
}

export function stackLayers(decoration: DisplayList, { steps, layers }: Scope): DisplayList {
  layers.sort((a, b) => a.zIndex - b.zIndex || a.treeOrder - b.treeOrder);
  const below = layers.filter((layer) => layer.zIndex < 0).map((layer) => layer.list);
  const above = layers.slice(below.length).map((layer) => layer.list);
  return [decoration, below, ...steps, above];
}
