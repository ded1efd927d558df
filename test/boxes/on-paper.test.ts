import { expect, test } from 'vitest';
import { read, readBare } from '../support/read.js';

const textOf = (pages: Awaited<ReturnType<typeof read>>) => pages.flatMap(({ lines }) => lines.map(({ text }) => text));

test('a windows-1252 file keeps its euro sign', async () => {
  const pages = await read(Buffer.from('<p>Caf\xe9 \x805', 'latin1'), { warnings: ['encoding'] });
  expect(textOf(pages)).toEqual(['Café €5']);
});

test("Word's markup converts with no warning", async () => {
  const html = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><!--[if gte mso 9]><xml><o:x>no</o:x></xml><![endif]-->
    <p class=MsoNormal style='mso-list:l0 level1 lfo1'><![if !supportLists]><span style='font-family:Symbol'>·</span><![endif]>
    Tea<o:p></o:p></p>`;
  expect(textOf(await read(html))).toEqual(['• Tea']);
});

test("in Prawn's dialect, tags style the text and a newline breaks the line", async () => {
  const html =
    '<color c=0 m=100 y=100 k=0>Pay</color> <link href="https://a.example/">here</link>\n<strikethrough>now</strikethrough>';
  expect(textOf(await read(html, { dialect: 'prawn' }))).toEqual(['Pay here', 'now']);
});

test("a marker hangs outside its item's padding", async () => {
  const [page] = await readBare('<ol style="margin:0"><li>a<li style="padding-left:30px">b</ol>');
  expect(page.lines[1].x).toBeCloseTo(page.lines[0].x);
});
