// Streams one long statement to a file, after three of 1,000 rows to warm up.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { htmlToPdf, htmlToPdfStream } from '../../dist/index.mjs';
import { statement } from '../documents.mjs';
import { peakMemory } from '../memory.mjs';

const { size, folder } = JSON.parse(process.argv[2]);
for (const seed of [1, 2, 3]) await htmlToPdf(statement(seed));
const html = statement(0, size);
const start = performance.now();
await pipeline(htmlToPdfStream(html), createWriteStream(`${folder}/0.pdf`));
console.log(JSON.stringify({ seeds: [0], time: performance.now() - start, memory: peakMemory() }));
