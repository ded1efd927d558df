// Loads one engine and converts one file. The parent's clock stops at the first line of output.
import { readFileSync, writeFileSync } from 'node:fs';

const { engine, input, output } = JSON.parse(process.argv[2]);
const { convert, close } = await (await import(`../engines/${engine}.mjs`)).open();
writeFileSync(output, await convert(readFileSync(input, 'utf8')));
writeFileSync(1, 'written\n');

const { peakMemory } = await import('../memory.mjs');
console.log(JSON.stringify({ memory: peakMemory() }));
await close?.();
