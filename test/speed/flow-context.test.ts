import { expect, test } from 'vitest';
import { FlowContext, MemoSlot } from '../../src/flow/model/context.js';

test('a new page lets go of the frames of the one before, and keeps what is known of boxes', () => {
  const [frames, widths] = [new MemoSlot('page'), new MemoSlot()];
  const start = new FlowContext({ fonts: undefined, warn() {}, mode: 'no-quirks' });
  const first = start.forPage();
  first.memo(frames).set('box', 'frame');
  first.memo(widths).set('box', 120);
  const second = start.forPage();
  expect([first.memo(frames).size, second.memo(frames).size]).toEqual([0, 0]);
  expect(second.memo(widths).get('box')).toBe(120);
});
