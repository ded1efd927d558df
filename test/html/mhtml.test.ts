import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convert, read } from '../support/read.js';
import { folderWith, square } from '../support/sandbox.js';

const part = (type: string, name: string, body: string, encoding = '8bit') =>
  `Content-Type: ${type}\r\nContent-Transfer-Encoding: ${encoding}\r\n${name}\r\n\r\n${body}`;
const base64 = (type: string, name: string, content: string | Buffer) =>
  part(type, name, Buffer.from(content).toString('base64').replace(/.{76}/g, '$&\r\n'), 'base64');
const multipart = (kind: string, parts: string[], more = '') =>
  `Content-Type: multipart/${kind};${more}\r\n\tboundary="--(${kind})"\r\n\r\n${parts.map((each) => `----(${kind})\r\n${each}\r\n`).join('')}----(${kind})--\r\n`;
const saved = (...parts: string[]) => `From: <Saved>\r\nMIME-Version: 1.0\r\n${multipart('related', parts)}`;
const PAGE = 'Content-Location: https://shop.test/bills/1';

test('a saved page converts with its sheets, images and fonts, and needs no network', async () => {
  const html = `<link rel=3D"stylesheet" href=3D"cid:css-1@mhtml.blink"><link rel=3Dstylesheet href=3D/a.css>
    <p>Caf=C3=A9 cr=\r\n=C3=A8me</p><img src=3D"../img/b%C3%BC.svg#top"><img src=3D"cid:logo@shop">`;
  const font = readFileSync('fonts/Cousine_400Regular.ttf');
  const file = saved(
    part('text/html', PAGE, html, 'Quoted-Printable'),
    part('text/css', 'Content-Location: cid:css-1@mhtml.blink', 'p { background: url(c.svg) no-repeat }'),
    part('text/css', 'Content-Location: /a.css', '@font-face { font-family: F; src: url(f) } p { font: 10px F }'),
    base64('font/ttf', 'Content-Location: https://shop.test/f', font),
    base64(
      'image/svg+xml',
      'Content-Location: =?utf-8?Q?https://shop.test/img/?=\r\n =?utf-8?Q?b=C3=BC.svg?=',
      square('red'),
    ),
    base64('image/svg+xml', 'Content-ID: <logo@shop>', square('blue')),
    base64('image/svg+xml', 'Content-Location: https://shop.test/\r\n bills/c.svg', square('lime')),
  );
  for (const input of [Buffer.from(file), file, `\ufeff${file.replaceAll('\r\n', '\n')}`]) {
    const [page] = await read(input);
    expect(page.text).toBe('Café crème');
    expect(page.lines[0].width).toBeCloseTo(60, 0);
    for (const color of ['#ff0000', '#0000ff', '#00ff00']) expect(page.rect(color).width).toBe(10);
  }
});

test("the part's charset counts, and a page of one part or inside a mail is found", async () => {
  const page = part('text/html; charset="koi8-r"', 'Content-ID: <page>', '<p>=FE=C1=CA', 'quoted-printable');
  const mail = multipart('alternative', [part('text/plain', 'X: y', 'plain'), multipart('related', [page])]);
  const second = multipart('related', [part('text/html', 'Content-ID: <frame>', 'frame'), page], ' start="<page>";');
  for (const file of [page, mail, second]) expect((await read(`MIME-Version: 1.0\r\n${file}`))[0].text).toBe('Чай');
});

test('what the file lacks is under the usual policy, wherever the page says that it came from', async () => {
  const folder = folderWith({ 'a.svg': square('red') });
  const file = saved(part('text/html', `Content-Location: file://${folder}/page.html`, '<img src="a.svg">'));
  await read(file, { warnings: ['resource-refused'] });
  expect((await read(file, { baseDir: folder }))[0].rect('#ff0000').width).toBe(10);
});

test('a damaged file says so, and text that only looks like headers stays text', async () => {
  const cut = await convert(saved(part('text/html', PAGE, '<p>Tea and milk')).slice(0, -25));
  expect(cut.warnings).toMatchObject([{ message: expect.stringContaining('cut short') }]);
  await expect(convert(saved(part('text/css', PAGE, '')))).rejects.toMatchObject({ code: 'invalid-input' });
  expect((await read('From: Ann\nContent-Type: text/html\n\nTea'))[0].text).toContain('From: Ann');
});

test('shadow trees and links within the page are as they were before Chromium saved them', async () => {
  const html = `<div><template shadowmode="open">Tea</template></div>
    <a href="https://shop.test/bills/1#end">Milk</a><p id="end">`;
  const file = saved(part('text/html', PAGE, html));
  expect((await read(file))[0].text).toBe('Tea\nMilk');
  const { pdf } = await convert(file);
  expect(pdf.equals((await convert(html.replace('mode', 'rootmode').replace(/https[^#]*/, ''))).pdf)).toBe(true);
});
