import { expect, test } from 'vitest';
import { convert, readBare } from '../support/read.js';

const host = (shadow: string, light = '', tag = 'div') =>
  `<${tag}><template shadowrootmode="open">${shadow}</template>${light}</${tag}>`;
const wordsOf = async (html: string, options = {}) =>
  (await readBare(html, options)).flatMap(({ words }) => words.map(({ text }) => text));

test('only the first template of an element that can be a host counts', async () => {
  expect(await wordsOf(host('first', '<template shadowrootmode="open">second</template>'))).toEqual(['first']);
  expect(await wordsOf(host('shadow', 'light', 'b'))).toEqual(['light']);
  expect(await wordsOf('<div><template shadowrootmode="other">shadow</template>light</div>')).toEqual(['light']);
});

test('hosts with the same sheets keep their own content', async () => {
  const sheet = '<style>:host(:last-child) b { display: none }</style>';
  expect(
    await wordsOf(host(`${sheet}<b>a</b> <slot></slot>`, 'b') + host(`${sheet}<b>c</b> <slot></slot>`, 'd')),
  ).toEqual(['a', 'b', 'd']);
});

test('a footer may have shadow trees, whether or not the body has', async () => {
  const footer = `<style>i { display: none }</style><i>hidden</i>${host('<i>foot</i>')}`;
  for (const body of ['body', host('body')]) {
    const words = await wordsOf(`<style>@page { margin: 50px }</style>${body}`, { footer });
    expect(words.sort()).toEqual(['body', 'foot']);
  }
});

test('a warning from a shadow tree has its line', async () => {
  const shadow = '\n<style>\nb { colr: red }</style><b>a</b>\n<canvas></canvas>';
  const { warnings } = await convert(`<style>p { color: red }</style>${host(shadow)}`, { tagged: true });
  expect(warnings).toMatchObject([
    { code: 'invalid-css', line: 3 },
    { code: 'unsupported-html', line: 4 },
  ]);
});
