import { expect, test } from 'vitest';
import { read, readBare } from '../support/read.js';

/** Pages are read from left to right, so right-to-left words come out backwards. */
const backwards = (text: string) => [...text].reverse().join('');

test('currency signs and European alphabets need no font', async () => {
  const text = '€ ₹ ₽ ₺ ✓ Zażółć Τιμολόγιο Счёт Hóa đơn Việt';
  expect((await read(text))[0].text).toBe(text);
});

test.each(['fr-FR', 'sv-SE', 'de-CH', 'nl-NL'])('an amount in %s stays on one line of a narrow box', async (locale) => {
  const amount = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).format(-1234567.5);
  const [page] = await readBare(`<div style="width: 10px">${amount}</div>`);
  expect(page.text.replace(/[^\S\n]/g, '')).toBe(amount.replace(/\s/g, ''));
});

test('ligatures and accents typed apart are copied as typed', async () => {
  const text = 'office cafe\u0301';
  expect((await read(`<p style="font-family: 'DejaVu Sans'">${text}`))[0].copiedText.trim()).toBe(text);
});

test('part numbers and amounts keep their order inside Hebrew and Arabic', async () => {
  const [page] = await readBare('<div dir="rtl">מק״ט AB-123 מחיר 1,234.50</div><div dir="rtl">المبلغ 99.50 USD</div>');
  expect(page.lines[0].text).toBe(`1,234.50 ${backwards('מחיר')} AB-123 ${backwards('מק״ט')}`);
  expect(page.lines[0].right).toBeCloseTo(400, 0);
  expect(page.lines[1].text).toMatch(/^USD 99\.50 /);
});

test('<bdi> keeps a name from drawing the number after it to its other side', async () => {
  const [page] = await readBare('<div>By דוד: 3 items</div><div>By <bdi>דוד</bdi>: 3 items</div>');
  expect(page.text).toBe('By 3 :דוד items\nBy דוד: 3 items');
});

test('<bdo> and unicode-bidi override the letters’ own direction, and dir="auto" follows it', async () => {
  const [page] = await readBare(`<div><bdo dir="rtl">abc</bdo></div>
    <div style="direction: rtl; unicode-bidi: bidi-override">def</div><div dir="auto">דוד x</div>`);
  expect(page.text).toBe('cba\nfed\nx דוד');
  expect(page.lines[2].right).toBeCloseTo(400, 0);
});

test.each([
  ['a table', '<table><tr><td>one<td>two</table>'],
  ['a flex row', '<div style="display: flex; gap: 9px"><p>one<p>two</div>'],
  ['a grid', '<div style="display: grid; grid-template-columns: 50px 50px"><p>one<p>two</div>'],
  ['columns', '<div style="columns: 2"><div>one</div><div>two</div></div>'],
])('under dir="rtl", %s starts at the right', async (_, html) => {
  const [page] = await readBare(`<body dir="rtl">${html}`);
  expect(page.text).toBe('two one');
  expect(page.word('one').right).toBeGreaterThan(395);
});

test('under dir="rtl", a list is indented and numbered at the right', async () => {
  const [page] = await readBare('<ol dir="rtl"><li>one</ol>');
  expect(page.text).toBe('one .1');
  expect(page.word('one').right).toBeCloseTo(360, 0);
});

test('a script with no font gets one warning, and can still be copied', async () => {
  const [page] = await read('<p>請求書<p>ใบเสร็จ', { warnings: ['missing-glyph'] });
  expect(page.copiedText.replace(/\s/g, '')).toBe('請求書ใบเสร็จ');
});

test('an emoji is drawn if a font has it, and a sequence that none has loses no text', async () => {
  expect((await read('😀'))[0].words[0].font).toBe('DejaVuSans');
  const [page] = await read('a 👩🏽‍🚀 🇫🇷 1️⃣ b', { warnings: ['missing-glyph'] });
  expect(page.text).toMatch(/^a .* b$/);
});
