// Warms one engine up, then times its conversions; with a `range`, those from its first number to its second.
// Making a document and saving its PDF are outside the time.
import { writeFileSync } from 'node:fs';
import { DOCUMENTS } from '../documents.mjs';
import { peakMemory } from '../memory.mjs';

const { engine, document, size, range, folder } = JSON.parse(process.argv[2]);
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

const exactly = (count) => ({ least: count, most: count, milliseconds: 0 });
const warmUp = range ? exactly(range[0] - 1) : { least: 2, most: 1000, milliseconds: 3000 };
const timed = range ? exactly(range[1] - range[0] + 1) : { least: 5, most: 51, milliseconds: 2500 };

const [seeds, times] = [[], []];
await convertMany({ firstSeed: 1000, ...warmUp });
await convertMany({ firstSeed: 0, ...timed }, (pdf, seed, time) => {
  writeFileSync(`${folder}/${seed}.pdf`, pdf);
  seeds.push(seed);
  times.push(time);
});
console.log(JSON.stringify({ seeds, times, memory: peakMemory() }));
await close?.();
