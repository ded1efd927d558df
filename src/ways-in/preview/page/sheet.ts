import { type PDFPageProxy, type RenderTask, TextLayer } from 'pdfjs-dist';
import { element } from './dom.js';

/** A larger canvas stays blank in some browser. A till roll or a poster is drawn more coarsely instead. */
const MOST_PIXELS = 2 ** 24;
const LONGEST_SIDE = 2 ** 14;

/** One sheet of paper on the screen. It keeps its old picture until the new one is whole, so nothing flickers. */
export class Sheet {
  readonly element = Object.assign(element('div', 'sheet'), { role: 'group' });
  readonly #onError: (error: unknown) => void;
  #shown: { page: PDFPageProxy; scale: number } | undefined;
  #isNear = false;
  #task: RenderTask | undefined;

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  /** `scale` is CSS pixels for each point. */
  show(page: PDFPageProxy, scale: number): void {
    if (page === this.#shown?.page && scale === this.#shown.scale) return;
    this.#shown = { page, scale };
    const { width, height } = page.getViewport({ scale });
    Object.assign(this.element.style, { width: `${Math.floor(width)}px`, height: `${Math.floor(height)}px` });
    this.element.style.setProperty('--total-scale-factor', String(scale));
    this.#refresh();
  }

  /** Only sheets near the screen hold a picture, so a thousand pages cost little more than three. */
  setNear(isNear: boolean): void {
    this.#isNear = isNear;
    this.#refresh();
    if (!isNear) this.#shown?.page.cleanup();
  }

  #refresh(): void {
    this.#task?.cancel();
    this.#task = undefined;
    if (this.#isNear && this.#shown) void this.#draw(this.#shown.page, this.#shown.scale);
    else this.element.replaceChildren();
  }

  async #draw(page: PDFPageProxy, scale: number): Promise<void> {
    const viewport = page.getViewport({ scale });
    const { width, height } = viewport;
    const density = Math.min(
      devicePixelRatio,
      Math.sqrt(MOST_PIXELS / (width * height)),
      LONGEST_SIDE / Math.max(width, height),
    );
    const canvas = Object.assign(document.createElement('canvas'), {
      width: Math.max(1, Math.floor(width) * density),
      height: Math.max(1, Math.floor(height) * density),
      ariaHidden: 'true',
    });
    const task = page.render({ canvas, viewport: page.getViewport({ scale: scale * density }) });
    this.#task = task;
    try {
      const [textContentSource] = await Promise.all([page.getTextContent(), task.promise]);
      const container = element('div', 'text');
      await new TextLayer({ textContentSource, container, viewport }).render();
      if (task === this.#task) this.element.replaceChildren(canvas, container);
    } catch (error) {
      if (task === this.#task) this.#onError(error);
    }
  }
}
