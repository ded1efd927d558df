import { expect, test } from 'vitest';
import { Document, toPoints } from '../../src/index.js';
import { drawn, PT } from './drawn.js';

test("transformationMatrix takes PDF's six numbers, for a block", async () => {
  const [page] = await drawn((doc) => {
    doc.transformationMatrix(2, 0, 1, 1, 30, 15, () => doc.drawText('in', { at: [10, 10] }));
    doc.drawText('out', { at: [10, 10] });
  });
  expect(page.words).toMatchObject([
    { x: 60 * PT, y: 120 * PT },
    { x: expect.closeTo(10 * PT, 1), y: 135 * PT },
  ]);
  expect(() => new Document().transformationMatrix(...([1, 0, 0] as never as [1, 1, 1, 1, 1, 1]))).toThrow(
    'six numbers, not 3',
  );
});

test('strokeAxis marks each step, and leaves the pen alone', async () => {
  const [page] = await drawn((doc) => {
    doc.strokeAxis({ at: [30, 30], width: 150, stepLength: 50, color: 'ff0000' });
    expect([doc.dashed, doc.fillColor(), doc.cursor]).toEqual([false, '000000', 145]);
  });
  expect(page.words.map(({ text }) => text)).toEqual(['50', '100', '150', '50', '100']);
  expect(page.words[0]).toMatchObject({ x: 75 * PT, y: expect.closeTo(125 * PT, 1), color: '#ff0000' });
});

test('toPoints converts units', () => {
  expect([toPoints(25.4, 'mm'), toPoints(0.254, 'dm'), toPoints(1 / 36, 'yd')]).toEqual(
    Array(3).fill(expect.closeTo(72)),
  );
  expect(() => toPoints(1, 'inch' as never)).toThrow("must be one of 'pt'");
});

test('bounds know their corners, sides and padding', () => {
  const doc = new Document();
  doc.columnBox([10, 500], { width: 210, height: 100, columns: 2, spacer: 10 }, () => {
    const { bounds } = doc;
    expect(bounds).toMatchObject({ anchor: [46, 436], absoluteTopRight: [146, 536], widthOfColumn: 110 });
    bounds.movePastBottom();
    bounds.indent(5, 7, () => expect(bounds).toMatchObject({ leftSide: 161, rightSide: 249, totalRightPadding: 7 }));
    bounds.addLeftPadding(20);
    expect([bounds.width, bounds.bareColumnWidth]).toEqual([80, 100]);
    bounds.subtractLeftPadding(20);
    expect(bounds.totalLeftPadding).toBe(0);
    doc.boundingBox([0, 50], { width: 10 }, () => expect(doc.bounds.referenceBounds).toBe(bounds));
  });
});

test('drawIsolated restores font and colour, which draw does not', async () => {
  const doc = new Document();
  const loud = (document: Document, size: number) => {
    document.font('Courier', { size });
    document.fillColor('ff0000');
    document.text('Loud');
    return size;
  };
  const settings = () => [doc.font().name, doc.fontSize(), doc.fillColor()];
  expect(doc.drawIsolated(loud, 30)).toBe(30);
  await doc.drawIsolated(async () => loud(doc, await Promise.resolve(20)));
  expect(() => doc.drawIsolated(() => doc.moveDown(loud(doc, 9) * Number.NaN))).toThrow('amount');
  expect(settings()).toEqual(['Helvetica', 12, '000000']);
  expect(doc.cursor).toBeLessThan(680);
  doc.draw(loud, 30);
  expect(settings()).toEqual(['Courier', 30, 'ff0000']);
});
