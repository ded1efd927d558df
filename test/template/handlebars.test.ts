// Holds the interpreter to Handlebars itself, on random templates.
import fc from 'fast-check';
import Handlebars from 'handlebars/dist/cjs/handlebars.js';
import { expect, test } from 'vitest';
import { fillTemplate } from '../support/fill-template.js';
import { makeData, partialTemplates, templates } from './arbitrary-templates.js';

/** Scampi calls a function of the data before a helper gets it, and Handlebars does not. */
const withResults = (helper) =>
  function (...values) {
    return helper.apply(
      this,
      values.map((value) => (typeof value === 'function' ? value.call(this) : value)),
    );
  };

const plainHelpers = {
  join: (...values) => `${values.slice(0, -1).join('+')}${JSON.stringify(Object.keys(values.at(-1).hash))}`,
  bold: (text) => new Handlebars.SafeString(`<b>${Handlebars.escapeExpression(text)}</b>`),
  twice(value, { fn, inverse, data }) {
    const own = { data: { ...data, index: 'own' }, blockParams: [value, 'second'] };
    return value ? `${fn(this, own)}|${fn(value, own)}` : inverse(this);
  },
};

const helpers = Object.fromEntries(Object.entries(plainHelpers).map(([name, helper]) => [name, withResults(helper)]));

function byHandlebars(source: string, partials: Record<string, string> = {}) {
  const access = { allowProtoPropertiesByDefault: false, allowProtoMethodsByDefault: false };
  const lookup = withResults(Handlebars.helpers.lookup);
  return Handlebars.compile(source)(makeData(), {
    helpers: { ...helpers, lookup },
    partials: { ...partials },
    ...access,
  });
}

function byScampi(source: string, partials: Record<string, string> = {}) {
  return fillTemplate(source, makeData(), () => {}, {
    helpers: new Map(Object.entries(helpers)),
    findPartial: (file) => (file in partials ? { file, text: partials[file] } : undefined),
  }).html;
}

test('random templates give the text that Handlebars gives', () => {
  let compared = 0;
  const numRuns = Number(process.env.TEMPLATE_RUNS ?? 200);
  fc.assert(
    fc.property(templates, partialTemplates, (source, partials) => {
      let expected: string;
      try {
        expected = byHandlebars(source, partials);
      } catch {
        return;
      }
      compared++;
      expect(byScampi(source, partials)).toBe(expected);
    }),
    { seed: 14, numRuns },
  );
  expect(compared).toBeGreaterThan(numRuns * 0.8);
}, 600_000);

test.each([
  '{{#if no}}\n a\n  {{else if no}}\n b\n  {{else if yes}}\n c\n  {{else}}\n d\n  {{/if}}\n',
  '{{#if no}} a {{else if no}} b {{else if yes}} c {{~/if}}|{{#if no}} a {{else if no}} b {{~else if yes}} c {{/if}}',
  '{{#*inline "tree"}}{{name}}({{#each kids}}{{> tree}}{{/each}}){{/inline}}{{> tree tree}}',
  '{{#*inline "a"}}[{{#> b}}{{> @partial-block}}{{/b}}]{{/inline}}{{#*inline "b"}}({{> @partial-block}}){{/inline}}{{#> a}}x{{/a}}',
  '{{#*inline "row"}}{{#each this}}{{@key}} {{/each}}{{/inline}}{{> row person x=1 y=2 x=3 z=undefined}}',
  '{{#each rows as |row index|}}{{#each row.tags as |tag|}}{{index}}{{tag}}{{@../index}}{{../name}}{{/each}}{{/each}}',
  '{{{{yes}}}} {{name}} {{{{inner}}}}{{{{/inner}}}} {{{{/yes}}}} \\{{name}} \\\\{{name}} {{"Due date"}} {{&name}}',
  '{{constructor}}{{__proto__}}{{name.constructor.name}}{{lookup this "toString"}}{{instance.inherited}}{{instance.own}}',
])('%j gives the text that Handlebars gives', (source) => {
  expect(byScampi(source)).toBe(byHandlebars(source));
});

test('a partial block hands its inline partials to the layout', () => {
  const source = '{{#> page}}{{#*inline "body"}}{{name}}{{/inline}}{{/page}}';
  const partials = { page: '<main>{{> body}}{{#> foot}}no foot{{/foot}}</main>' };
  expect(byScampi(source, partials)).toBe(byHandlebars(source, partials));
});

test.each([
  '{{(lookup this "name")}}',
  '{{a=1}}',
  '{{#if (a=1)}}{{/if}}',
  '{{(lookup this "person").name}}',
  '{{#if}}{{/if}}',
  '{{#each}}{{/each}}',
  '{{#with yes no}}{{/with}}',
  '{{if yes}}',
  '{{> absent}}',
  '{{#*inline "a"}}{{/inline}}{{> a yes no}}',
  '{{* unknown}}',
  '{{person/../name}}',
])('%s is an error with its line, as it is an error in Handlebars', (source) => {
  expect(() => byHandlebars(source)).toThrow();
  expect(() => byScampi(`\n${source}`)).toThrow(expect.objectContaining({ code: 'invalid-template', line: 2 }));
});
