// The scores that docs/fidelity.md defines.
import { readFileSync } from 'node:fs';
import { type Matrix, PX_PER_PT } from '../../src/core/geometry.js';
import { type Glyph, marksOf } from '../../test/support/page-marks.js';
import { openPdf } from '../../test/support/read-pdf.js';
import { countPartners, isPlacedAlike, REACH, visibleCharacters } from './characters.js';
import { type Edges, findEdges, sharesFound } from './edges.js';
import { drawPage } from './pictures.js';

export interface Scores {
  pages: number;
  chromiumPages: number;
  hasSamePages: boolean;
  kept: number;
  placed: number;
  paint: number;
}

export const TO_MATCH = { kept: 0.99, placed: 0.95, paint: 0.85 };

/** So that no rule of one pixel is missed. */
const ZOOM = 2;
/** 2pt. */
const PAPER_TOLERANCE = 2 * PX_PER_PT;

interface SeenPage {
  width: number;
  height: number;
  characters: Glyph[];
  edges: Edges;
}

/** Yields one page at a time, since its picture is large. */
async function* pagesOf(pdfFile: string): AsyncGenerator<SeenPage, undefined> {
  const document = await openPdf(readFileSync(pdfFile));
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const { width, height, transform } = page.getViewport({ scale: PX_PER_PT });
    const { glyphs } = await marksOf(page, transform as unknown as Matrix);
    const [withText, without] = [true, false].map((text) => drawPage(pdfFile, number, { zoom: ZOOM, text }));
    yield { width, height, characters: visibleCharacters(glyphs, withText, without, ZOOM), edges: findEdges(without) };
  }
  await document.destroy();
}

const ratio = (part: number, whole: number): number => (whole === 0 ? 1 : part / whole);

export async function score(ourFile: string, chromiumFile: string): Promise<Scores> {
  const readers = [pagesOf(ourFile), pagesOf(chromiumFile)];
  const ourText: Glyph[][] = [];
  const theirText: Glyph[][] = [];
  let shares: number[] = [];
  let hasSamePages = true;
  let placed = 0;
  for (;;) {
    const [{ value: ours }, { value: theirs }] = await Promise.all(readers.map((reader) => reader.next()));
    if (!ours && !theirs) break;
    if (ours) ourText.push(ours.characters);
    if (theirs) theirText.push(theirs.characters);
    if (ours) shares = shares.concat(sharesFound(ours.edges, theirs?.edges, REACH * ZOOM));
    if (theirs) shares = shares.concat(sharesFound(theirs.edges, ours?.edges, REACH * ZOOM));
    if (ours && theirs) placed += countPartners(theirs.characters, ours.characters, isPlacedAlike);
    hasSamePages &&= Boolean(ours && theirs && isSameSize(ours, theirs));
  }
  const [allOurs, allTheirs] = [ourText.flat(), theirText.flat()];
  const kept = countPartners(allTheirs, allOurs, () => true);
  const found = shares.reduce((sum, share) => sum + share, 0);
  return {
    pages: ourText.length,
    chromiumPages: theirText.length,
    hasSamePages,
    kept: ratio(kept, allTheirs.length),
    // Characters that only we show count against us too.
    placed: ratio(placed, (allOurs.length + allTheirs.length) / 2),
    paint: ratio(found, shares.length),
  };
}

function isSameSize(a: SeenPage, b: SeenPage): boolean {
  return Math.max(Math.abs(a.width - b.width), Math.abs(a.height - b.height)) < PAPER_TOLERANCE;
}

export function matches({ hasSamePages, kept, placed, paint }: Scores): boolean {
  return hasSamePages && kept >= TO_MATCH.kept && placed >= TO_MATCH.placed && paint >= TO_MATCH.paint;
}
