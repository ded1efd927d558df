// Converts one document in a new process, and finds the longest wait of the event loop meanwhile.
import { writeFileSync } from 'node:fs';
import { htmlToPdf } from '../../dist/index.mjs';
import { DOCUMENTS } from '../documents.mjs';

const { document, size, folder } = JSON.parse(process.argv[2]);
const html = DOCUMENTS[document](0, size);
let [last, longest] = [performance.now(), 0];
function tick() {
  longest = Math.max(longest, performance.now() - last);
  last = performance.now();
}
const timer = setInterval(tick, 1);
const pdf = await htmlToPdf(html);
tick();
clearInterval(timer);
writeFileSync(`${folder}/0.pdf`, pdf);
console.log(JSON.stringify({ seeds: [0], longest }));
