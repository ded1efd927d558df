/** A sentence, with a space before it, that offers the name nearest to a misspelt one; empty if none is near. */
export function didYouMean(misspelt: string, names: Iterable<string>): string {
  let nearest: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(misspelt.length / 3))) + 1;
  for (const name of names) {
    if (Math.abs(name.length - misspelt.length) > least) continue;
    const distance = editDistance(misspelt.toLowerCase(), name.toLowerCase());
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}

/** As `didYouMean`, but it asks `synonyms` first, which gives one of the names or a sentence of advice. */
export function adviceFor(
  unknown: string,
  names: Iterable<string>,
  synonyms: Readonly<Record<string, string>>,
): string {
  if (!Object.hasOwn(synonyms, unknown)) return didYouMean(unknown, names);
  return synonyms[unknown].endsWith('.') ? ` ${synonyms[unknown]}` : didYouMean(synonyms[unknown], names);
}

/** Turns a table from each answer to its names, which spaces divide, into one from each name to its answer. */
export function synonymsOf<Answer extends string>(table: Partial<Record<Answer, string>>): Record<string, Answer> {
  const rows = Object.entries(table) as [Answer, string][];
  return Object.fromEntries(rows.flatMap(([answer, names]) => names.split(' ').map((name) => [name, answer])));
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
