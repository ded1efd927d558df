import { randomUUID } from 'node:crypto';
import type { PreviewState, Problem } from './state.js';

/** A conversion that succeeded. */
export interface Pages {
  readonly pdf: Uint8Array;
  /** Converts the same input again, with the box outlines. */
  outline(): Promise<Uint8Array>;
}

/** The last good pages and the latest problems, and who listens for them. */
export class Preview {
  readonly #listeners = new Set<(state: PreviewState) => void>();
  #state: PreviewState;
  #pages: Pages | undefined;
  #outlined: Promise<Uint8Array> | undefined;
  #hasNews = false;

  constructor({ name, outlines }: Pick<PreviewState, 'name' | 'outlines'>) {
    this.#state = { name, outlines, problems: [] };
  }

  /** Takes the outcome of a conversion. One that failed has no `pages`, and the earlier ones stay. */
  update(problems: readonly Problem[], pages: Pages | undefined): void {
    this.#state = { ...this.#state, problems, ...(pages && { version: randomUUID() }) };
    if (pages) [this.#pages, this.#outlined] = [pages, undefined];
    this.#hasNews = true;
    for (const listener of this.#listeners) listener(this.#state);
  }

  /** Calls `listener` with the latest outcome and each later one. Returns the function that ends this. */
  subscribe(listener: (state: PreviewState) => void): () => void {
    this.#listeners.add(listener);
    if (this.#hasNews) listener(this.#state);
    return () => this.#listeners.delete(listener);
  }

  /** Returns undefined if no conversion has succeeded. The outlines are drawn only once somebody asks. */
  async pdf(withOutlines: boolean): Promise<Uint8Array | undefined> {
    if (!withOutlines) return this.#pages?.pdf;
    // A file that the pages load may have been broken since. The page already shows that error.
    this.#outlined ??= this.#pages?.outline();
    return this.#outlined?.catch(() => this.#pages?.pdf);
  }
}
