import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { audit, rows } from '../audit/support.js';
import { drawn } from '../document/drawn.js';
import { convert, openPdf, readBare } from '../support/read.js';
import { picturesOf } from './pictures/picture.js';

const PAGE = '<!doctype html><style>@page { size: 80px 60px; margin: 0 } body { margin: 0 }</style>';
const ORANGE = { width: 8, height: 8, data: Buffer.alloc(256, Buffer.of(200, 100, 0, 255)) };
const ORANGE_JPEG = jpeg.encode(ORANGE, 100).data;

const dataUrl = (bytes: Uint8Array) => `data:;base64,${Buffer.from(bytes).toString('base64')}`;
const near = (...channels: number[]) => channels.map((channel) => expect.closeTo(channel, -1));

/** Gives the red, green and blue of a pixel, as PDFium draws it. */
async function pixelsOf(pdf: Uint8Array) {
  const pages = await picturesOf(pdf);
  return (x: number, y: number, page = 0) => {
    const at = 4 * (y * pages[page].width + x);
    return [...pages[page].data.subarray(at, at + 3)];
  };
}

async function printed(html: string, options = {}) {
  const { pdf, warnings } = await convert(PAGE + html, options);
  expect(warnings).toEqual([]);
  return pixelsOf(pdf);
}

describe('text and links are there once, under', () => {
  test.each([
    'filter: blur(2px)',
    'filter: drop-shadow(2px 2px red) drop-shadow(0 0 2px blue)',
    'filter: invert(1)',
    'mask: linear-gradient(red, transparent)',
    'mix-blend-mode: multiply',
    'transform: perspective(900px) rotateY(10deg)',
    'color: transparent; background: conic-gradient(red, blue); background-clip: text',
  ])('%s', async (style) => {
    const html = `<html lang="en"><title>Sum</title><p style="${style}">Total <a href="https://example.com/">due</a>`;
    const [page] = await readBare(html, { tagged: true, pdfa: '2b' });
    expect(page.copiedText.replace(/\s/g, '')).toBe('Totaldue');
    expect(page.links).toMatchObject([{ url: 'https://example.com/' }]);
  });
});

test('a colour filter leaves text as text, and a shadow leaves only itself as a picture', async () => {
  const [page] = await readBare('<p style="color: red; filter: invert(1) drop-shadow(0 0 2px)">Paid');
  expect(page.word('Paid').color).toBe('#00ffff');
  expect(page.images).toHaveLength(1);
});

test('a blurred picture keeps its alternative text', async () => {
  const image = `<img alt="Logo" style="filter: blur(1px)" src="${dataUrl(ORANGE_JPEG)}">`;
  const document = await openPdf((await convert(image, { tagged: true })).pdf);
  expect(JSON.stringify(await (await document.getPage(1)).getStructTree())).toMatch(/"Figure".*"content".*"Logo"/);
});

test.each([
  ['JPEG', ORANGE_JPEG],
  ['PNG', PNG.sync.write(ORANGE as PNG)],
])('a colour filter reaches a %s', async (_, bytes) => {
  const at = await printed(`<img width="40" style="filter: invert(1)" src="${dataUrl(bytes)}">`);
  expect(at(20, 20)).toEqual(near(55, 155, 255));
});

test('a JPEG that cannot be unpacked is drawn unfiltered, with a warning', async () => {
  const damaged = Buffer.from(ORANGE_JPEG);
  damaged.writeUInt16BE(0xfff3, damaged.indexOf(Buffer.of(0xff, 0xc4)));
  const [page] = await readBare(`<img style="filter: invert(1)" src="${dataUrl(damaged)}">`, {
    warnings: ['invalid-image'],
  });
  expect(page.images).toHaveLength(1);
});

test("the root's filter reaches the page's background and fixed boxes, on every page", async () => {
  const at = await printed(`<style>html { filter: invert(1); background: red }</style>
    <div style="position: fixed; bottom: 0; width: 20px; height: 20px; background: blue"></div><div style="height: 70px"></div><p style="margin: 0; text-align: right">.`);
  expect([at(40, 30), at(10, 50), at(10, 50, 1)]).toEqual([near(0, 255, 255), near(255, 255, 0), near(255, 255, 0)]);
});

describe('a reference to an SVG element', () => {
  const HALF = '<rect width="20" height="40" fill="white"/>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0" style="position: absolute">
    <mask id="m">${HALF}</mask><clipPath id="c">${HALF}</clipPath>
    <filter id="f"><feColorMatrix values="0 0 1 0 0  0 1 0 0 0  1 0 0 0 0  0 0 0 1 0"/></filter></svg>`;
  const [RED, BLUE, WHITE] = [near(255, 0, 0), near(0, 0, 255), near(255, 255, 255)];

  test.each([
    ['a mask', 'mask: url(#m)', RED, WHITE],
    ['a mask in a file', `mask: url(data:image/svg+xml;base64,${btoa(svg)}#m)`, RED, WHITE],
    ['a filter', 'filter: url(#f)', BLUE, BLUE],
    ['a zoomed clip path', 'clip-path: url(#c); zoom: 1.5', RED, RED],
    ['nothing', 'mask: url(#no); clip-path: url(#no); filter: url(#no)', RED, RED],
  ])('may name %s', async (_, style, left, right) => {
    const at = await printed(
      `${svg}<div style="margin-left: 10px; width: 40px; height: 30px; background: red; ${style}"></div>`,
    );
    expect([at(25, 10), at(40, 10)]).toEqual([left, right]);
  });
});

test('a header may have an effect that the body lacks', async () => {
  const [page] = await readBare('Body', { header: '<p style="color: red; filter: invert(1)">Head' });
  expect(page.word('Head').color).toBe('#00ffff');
});

test.each([
  ['div', 'filter: blur(0)'],
  ['span', 'filter: blur(0)'],
  ['div', 'backdrop-filter: blur(2px)'],
  ['div', 'will-change: transform'],
  ['div', 'perspective: 100px'],
])('a %s with %s contains fixed boxes', async (tag, style) => {
  const fixed = '<b style="position: fixed; left: 0; top: 0">In</b>';
  const [page] = await readBare(`<div style="margin: 50px"><${tag} style="${style}">&nbsp;${fixed}</${tag}></div>`);
  expect(page.word('In').x).toBe(50);
});

test('a long chain of shadows does not multiply the work', async () => {
  const { pdf } = await convert(`${PAGE}<b style="filter: ${'drop-shadow(1px 0 red) '.repeat(10)}">A</b>`);
  expect(pdf.length).toBeLessThan(100_000);
});

test.each([
  ['opacity: 1', ['text-covered']],
  ['mix-blend-mode: multiply', []],
  ['mask: linear-gradient(red, transparent)', []],
  ['filter: opacity(0.3)', []],
])('a white box with %s over text gives the notes %j', async (style, codes) => {
  const cover = `<div style="position: absolute; top: 0; width: 90px; height: 20px; background: white; ${style}"></div>`;
  expect((await audit(rows(2) + cover)).notes.map(({ code }) => code)).toEqual(codes);
});

describe('Document', () => {
  test('blendMode lasts for its block', async () => {
    const { pdf } = await drawn((doc) => {
      doc.fillColor('ffff00');
      doc.fillRectangle([0, 145], 60, 30);
      doc.fillColor('00ffff');
      doc.blendMode('multiply', () => doc.fillRectangle([0, 145], 30, 30));
      doc.fillRectangle([30, 145], 30, 30);
      expect(() => doc.blendMode('burn' as never)).toThrow('colorBurn');
    });
    const at = await pixelsOf(pdf);
    expect([at(20, 20), at(60, 20)]).toEqual([near(0, 255, 0), near(0, 255, 255)]);
  });

  test('softMask keeps the transform that it was made under, and ends with the graphics state', async () => {
    const { pdf } = await drawn((doc) => {
      doc.saveGraphicsState(() => {
        doc.translate(30, 0);
        doc.softMask(() => {
          doc.fillColor('808080');
          doc.fillRectangle([0, 145], 30, 30);
        });
        doc.translate(-30, 0);
        doc.fillRectangle([0, 145], 90, 30);
      });
      doc.fillRectangle([0, 115], 30, 30);
    });
    const at = await pixelsOf(pdf);
    expect([at(20, 20), at(60, 20), at(20, 60)]).toEqual([near(255, 255, 255), near(127, 127, 127), near(0, 0, 0)]);
  });

  test('its HTML has filters', async () => {
    const [page] = await drawn((doc) => doc.html('<p style="color: red; filter: invert(1)">Paid'));
    expect(page.word('Paid').color).toBe('#00ffff');
  });
});
