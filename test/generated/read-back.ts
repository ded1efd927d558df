// Finds what is wrong with a generated document's PDF. It reads the file with pdf.js, and asks the engine nothing.
import { PX_PER_PT, type Rect } from '../../src/core/geometry.js';
import { htmlToPdf, type Warning } from '../../src/index.js';
import { type Glyph, marksOf } from '../support/page-marks.js';
import { openPdf, toPixels } from '../support/read-pdf.js';
import type { Generated } from './business-document.js';

export interface Fault {
  readonly kind: 'missing' | 'cut off' | 'twice' | 'overprinted';
  /** The numbers of the words. */
  readonly words: readonly number[];
}

export interface Verdict {
  readonly faults: readonly Fault[];
  /** The faults that no warning or note speaks of. */
  readonly unreported: readonly Fault[];
  readonly reports: readonly Warning[];
}

/** The ink of a word: from its baseline to the top of its digits. */
interface Ink extends Rect {
  readonly number: number;
  readonly clips: readonly Rect[];
}

/** Less than this much of a word's ink may be cut or touched, and it can still be read. */
const TOLERANCE = 2.5;
const DIGIT_HEIGHT = 0.7;

function inksOf(glyphs: Glyph[]): Ink[] {
  const text = glyphs.map((glyph) => glyph.text[0] ?? ' ').join('');
  return [...text.matchAll(/w(\d+)[a-v]*/g)].map((match) => {
    // A footnote's number may follow the word's at once, but is smaller.
    const own = glyphs.slice(match.index, match.index + match[0].length);
    const [{ x, y, size, clips }] = own;
    const word = own.filter((glyph, at) => glyph.y === y && (at === 0 || glyph.x - own[at - 1].endX < size / 5));
    const number = Number.parseInt(
      word
        .map((glyph) => glyph.text)
        .join('')
        .slice(1),
      10,
    );
    const height = size * DIGIT_HEIGHT;
    return { number, x, y: y - height, width: word[word.length - 1].endX - x, height, clips };
  });
}

function overlap(a: Rect, b: Rect) {
  return {
    across: Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x),
    down: Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y),
  };
}

function isInside(ink: Ink, area: Rect): boolean {
  const { across, down } = overlap(ink, area);
  return across > ink.width - TOLERANCE && down > ink.height - TOLERANCE;
}

function collide(a: Ink, b: Ink): boolean {
  const { across, down } = overlap(a, b);
  return across > TOLERANCE && down > TOLERANCE;
}

export async function faultsOf(pdf: Uint8Array, repeats: readonly boolean[]): Promise<Fault[]> {
  const document = await openPdf(pdf);
  const faults: Fault[] = [];
  const [drawn, readable] = [repeats.map(() => 0), repeats.map(() => 0)];
  for (let index = 1; index <= document.numPages; index++) {
    const page = await document.getPage(index);
    const { width, height } = page.getViewport({ scale: PX_PER_PT });
    const inks = inksOf((await marksOf(page, toPixels(page))).glyphs);
    const shown = inks.filter((ink) =>
      [{ x: 0, y: 0, width, height }, ...ink.clips].every((area) => isInside(ink, area)),
    );
    for (const { number } of inks) drawn[number]++;
    for (const [at, ink] of shown.entries()) {
      readable[ink.number]++;
      const other = shown.find((later, i) => i > at && collide(ink, later));
      if (other) faults.push({ kind: 'overprinted', words: [ink.number, other.number] });
    }
  }
  await document.destroy();
  for (const [number, mayRepeat] of repeats.entries()) {
    if (readable[number] === 0) faults.push({ kind: drawn[number] ? 'cut off' : 'missing', words: [number] });
    else if (readable[number] > 1 && !mayRepeat) faults.push({ kind: 'twice', words: [number] });
  }
  return faults;
}

/**
 * One report stands for a box, and quotes only its first words. So a fault counts as reported if a report quotes a word
 * with a fault of the same sort. Only a warning will do for lost text, and nothing excuses a word that is there twice.
 */
function unreportedOf(
  faults: readonly Fault[],
  repeats: readonly boolean[],
  warnings: readonly Warning[],
  notes: readonly Warning[],
): Fault[] {
  const quoted = (reports: readonly Warning[]) =>
    new Set(reports.flatMap(({ message }) => [...message.matchAll(/\bw(\d+)/g)].map(([, number]) => Number(number))));
  const unless = (sort: Fault[], numbers: Set<number>) =>
    sort.some(({ words }) => words.some((number) => numbers.has(number))) ? [] : sort;
  const ofKind = (...kinds: Fault['kind'][]) => faults.filter(({ kind }) => kinds.includes(kind));
  // An opaque fixed box is reported as a cover, once, and that includes its own words.
  const isCovered = notes.some(({ code }) => code === 'text-covered');
  const overprinted = ofKind('overprinted').filter(({ words }) => !(isCovered && words.some((word) => repeats[word])));
  return [
    ...unless(ofKind('missing', 'cut off'), quoted(warnings)),
    ...unless(overprinted, quoted([...warnings, ...notes])),
    ...ofKind('twice'),
  ];
}

export async function judge({ html, options, author }: Generated): Promise<Verdict> {
  const [warnings, notes]: Warning[][] = [[], []];
  const pdf = await htmlToPdf(html, {
    ...options,
    systemFonts: false,
    limits: { pages: 300 },
    onWarning: (warning) => warnings.push(warning),
    onNote: (note) => notes.push(note),
  });
  const faults = await faultsOf(pdf, author.repeats);
  return {
    faults,
    unreported: unreportedOf(faults, author.repeats, warnings, notes),
    reports: [...warnings, ...notes],
  };
}
