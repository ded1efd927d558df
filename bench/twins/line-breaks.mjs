import { LineBreaker } from 'linebreak';
import { breakOpportunities } from '../../src/text/line-breaks.ts';
import { counted, timed } from './measure.mjs';

function withLibrary(text) {
  const breaker = new LineBreaker(text);
  const offsets = [];
  for (let next = breaker.nextBreak(); next && next.position < text.length; next = breaker.nextBreak()) {
    offsets.push(next.position);
  }
  return offsets;
}

const sides = [(text) => breakOpportunities(text, 'normal'), withLibrary];

/** `chromiumBreaks` has words, each with the offsets at which Chromium breaks it. */
export function measure(_root, chromiumBreaks) {
  const english = 'Pay invoice AB-1234 of $1,200.00 within 30 days (see the terms). '.repeat(2000);
  const german = 'Bitte überweisen Sie 1.200,00\xa0€ für die „Lieferung“ – ohne Abzüge. '.repeat(2000);
  const long = 'a-b/'.repeat(250_000);
  return [
    timed(
      '22,000 English words',
      sides.map((side) => () => side(english)),
    ),
    timed(
      '20,000 German words',
      sides.map((side) => () => side(german)),
    ),
    timed(
      'A million characters with no space',
      sides.map((side) => () => side(long)),
    ),
    counted(
      'Pairs of characters broken as Chromium does',
      chromiumBreaks,
      sides.map(
        (side) =>
          ([word, offsets]) =>
            side(word).join() === offsets.join(),
      ),
    ),
  ];
}
