// https://web-platform-tests.org/writing-tests/reftests.html
import { contrast, type Picture, somePixel } from './pictures.js';

const CHANNEL_TOLERANCE = 8;
const STRAY_PIXELS = 8;
const INK_SHARE = 0.25;
const STRAY_INK = 50;

/** Takes the first pages of our test, our reference and Chromium's test. Returns undefined if the test passes. */
export function reftestFailure(test: Picture, reference: Picture, chromium: Picture): string | undefined {
  if (test.width !== reference.width || test.height !== reference.height) return 'the reference has another page size';
  let differing = 0;
  for (let index = 0; index < test.width * test.height; index++) {
    if (contrast(test, index, reference, index) <= CHANNEL_TOLERANCE) continue;
    if (!isNextTo(test, index, reference) || !isNextTo(reference, index, test)) differing++;
  }
  if (differing > STRAY_PIXELS) return `${differing} pixels differ from the reference`;
  // If we drew neither page at all, they would be alike.
  const [ours, theirs] = [test, chromium].map(inkOf);
  const isLikeChromium = Math.abs(ours - theirs) <= INK_SHARE * theirs + STRAY_INK;
  return isLikeChromium ? undefined : `${ours} pixels have ink, and ${theirs} in Chromium`;
}

/** Whether the other picture has this pixel's colour one pixel away, as rounding may put it. */
function isNextTo(picture: Picture, index: number, other: Picture): boolean {
  const [x, y] = [index % picture.width, Math.floor(index / picture.width)];
  return somePixel(
    other,
    [x - 1, y - 1, x + 1, y + 1],
    (at) => contrast(picture, index, other, at) <= CHANNEL_TOLERANCE,
  );
}

function inkOf(picture: Picture): number {
  const paper = { width: 1, height: 1, bytes: new Uint8Array(3).fill(255) };
  let ink = 0;
  for (let index = 0; index < picture.width * picture.height; index++)
    if (contrast(picture, index, paper, 0) > 2) ink++;
  return ink;
}
