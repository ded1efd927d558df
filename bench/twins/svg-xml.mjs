import { parse } from 'parse5';
import { SaxesParser } from 'saxes';
import { DEFAULT_LIMITS } from '../../src/core/limits.ts';
import { svgMarkup } from '../../src/svg/xml.ts';
import { counted, timed } from './measure.mjs';

const SVG = 'http://www.w3.org/2000/svg';
const RECT = '<rect fill="red"/>';
const svg = (content) => `<svg xmlns="${SVG}">${content}</svg>`;

/** Each has one red rectangle. */
const WELL_FORMED = [
  svg(RECT),
  `<?xml version="1.0"?><!-- it's <svg> -->${svg(RECT)}`,
  `<?note it's here?>${svg(`${RECT}<text>it's</text>`)}`,
  `<!DOCTYPE svg [<!ENTITY c "red">]>${svg('<rect fill="&c;"/>')}`,
  `<!DOCTYPE svg [<!ENTITY shape '${RECT}'>]>${svg('&shape;')}`,
  `<s:svg xmlns:s="${SVG}"><s:rect fill="red"/></s:svg>`,
  `<é:svg xmlns:é="${SVG}"><é:rect fill="red"/></é:svg>`,
  svg(`<s:rect xmlns:s="${SVG}" fill="red"/><s:note xmlns:s="urn:other"/>`),
  svg(`<style><![CDATA[ a > b {} <p> ]]></style>${RECT}`),
  svg(`<metadata><p>Made by</p><b/></metadata>${RECT}`),
  svg(`<?note a > <p> ?>${RECT}`),
  svg(`<desc><style/></desc>${RECT}`),
];
const SLOPPY = [
  `<svg>${RECT}</svg>`,
  `\n<?xml version="1.0"?>${svg(RECT)}`,
  svg('<rect fill=red />'),
  svg('<rect x="1"fill="red"/>'),
  svg('<rect hidden fill="red"/>'),
  svg('<rect fill="red" fill="red"/>'),
  svg('<RECT FILL="red"/>'),
  svg(`<title>Smith & Sons</title>${RECT}`),
  svg(`<title>a&nbsp;b</title>${RECT}`),
  svg(`<title>a < b</title>${RECT}`),
  svg(`<!-- a -- b -->${RECT}`),
  svg(`<use xlink:href="#a"/>${RECT}`),
  svg(`</g>${RECT}`),
  `<svg xmlns="${SVG}"><g>${RECT}`,
];

/** Each side gives the elements of a file. Ours goes through the HTML parser, as it does in the engine. */
function ours(bytes) {
  const elements = [];
  const visit = ({ tagName, namespaceURI, attrs, childNodes = [] }) => {
    if (namespaceURI === SVG) elements.push({ tag: tagName, fill: attrs.find(({ name }) => name === 'fill')?.value });
    // The engine draws nothing inside a foreign element.
    if (!tagName?.includes(':')) childNodes.forEach(visit);
  };
  visit(parse(`<!doctype html><body>${svgMarkup(bytes, DEFAULT_LIMITS, 'The image')}`));
  return elements;
}

/** saxes at its most lenient: it goes on after each error. */
function withLibrary(bytes) {
  const elements = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('error', () => {});
  parser.on('opentag', ({ local, attributes }) => elements.push({ tag: local, fill: attributes.fill?.value }));
  parser.write(new TextDecoder().decode(bytes)).close();
  return elements;
}

export function measure() {
  const sides = [ours, withLibrary];
  const findsRect = sides.map(
    (side) => (text) => side(Buffer.from(text)).some(({ tag, fill }) => tag === 'rect' && fill === 'red'),
  );
  const paths = (count) => Buffer.from(svg('<path fill="#123" d="M10 10c1 2 3 4 5 6l7 8h9v10z"/>\n'.repeat(count)));
  const [logo, huge] = [paths(50), paths(20_000)];
  return [
    timed(
      'A logo of 50 paths',
      sides.map((side) => () => side(logo)),
      50,
    ),
    timed(
      '20,000 paths',
      sides.map((side) => () => side(huge)),
    ),
    counted('Awkward but well-formed files read', WELL_FORMED, findsRect),
    counted('Sloppy files read', SLOPPY, findsRect),
  ];
}
