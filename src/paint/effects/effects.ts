// The effects that few documents have. This folder loads only for those whose styles ask for one.
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Draw } from '../../graphics/canvas.js';
import { filtered } from '../../graphics/effects/filters.js';
import { projected } from '../../graphics/effects/perspective.js';
import type { BoxEffect, ReferenceKind } from '../../graphics/picture.js';
import { type PlacedFrame, shapeOfFrame } from '../box-shape.js';
import type { PaintEnvironment } from '../environment.js';
import { masked } from './masks.js';

/** Finds the SVG element that a `url(#id)` names, if there is one of that kind. */
export type FindReference = (kind: ReferenceKind, id: string) => BoxEffect | undefined;

export class Effects {
  readonly projected = projected;
  readonly #find: FindReference;

  constructor(find: FindReference) {
    this.#find = find;
  }

  /** For a page that shows two documents, as one with a header does. */
  with(other: Effects): Effects {
    return new Effects((kind, id) => this.#find(kind, id) ?? other.#find(kind, id));
  }

  /** A reference that leads nowhere turns the whole list off. */
  filtered(draw: Draw, { filter }: ComputedStyle, placed: PlacedFrame): Draw {
    if (filter.some((step) => step.kind === 'url' && !this.#find('filter', step.id))) return draw;
    return filtered(draw, filter, (input, id) => this.referenced(input, 'filter', id, placed) ?? input);
  }

  masked(draw: Draw, style: ComputedStyle, placed: PlacedFrame, environment: PaintEnvironment): Draw {
    return masked(
      draw,
      style,
      placed,
      environment,
      (input, id) => this.referenced(input, 'mask', id, placed) ?? (() => {}),
    );
  }

  /** An SVG element's user space starts at the corner of the border box. */
  referenced(draw: Draw, kind: ReferenceKind, id: string, { frame, x, y }: PlacedFrame): Draw | undefined {
    const effect = this.#find(kind, id);
    const box = shapeOfFrame(frame, x, y).outer;
    return effect && moved(effect(moved(draw, -box.x, -box.y), box), box.x, box.y);
  }
}

function moved(draw: Draw, x: number, y: number): Draw {
  return (canvas) => {
    canvas.save();
    canvas.transform([1, 0, 0, 1, x, y]);
    draw(canvas);
    canvas.restore();
  };
}
