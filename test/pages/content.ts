export const PIXEL =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVQI12P4z8AAAAMBAQAY3Y2wAAAAAElFTkSuQmCC';

/** A block of lines that read `a1`, `a2` and so on. */
export function lines(prefix: string, count: number, style = '') {
  return `<div style="${style}">${Array.from({ length: count }, (_, i) => prefix + (i + 1)).join('<br>')}</div>`;
}

export const texts = (pages) => pages.map((page) => page.text);

/** Each page's text on one line. */
export const flatTexts = (pages) => pages.map((page) => page.text.replaceAll('\n', ' '));
