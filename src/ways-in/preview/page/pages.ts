import { GlobalWorkerOptions, getDocument, type PDFDocumentProxy, type PDFPageProxy, PDFWorker } from 'pdfjs-dist';
import { PlaceKeeper } from './place.js';
import { Sheet } from './sheet.js';

/** A factor, or what to fit into the view. */
export type Zoom = number | 'width' | 'page';

const PIXELS_PER_POINT = 4 / 3;
/** Fitting enlarges no more than this, or a till receipt would fill a wide screen. */
const LARGEST_FIT = 1.5;

/** Shows a PDF with pdf.js, as a column of sheets. */
export class Pages {
  readonly #scroller: HTMLElement;
  readonly #onError: (error: unknown) => void;
  readonly #place: PlaceKeeper;
  readonly #worker: PDFWorker;
  readonly #nearness: IntersectionObserver;
  readonly #sheets: Sheet[] = [];
  #document: PDFDocumentProxy | undefined;
  #pages: readonly PDFPageProxy[] = [];
  #zoom: Zoom = 'width';

  constructor(scroller: HTMLElement, onError: (error: unknown) => void) {
    this.#scroller = scroller;
    this.#onError = onError;
    this.#place = new PlaceKeeper(scroller);
    GlobalWorkerOptions.workerSrc = 'pdf.worker.min.mjs';
    this.#worker = new PDFWorker();
    const onNearness: IntersectionObserverCallback = (entries) => {
      for (const { target, isIntersecting } of entries)
        this.#sheets.find(({ element }) => element === target)?.setNear(isIntersecting);
    };
    this.#nearness = new IntersectionObserver(onNearness, { root: scroller, rootMargin: '150%' });
    new ResizeObserver(() => this.#layOut()).observe(scroller);
  }

  get count(): number {
    return this.#pages.length;
  }

  setZoom(zoom: Zoom): void {
    this.#zoom = zoom;
    this.#layOut();
  }

  /** Replaces the pages. The caller waits for one call to end before the next. */
  async show(pdf: ArrayBuffer): Promise<void> {
    const files = document.baseURI.replace(/[?#].*/, '');
    const next = await getDocument({
      data: pdf,
      worker: this.#worker,
      wasmUrl: files,
      standardFontDataUrl: files,
      useWorkerFetch: true,
      isEvalSupported: false,
    }).promise;
    this.#pages = await Promise.all(Array.from({ length: next.numPages }, (_, index) => next.getPage(index + 1)));
    this.#layOut();
    void this.#document?.destroy();
    this.#document = next;
  }

  #layOut(): void {
    if (this.count === 0) return;
    const scale = this.#scale();
    this.#place.across(() => {
      for (const sheet of this.#sheets.splice(this.count)) {
        sheet.setNear(false);
        this.#nearness.unobserve(sheet.element);
        sheet.element.remove();
      }
      for (const [index, page] of this.#pages.entries()) {
        this.#sheets[index] ??= this.#newSheet();
        this.#sheets[index].element.ariaLabel = `Page ${index + 1} of ${this.count}`;
        this.#sheets[index].show(page, scale);
      }
    });
  }

  #newSheet(): Sheet {
    const sheet = new Sheet(this.#onError);
    this.#scroller.append(sheet.element);
    this.#nearness.observe(sheet.element);
    return sheet;
  }

  #scale(): number {
    if (typeof this.#zoom === 'number') return this.#zoom * PIXELS_PER_POINT;
    const padding = 2 * Number.parseFloat(getComputedStyle(this.#scroller).paddingLeft);
    const roomWidth = Math.max(1, this.#scroller.clientWidth - padding);
    const roomHeight = this.#zoom === 'page' ? Math.max(1, this.#scroller.clientHeight - padding) : Infinity;
    return this.#pages.reduce((scale, page) => {
      const { width, height } = page.getViewport({ scale: 1 });
      return Math.min(scale, roomWidth / width, roomHeight / height);
    }, LARGEST_FIT * PIXELS_PER_POINT);
  }
}
