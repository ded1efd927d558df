// Gives a new process one input that is past a limit. Any outcome but that limit's error is a failure.
import { htmlToPdf } from '../../dist/index.mjs';
import { REFUSALS } from '../growth-cases.mjs';
import { peakMemory } from '../memory.mjs';

const { name, bytes } = JSON.parse(process.argv[2]);
const [limit, first, part] = REFUSALS[name];
const html = first + part.repeat(Math.floor(bytes / part.length));
const start = performance.now();
const error = await htmlToPdf(html, { onWarning() {} }).then(
  () => new Error('It was not refused.'),
  (reason) => reason,
);
if (!error.message.includes(`limit ${limit} `)) throw error;
console.log(JSON.stringify({ limit, time: performance.now() - start, memory: peakMemory() }));
