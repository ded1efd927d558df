// Any string in any place either stays in it or is an error. The real parsers of HTML and CSS are the judges.
import { tokenize } from '@csstools/css-tokenizer';
import { parse as parseCss, walk } from 'css-tree';
import fc from 'fast-check';
import { parse as parseHtml } from 'parse5';
import { expect, test } from 'vitest';
import { fillTemplate } from '../support/fill-template.js';

/** What a document is made of, the files that its CSS names, and all its decoded texts. */
function anatomy(html: string, found = { shape: [] as string[], files: [] as string[], texts: [] as string[] }) {
  const readCss = (css: string, context: string) => {
    const tree = parseCss(css, { context, parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false });
    walk(tree, ({ type }, itemOfList) => {
      if (/^(Rule|Atrule|Declaration)$/.test(type)) found.shape.push(type);
      // A value may spoil its own declaration, as a stray `!` does.
      else if (type === 'Raw' && itemOfList) found.shape.push('Declaration');
    });
    const tokens = tokenize({ css }).filter(([type]) => type !== 'whitespace-token');
    tokens.forEach(([type, , , , data], at) => {
      if (type === 'string-token' || type === 'url-token') found.texts.push(data.value);
      if (type.startsWith('bad-')) found.shape.push(type);
      const loads = type === 'function-token' && /^(url|src|image|(-webkit-)?image-set)$/i.test(data.value);
      const url = type === 'url-token' ? data.value : loads ? String(tokens[at + 1][4]?.value) : '#';
      if (!/^(#|data:)/i.test(url)) found.files.push(url);
    });
  };
  const visit = (node) => {
    if (node.nodeName === '#text') return void found.texts.push(node.value);
    found.shape.push(`${node.nodeName} with ${node.attrs?.length} attributes`);
    for (const { name, value } of node.attrs ?? []) {
      if (name === 'style') readCss(value, 'declarationList');
      else if (name === 'srcdoc') anatomy(value, found);
      else found.texts.push(value);
    }
    if (node.nodeName === 'style') readCss(node.childNodes.map(({ value }) => value ?? '').join(''), 'stylesheet');
    else node.childNodes?.forEach(visit);
    found.shape.push('end');
  };
  visit(parseHtml(html, { scriptingEnabled: false }));
  return found;
}

const sheets = (css: string) => [
  `<style>${css}</style>`,
  `<svg><style>${css}</style></svg>`,
  `<svg><style><![CDATA[${css}]]></style></svg>`,
];
const declarations = (css: string) => [
  ...sheets(`a { ${css}; top: 0 } b { top: 0 }`),
  `<a style="${css.replaceAll('"', '&quot;')}; top: 0" id=a></a>`,
  `<a style='${css.replaceAll("'", '&#39;')}; top: 0' id=a></a>`,
];

/** Places that hold any text, and give it back. `§` is the field. */
const TEXT_PLACES = [
  '<p>§</p>',
  '<title>§</title>',
  '<textarea>a</§ </textarea>',
  '<a title="§" id=a></a>',
  "<a title='§' id=a></a>",
  '<a title=§ id=a></a>',
  '<a title=a§ id=a></a>',
  '<svg><title>§</title><text x="§">§</text></svg>',
  '<svg><text><![CDATA[§]]></text></svg>',
  '<svg><text><![CDATA[]]§>]]></text></svg>',
  '<svg><foreignObject><style>a { content: "§" }</style></foreignObject></svg>',
  '<svg/><style>a { content: "§" }</style>',
  `<iframe srcdoc="<a title='§'>§</a><style>a { content: '§' }</style>"></iframe>`,
  '<style>a { content: "<§ " }</style>',
  `<a style="top: url('a?b&§'); left: 0"></a>`,
  ...['content: "§"', "content: '§'", 'content: "\\"§"', 'top: url(§)', 'top: url("§")', "top: URL( 'a/§' )"].flatMap(
    declarations,
  ),
  ...sheets('[id="§"] { top: 0 } @page { @top-left { content: "§" } }'),
];

const OTHER_PLACES = [
  '<!--§-->',
  '<!-- <a id=§> -->',
  '<script>"§"</script>',
  '<xmp>§</xmp>',
  '<a data-§="b" id=a></a>',
  '<a style=top:§ id=a></a>',
  '<iframe srcdoc="<a style=top:§></a>"></iframe>',
  ...[
    'top: §',
    'top: 1§px',
    'top: u§',
    'top: §(a)',
    'top: calc(1/§*2)',
    '--a: §',
    'margin-§: 0',
    'a§: 0',
    '/* § */ left: 0',
  ].flatMap(declarations),
  ...[
    '.§ { top: 0 }',
    'a § { top: 0 }',
    '§ a { top: 0 }',
    '[id=§] { top: 0 }',
    '@media § { a { top: 0 } }',
    '/*§*/',
  ].flatMap((css) => sheets(`${css} b { top: 0 }`)),
];

/** Ways to reach a place: what is known of it must pass through blocks and partials. */
const FIELDS = [
  '{{x}}',
  '{{#each halves}}{{this}}{{/each}}',
  '{{#if no}}"<{{else}}{{> field}}{{/if}}',
  '{{#with halves}}{{[0]}}{{[1]}}{{/with}}',
];

const PIECES = [
  ...`"'\\;:{}()[]<>&/*=,@#!- \n\t\f\`%é😀`,
  ...[
    'a',
    'url(',
    'rl(a)',
    'url',
    'URL(a)',
    '\\75rl(a)',
    'image-set("a" 1x)',
    'url(data:a)',
    'url("#',
    'url(#/*)',
    'src("a")',
  ],
  ...[
    '/*',
    '*/',
    '-->',
    '--',
    '--!',
    ']]>',
    ']]',
    '</style>',
    '/style ',
    'textarea ',
    '</xmp>',
    '<b>',
    ' id=b',
    '&quot;',
    'apos;',
    '#39;',
  ],
  ...['; left: 0', '} i { top: 0', '"a"', '(a)', '@import "a";'],
];
const strings = fc.oneof(
  { weight: 5, arbitrary: fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join('')) },
  // HTML's parser itself changes these two, in the template's own text as well.
  fc.string({ unit: 'binary' }).map((text) => text.replace(/[\0\r]/g, '')),
);

function fill(place: string, field: string, x: string, cut = 0) {
  const source = `{{#*inline "field"}}{{x}}{{/inline}}<p>a</p>${place.replaceAll('§', field)}<hr>`;
  const halves = [[...x].slice(0, cut).join(''), [...x].slice(cut).join('')];
  return anatomy(fillTemplate(source, { x, halves, no: false }, () => {}).html);
}

const settings = { seed: 14, numRuns: Number(process.env.TEMPLATE_RUNS ?? 1200) };
const cases = (places: string[]) =>
  fc.tuple(fc.constantFrom(...places), fc.constantFrom(...FIELDS), strings, fc.nat(6));

test('where any text can stand, it comes back whole and changes nothing else', () => {
  const holds = fc.property(cases(TEXT_PLACES), ([place, field, x, cut]) => {
    const [harmless, filled] = [fill(place, field, 'zz'), fill(place, field, x, cut)];
    expect(filled.shape).toEqual(harmless.shape);
    expect(filled.texts.join('')).toBe(harmless.texts.join('').replaceAll('zz', () => x));
  });
  fc.assert(holds, settings);
}, 600_000);

test('elsewhere a text changes no structure and loads no file, or is an error that names it', () => {
  let refused = 0;
  const holds = fc.property(cases(OTHER_PLACES), ([place, field, x, cut]) => {
    let filled: ReturnType<typeof fill>;
    try {
      filled = fill(place, field, x, cut);
    } catch (error) {
      refused++;
      expect(error).toMatchObject({
        code: 'invalid-input',
        line: 1,
        message: expect.stringMatching(/^The field \w+ holds/),
      });
      return;
    }
    expect(filled.shape).toEqual(fill(place, field, 'zz').shape);
    expect(filled.files).toEqual([]);
  });
  fc.assert(holds, settings);
  expect(refused).toBeLessThan(settings.numRuns * 0.7);
}, 600_000);

test('a field that stands for declarations adds only those', () => {
  const places = declarations('left: 0; §');
  const holds = fc.property(cases(places), ([place, field, x, cut]) => {
    let filled: ReturnType<typeof fill>;
    try {
      filled = fill(place, field, x, cut);
    } catch (error) {
      return void expect(error).toMatchObject({ code: 'invalid-input' });
    }
    const harmless = fill(place, field, '');
    const others = ({ shape }: typeof filled) => shape.filter((part) => part !== 'Declaration');
    expect(others(filled)).toEqual(others(harmless));
    expect(filled.shape.length).toBeGreaterThanOrEqual(harmless.shape.length);
    expect(filled.files).toEqual([]);
  });
  fc.assert(holds, { ...settings, numRuns: settings.numRuns / 2 });
}, 600_000);
