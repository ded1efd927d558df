// A fixture is NAME.html. NAME.chromium.txt holds Chromium's positions. A fixture with an excuse for differing from
// them also has NAME.scampi.txt, which holds ours.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { differences } from './differences.js';
import type { PagePositions } from './positions.js';
import { formatPositions, parsePositions } from './positions-text.js';

export const FIXTURES = 'test/fidelity';

export type Printer = 'chromium' | 'scampi';

const EXCUSE = /<meta name="(differs-on-purpose|known-fault)"\s+content="([^"]+)">\n?/g;

/** The file itself, or the HTML files at any depth of a folder. */
export function htmlFilesAt(path: string): string[] {
  if (!existsSync(path)) throw new Error(`There is no file or folder ${path}`);
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => /\.html?$/.test(name));
  return names.sort().map((name) => join(path, name));
}

/** Reads with line feeds, whatever line ends git checked out. */
const readText = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

export const hasExcuse = (file: string): boolean => readText(file).search(EXCUSE) >= 0;

export const recordPath = (file: string, printer: Printer): string => file.replace(/\.html?$/, `.${printer}.txt`);

/** Ties a record to its HTML and its printer, so that one that is edited, copied or out of date is noticed. */
function sealOf(file: string, printer: Printer, positions: string): string {
  const html = readText(file).replace(EXCUSE, '');
  return createHash('sha256').update([printer, html, positions].join('\0')).digest('hex').slice(0, 12);
}

export function writeRecord(file: string, printer: Printer, name: string, pages: PagePositions[]): void {
  const positions = formatPositions(pages);
  writeFileSync(recordPath(file, printer), `# ${name}, seal ${sealOf(file, printer, positions)}\n${positions}`);
}

/** Returns undefined if the record is missing, or its seal is broken. */
export function readRecord(file: string, printer: Printer): PagePositions[] | undefined {
  if (!existsSync(recordPath(file, printer))) return undefined;
  const [heading, ...lines] = readText(recordPath(file, printer)).split('\n');
  const positions = lines.join('\n');
  return heading.endsWith(` ${sealOf(file, printer, positions)}`) ? parsePositions(positions) : undefined;
}

/** What is wrong with a fixture, given Scampi's positions for it. */
export function problemsOf(file: string, ours: PagePositions[]): string[] {
  const outOfDate = (printer: Printer, flag: string) => [
    `${recordPath(file, printer)} is missing, edited or out of date. Run: npm run fidelity:record -- ${flag}${file}`,
  ];
  const chromium = readRecord(file, 'chromium');
  if (!chromium) return outOfDate('chromium', '');
  const fromChromium = differences(chromium, ours);
  if (!hasExcuse(file)) {
    const path = recordPath(file, 'scampi');
    return existsSync(path) ? [`The fixture has no excuse, so delete ${path}`, ...fromChromium] : fromChromium;
  }
  if (fromChromium.length === 0) return ['The fixture now matches Chromium. Delete its excuse and its .scampi.txt.'];
  const held = readRecord(file, 'scampi');
  return held ? differences(held, ours) : outOfDate('scampi', '--ours ');
}

/** The first few, since one box that moves takes all that follows with it. */
export function summarize(problems: string[], most = 12): string[] {
  return problems.length > most ? [...problems.slice(0, most), `and ${problems.length - most} more`] : problems;
}
