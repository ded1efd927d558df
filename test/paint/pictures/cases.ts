// The cases of the picture tests. Each is a `<section>` of a file beside this one, and is printed on a page of its own.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));
const PAGE = `<!doctype html><meta charset="utf-8"><style>
  @page { size: 128px 96px; margin: 0 }
  body { margin: 0; font: 16px/20px Arial }
  section { box-sizing: border-box; height: 96px; padding: 12px }
</style>`;

function casesOf(kind: string) {
  const source = readFileSync(`${FOLDER}${kind}.html`, 'utf8');
  const [sheet] = source.split('<section');
  return [...source.matchAll(/<section id="([^"]+)"([^>]*)>.*?<\/section>/gs)].map(([section, id, attributes]) => ({
    name: `${kind}/${id}`,
    html: PAGE + sheet + section,
    reference: `${FOLDER}${kind}/${id}.png`,
    /** A case that says why it differs from Chromium is held to a picture of our own. */
    held: /data-(differs-on-purpose|known-fault)="[^"]/.test(attributes)
      ? `${FOLDER}${kind}/${id}.scampi.png`
      : undefined,
  }));
}

export const CASES = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.html'))
  .flatMap((file) => casesOf(file.slice(0, -'.html'.length)));
