// The effects that few documents have. This folder loads only for those whose styles ask for one.
import { ScampiError, type Warn } from '../../core/diagnostics.js';
import type { Poll } from '../../core/limits.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Draw } from '../../graphics/canvas.js';
import { filtered } from '../../graphics/effects/filters.js';
import { projected } from '../../graphics/effects/perspective.js';
import { type Effect, relay } from '../../graphics/effects/relay.js';
import type { BoxEffect, RasterImage, ReferenceKind } from '../../graphics/picture.js';
import type { PlacedFrame } from '../box-shape.js';
import type { PaintEnvironment } from '../environment.js';
import { masked } from './masks.js';
import { inUserSpace } from './user-space.js';

/** Finds the SVG element that a `url(#id)` names, if there is one of that kind. */
export type FindReference = (kind: ReferenceKind, id: string) => BoxEffect | undefined;

interface Reporter {
  readonly warn: Warn;
  readonly poll: Poll;
}

export class Effects {
  readonly projected = projected;
  readonly #find: FindReference;

  readonly #reporter: Reporter;
  readonly #guardImages: Effect;

  constructor(find: FindReference, reporter: Reporter) {
    this.#find = find;
    this.#reporter = reporter;
    this.#guardImages = guardImages(reporter);
  }

  /** For a page that shows two documents, as one with a header does. */
  with(other: Effects): Effects {
    return new Effects((kind, id) => this.#find(kind, id) ?? other.#find(kind, id), this.#reporter);
  }

  filtered(draw: Draw, { filter }: ComputedStyle, placed: PlacedFrame): Draw {
    return filtered(this.#guardImages(draw), filter, (input, id) => this.referenced(input, 'filter', id, placed));
  }

  masked(draw: Draw, style: ComputedStyle, placed: PlacedFrame, environment: PaintEnvironment): Draw {
    return masked(draw, style, placed, environment, (input, id) => this.referenced(input, 'mask', id, placed));
  }

  /** A reference that leads nowhere changes nothing, as in Chromium's print. */
  referenced(draw: Draw, kind: ReferenceKind, id: string, placed: PlacedFrame): Draw {
    const effect = this.#find(kind, id);
    return effect ? inUserSpace(draw, effect, placed) : draw;
  }
}

/** A JPEG that readers can still show may be too damaged to unpack. That gives a warning, and does not end the PDF. */
function guardImages({ warn, poll }: Reporter): Effect {
  const guarded = new WeakMap<RasterImage, RasterImage>();
  const guard = (image: RasterImage): RasterImage => {
    const pixels = (): Uint8ClampedArray | undefined => {
      try {
        return image.pixels?.();
      } catch (error) {
        if (!(error instanceof ScampiError) || error.code !== 'invalid-image') throw error;
        warn('invalid-image', error.message, { hint: 'Save the image again, or take the filter off.' });
        return undefined;
      }
    };
    const result = guarded.get(image) ?? { ...image, pixels };
    guarded.set(image, result);
    return result;
  };
  return relay((canvas) => {
    // Filters are slow enough for one page of them to outlast a timeout.
    poll();
    return { drawImage: (image, area) => canvas.drawImage(guard(image), area) };
  });
}
