import { expect, test } from 'vitest';
import { convert } from '../support/read.js';
import { businessDocument, SLIDES, slideOf } from './business-document.js';
import { faultsOf, judge } from './read-back.js';

test.each([
  ['missing', 'w0 <span hidden>w1</span>'],
  ['cut off', 'w0 <div style="height: 5px; overflow: hidden">w1</div>'],
  ['cut off', 'w0 <div style="position: fixed; top: -90px">w1</div>'],
  ['twice', 'w0 w1 w1'],
  ['overprinted', '<div style="height: 2px">w1</div>w0'],
])('the reader finds a word that is %s', async (kind, html) => {
  const [fault, ...others] = await faultsOf((await convert(html)).pdf, [false, false]);
  expect([fault.kind, fault.words[0], others]).toEqual([kind, 1, []]);
});

test('each word of a generated document can be read once, or is reported', async () => {
  let faulty = 0;
  for (let number = 0; number < 100 * SLIDES; number += SLIDES + 1) {
    const document = businessDocument(Math.floor(number / SLIDES), slideOf(number));
    const { faults, unreported } = await judge(document);
    // Where the CSS asks for no trouble, a report is not good enough.
    expect(document.author.takesRisks ? unreported : faults, `document ${number}`).toEqual([]);
    faulty += Number(faults.length > 0);
  }
  expect(faulty).toBeGreaterThan(2);
});
