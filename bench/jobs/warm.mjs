// Warms one engine up, then times its conversions. Making a document and saving its PDF are outside the time.
import { writeFileSync } from 'node:fs';
import { DOCUMENTS } from '../documents.mjs';
import { peakMemory } from '../memory.mjs';

const { engine, document, size, folder } = JSON.parse(process.argv[2]);
const { convert, close } = await (await import(`../engines/${engine}.mjs`)).open();

async function convertMany({ firstSeed, least, most, milliseconds }, onPdf) {
  const end = performance.now() + milliseconds;
  for (let count = 0; count < least || (count < most && performance.now() < end); count++) {
    const html = DOCUMENTS[document](firstSeed + count, size);
    const start = performance.now();
    const pdf = await convert(html);
    onPdf?.(pdf, firstSeed + count, performance.now() - start);
  }
}

const [seeds, times] = [[], []];
await convertMany({ firstSeed: 1000, least: 2, most: 1000, milliseconds: 3000 });
await convertMany({ firstSeed: 0, least: 5, most: 51, milliseconds: 2500 }, (pdf, seed, time) => {
  writeFileSync(`${folder}/${seed}.pdf`, pdf);
  seeds.push(seed);
  times.push(time);
});
console.log(JSON.stringify({ seeds, times, memory: peakMemory() }));
await close?.();
