/** The sheet at the top edge of the view, and how far down that sheet the edge is, as a share of its height. */
type Place = [index: number, share: number];

const STORAGE_KEY = 'place';

/**
 * Remembers where the reader has scrolled to, through new pages, a zoom and a reload. A save that cuts the document
 * short for a moment does not count as scrolling, so the view comes back with the pages.
 */
export class PlaceKeeper {
  readonly #scroller: HTMLElement;
  #place: Place | undefined = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null') ?? undefined;
  /** `scrollTop` as it was last noted or set. */
  #top = 0;

  constructor(scroller: HTMLElement) {
    this.#scroller = scroller;
    scroller.addEventListener('scroll', () => this.#note());
  }

  /** Runs a change to the sheets, and scrolls back to the place. */
  across(change: () => void): void {
    this.#note();
    change();
    if (this.#place) {
      const [index, share] = this.#place;
      const sheet = this.#sheets[index];
      const top = sheet ? sheet.offsetTop + share * sheet.offsetHeight : this.#scroller.scrollHeight;
      // Setting it would end a smooth scroll that is under way.
      if (Math.abs(top - this.#scroller.scrollTop) >= 0.5) this.#scroller.scrollTop = top;
    }
    this.#top = this.#scroller.scrollTop;
  }

  get #sheets(): HTMLElement[] {
    return [...this.#scroller.children] as HTMLElement[];
  }

  #note(): void {
    const top = this.#scroller.scrollTop;
    if (top === this.#top) return;
    this.#top = top;
    const sheets = this.#sheets;
    const index = sheets.findLastIndex((sheet) => sheet.offsetTop <= top);
    this.#place = index < 0 ? undefined : [index, (top - sheets[index].offsetTop) / sheets[index].offsetHeight];
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(this.#place ?? null));
  }
}
