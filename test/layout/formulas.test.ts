import { expect, test } from 'vitest';
import { convert, readBare } from '../support/read.js';

const formula = async (inner: string, attributes = '') => (await readBare(`A <math ${attributes}>${inner}</math>`))[0];
const middle = ({ x, right }) => (x + right) / 2;

test('a fraction has its parts centred on either side of a bar, which stands above the baseline', async () => {
  const page = await formula('<mfrac><mn>1</mn><mn>200</mn></mfrac>');
  const [text, above, below, bar] = [page.word('A'), page.word('1'), page.word('200'), page.rect('#000000')];
  expect(middle(above)).toBeCloseTo(middle(below), 1);
  expect(above.y).toBeLessThan(bar.y);
  expect(below.y - below.size * 0.7).toBeGreaterThan(bar.y);
  expect(text.y - bar.y).toBeCloseTo(4.5, -0.3);
  expect(bar.width).toBeCloseTo(below.width, -0.3);
});

test('a fraction is small within text, and full size on a line of its own', async () => {
  const half = '<mfrac><mn>1</mn><mn>2</mn></mfrac>';
  expect((await formula(half)).word('2').size).toBe(11.36);
  const alone = (await formula(half, 'display="block"')).word('2');
  expect([alone.size, middle(alone)]).toEqual([16, 200]);
});

test('a fraction with no thickness has no bar', async () => {
  expect((await formula('<mfrac linethickness="0"><mi>n</mi><mi>k</mi></mfrac>')).rects).toEqual([]);
});

test('scripts follow their base, below and above it', async () => {
  const page = await formula('<msubsup><mi>x</mi><mn>1</mn><mn>2</mn></msubsup>');
  const [base, below, above] = ['x', '1', '2'].map(page.word);
  expect([base.font, base.y]).toEqual(['Tinos-Italic', page.word('A').y]);
  expect([below.y > base.y, above.y < base.y - 5, below.x >= base.right - 0.1]).toEqual([true, true, true]);
});

test('the limits of a sum stand over and under it only on a line of its own', async () => {
  const sum = '<munderover><mo>∑</mo><mn>0</mn><mn>9</mn></munderover>';
  const [within, alone] = [await formula(sum), await formula(sum, 'display="block"')];
  expect(within.word('9').x).toBeGreaterThan(within.word('∑').right);
  expect(middle(alone.word('9'))).toBeCloseTo(middle(alone.word('∑')), 1);
});

test('a root sign reaches over its content', async () => {
  const page = await formula('<mroot><mn>1000</mn><mn>3</mn></mroot>');
  const [sign, content] = [page.strokes[0], page.word('1000')];
  expect([sign.x < content.x, sign.x + sign.width > content.right, sign.y < content.y - 11]).toEqual([
    true,
    true,
    true,
  ]);
  expect(page.word('3')).toMatchObject({ size: 8 });
});

test('brackets grow round a table, which is centred on the line', async () => {
  const rows = '<mtr><mtd><mn>1</mn></mtd></mtr><mtr><mtd><mn>2</mn></mtd></mtr><mtr><mtd><mn>3</mn></mtd></mtr>';
  const page = await formula(`<mo>(</mo><mtable>${rows}</mtable><mo stretchy="false">)</mo>`);
  expect([page.word('(').size > 3 * 16, page.word(')').size]).toEqual([true, 16]);
  expect(page.word('2').y).toBeCloseTo(page.word('A').y, -0.6);
});

test('a minus has space round it, unless it is a sign', async () => {
  const page = await formula('<mo>−</mo><mn>1</mn><mo>−</mo><mn>2</mn>');
  expect(page.text).toBe('A −1 − 2');
});

test('an element with the wrong number of children is a row', async () => {
  expect((await formula('<mfrac><mn>1</mn><mn>2</mn><mn>3</mn></mfrac>')).text).toBe('A 123');
});

test('a formula moves whole to the next page, and is tagged', async () => {
  const html = '<div style="height: 280px">Top</div><math display="block"><mfrac><mn>1</mn><mn>2</mn></mfrac></math>';
  expect((await readBare(html, { tagged: true })).map(({ text }) => text)).toEqual(['Top', '1\n2']);
});

test("MathML that is hidden for screen readers, as KaTeX's is, gives no warning", async () => {
  const hidden = 'position: absolute; clip: rect(1px, 1px, 1px, 1px); width: 1px; height: 1px; overflow: hidden';
  const math = `<math><semantics><msqrt><mi>x</mi></msqrt><annotation encoding="application/x-tex">sqrt x</annotation></semantics></math>`;
  expect((await convert(`<span style="${hidden}">${math}</span>√x`)).warnings).toEqual([]);
});
