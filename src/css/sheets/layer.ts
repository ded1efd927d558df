// Orders the layers of `@layer`.
// https://drafts.csswg.org/css-cascade-5/#layering
import type { LayerName } from './sheet.js';

/** CSS Cascade §6.4: a cascade layer. The outermost one holds an origin's unlayered rules. */
export class Layer {
  /** A higher rank wins among normal declarations, and loses among important ones. Set by `assignRanks`. */
  rank = 0;
  /** In the order of their first mention. */
  readonly #children = new Map<string | symbol, Layer>();

  /** Finds or declares the layer with this name inside this one. */
  declare(name: LayerName): Layer {
    let layer: Layer = this;
    for (const part of name.length > 0 ? name : [Symbol('anonymous')]) {
      const child = layer.#children.get(part) ?? new Layer();
      layer.#children.set(part, child);
      layer = child;
    }
    return layer;
  }

  /** Ranks the layers downwards from `highest`: each is above its children, and above those declared before it. */
  assignRanks(highest: number): void {
    const pending: Layer[] = [this];
    for (let rank = highest, layer = pending.pop(); layer; rank--, layer = pending.pop()) {
      layer.rank = rank;
      for (const child of layer.#children.values()) pending.push(child);
    }
  }
}
