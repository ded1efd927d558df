import { describe, expect, test } from 'vitest';
import { BLUE, LIME, RED, readTable, rectsIn } from './support.js';

const box = (width: number, height = 20) => `<i style="width: ${width}px; height: ${height}px"></i>`;
/** It can be as narrow as 50px, and as wide as 50px for each part. */
const wrapping = (parts: number) => '<i style="float: left; width: 50px"></i>'.repeat(parts);

async function measure(html: string, side: 'width' | 'height' | 'x' | 'y') {
  const [page] = await readTable(html);
  return [RED, LIME, BLUE].flatMap((color) => rectsIn(page, color).map((rect) => rect[side]));
}

describe('widths', () => {
  test.each([
    ['a table shrinks to its content', `<table><td class=r>${box(30)}<td class=g>${box(50)}`, [30, 50]],
    ['excess goes by content', `<table width=400><td class=r>${box(30)}<td class=g>${box(10)}`, [300, 100]],
    ['a lack is shared by what can wrap', `<table><td class=r>${wrapping(9)}<td class=g>${wrapping(5)}`, [250, 150]],
    ['a pixel width takes no excess', '<table width=400><td class=r width=50><i></i><td class=g><i></i>', [50, 350]],
    [
      'pixel widths alone share the excess',
      '<table width=400><td class=r width=10><i></i><td class=g width=30>',
      [100, 300],
    ],
    ['a percentage is of the table', '<table width=400><td class=r width=25%><i></i><td class=g><i></i>', [100, 300]],
    ['a percentage widens an auto table', `<table><td class=r width=10%>${box(20)}<td class=g><i></i>`, [20, 180]],
    ['percentages stop at 100', '<table width=400><td class=r width=75%><i></i><td class=g width=75%>', [300, 100]],
    ['a col gives a width', '<table width=400><col width=80><td class=r><i></i><td class=g><i></i>', [80, 320]],
    [
      'a spanning cell widens its columns by their content',
      `<table><tr><td colspan=2>${box(200)}<tr><td class=r>${box(30)}<td class=g>${box(10)}`,
      [150, 50],
    ],
    ['a table is never narrower than its content', `<table class=r style="max-width: 20px"><td>${box(90)}`, [90]],
    ['min-width widens it', '<table class=r style="min-width: 120px"><td><i></i>', [120]],
    ['margins narrow it', `<table class=r style="margin: 0 50px"><td>${wrapping(20)}`, [300]],
    ['a caption widens it', `<table class=r><caption>${box(140)}</caption><td><i></i>`, [140]],
    ['its width takes in its padding', '<table style="width: 100px; padding: 10px"><td class=r><i></i>', [80]],
    [
      'fixed layout heeds the first row alone',
      `<table style="table-layout: fixed; width: 300px"><tr><td class=r width=100><i></i><td class=g><td class=b><tr><td><td>${box(150)}`,
      [100, 100, 100],
    ],
    [
      'a collapsed column leaves no gap',
      `<table class=r><col><col style="visibility: collapse"><td>${box(30)}<td>${box(50)}`,
      [30],
    ],
    [
      'columns that no cell starts in take no spacing',
      '<table class=r style="border-spacing: 5px"><td colspan=1000000000><i></i>',
      [20],
    ],
  ])('%s', async (_, html, widths) => {
    expect(await measure(html, 'width')).toEqual(widths);
  });

  test('a nowrap cell keeps its line', async () => {
    const [page] = await readTable('<table width=10><td nowrap>a b c</table>');
    expect(page.text).toBe('a b c');
  });

  test('columns run from the right under rtl', async () => {
    const html = `<table dir=rtl style="border-spacing: 5px; margin-right: auto"><td class=r>${box(30)}<td class=g>${box(50)}`;
    expect(await measure(html, 'x')).toEqual([60, 5]);
  });
});

describe('heights', () => {
  test.each([
    ['cells fill their row', `<table><td class=r>${box(10, 50)}<td class=g><i></i>`, [50, 50]],
    ['a height is a minimum', '<table><tr height=5><td class=r><i></i><tr><td class=g height=45><i></i>', [20, 45]],
    [
      'a spanning cell stretches its rows in proportion',
      `<table><tr><td rowspan=2>${box(10, 120)}<td class=r>${box(10, 10)}<tr><td class=g>${box(10, 30)}`,
      [30, 90],
    ],
    [
      "the table's height goes to its body",
      '<table height=200><thead><td class=r><i></i><tbody><tr><td class=g height=30><i></i><tr><td class=b><i></i>',
      [20, 30, 150],
    ],
    [
      'a row takes its percentage',
      '<table height=200><tr height=25%><td class=r><i></i><tr><td class=g><i></i>',
      [50, 150],
    ],
    [
      "a child takes a percentage of its cell's height",
      '<table><td height=80><i class=r style="height: 50%"></i>',
      [40],
    ],
    [
      'a collapsed row leaves no gap',
      '<table class=r><tr><td><i></i><tr style="visibility: collapse"><td><i></i><tr><td><i></i>',
      [40],
    ],
    [
      'a flex container stretches a table',
      '<div style="display: flex; height: 90px"><table><td class=r><i></i></table></div>',
      [90],
    ],
  ])('%s', async (_, html, heights) => {
    expect(await measure(html, 'height')).toEqual(heights);
  });

  test('vertical-align places the content', async () => {
    const cells = '<td valign=top><i class=r></i><td><i class=g></i><td valign=bottom><i class=b></i>';
    expect(await measure(`<table><tr height=100>${cells}`, 'y')).toEqual([0, 40, 80]);
  });

  test('cells share a baseline, which is that of an inline table', async () => {
    const cells = '<td style="padding-top: 30px">a<td>b<br>c';
    const [page] = await readTable(`x <table style="display: inline-table"><tr valign=baseline>${cells}</table>`);
    expect(['x', 'a', 'b', 'c'].map((text) => page.word(text).y)).toEqual([45, 45, 45, 65]);
  });

  test('a positioned box fills its whole cell, wherever the content is aligned', async () => {
    const cell = '<td height=80 style="position: relative"><i></i><b class=r style="position: absolute; inset: 0"></b>';
    const [page] = await readTable(`<table>${cell}</table>`);
    expect(page.rect(RED)).toMatchObject({ x: 0, y: 0, width: 10, height: 80 });
  });

  test('captions stand outside the background', async () => {
    const captions = '<caption style="caption-side: bottom">below</caption><caption>above</caption>';
    const [page] = await readTable(`<table class=r>${captions}<td>cell</table>`);
    expect(page.text).toBe('above\ncell\nbelow');
    expect(page.rect(RED)).toMatchObject({ y: 20, height: 20 });
  });
});
