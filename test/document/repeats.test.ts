import { expect, test } from 'vitest';
import { textsOf } from './drawn.js';

test('a stamp whose block throws is not kept', async () => {
  const texts = await textsOf((doc) => {
    expect(() => doc.createStamp('seal', () => doc.font('Nowhere'))).toThrow('There is no font');
    doc.createStamp('seal', () => doc.drawText('Paid', { at: [10, 10] }));
    doc.stamp('seal');
  });
  expect(texts).toEqual(['Paid']);
});

test('pages may be numbered from 0', async () => {
  const texts = await textsOf((doc) => {
    doc.startNewPage();
    doc.numberPages('<page>', { startCountAt: 0 });
  });
  expect(texts).toEqual(['0', '1']);
});
