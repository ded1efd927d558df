import { sign } from 'node:crypto';
import { PDF } from '@libpdf/core';
import { expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { loopbackCertificate } from '../support/certificate.js';
import { convert, openPdf, read, readPdf } from '../support/read.js';
import { rendered } from './written.js';

const css = '@page { size: 400px; margin: 0 } body, p { margin: 0 }';
const BREAK = '<p style="break-before: page">';

async function formOf(html: string, options = {}) {
  const { pdf, warnings } = await convert(html, { css, forms: true, ...options });
  expect(warnings.filter(({ code }) => code !== 'scaled-to-fit')).toEqual([]);
  return pdf;
}

async function widgetsIn(pdf: Uint8Array, password?: string) {
  const document = await openPdf(pdf, password);
  const widgets = [];
  for (let page = 1; page <= document.numPages; page++) {
    for (const widget of await (await document.getPage(page)).getAnnotations()) widgets.push({ ...widget, page });
  }
  return widgets;
}

const widgetsOf = async (html: string, options = {}) => widgetsIn(await formOf(html, options));
const namesOf = async (html: string) => (await widgetsOf(html)).map(({ fieldName }) => fieldName);

const FORM = `<label>Your name <input name="name" value="Zoë" required maxlength="30" style="border: 2px solid teal"></label>
  <textarea name="notes" title="Notes">One\nTwo</textarea>
  <input type="checkbox" name="terms" value="yes" checked id="t"><label for="t">I agree</label>
  <input type="radio" name="size" value="s"><input type="radio" name="size" value="m" checked>
  <select name="country"><option value="de">Germany<option value="fr" selected>France<option disabled>Mars</select>
  <select name="tags" multiple><option selected>A<option>B<option selected>C</select>`;

const FIELDS = [
  { fieldName: 'name', fieldValue: 'Zoë', required: true, maxLen: 30, alternativeText: 'Your name', multiLine: false },
  { fieldName: 'notes', fieldValue: 'One\nTwo', required: false, multiLine: true, alternativeText: 'Notes' },
  { fieldName: 'terms', checkBox: true, fieldValue: 'yes', exportValue: 'yes', alternativeText: 'I agree' },
  { fieldName: 'size', radioButton: true, buttonValue: 's', fieldValue: 'm' },
  { fieldName: 'size', radioButton: true, buttonValue: 'm', fieldValue: 'm' },
  {
    fieldName: 'country',
    combo: true,
    fieldValue: ['fr'],
    options: [
      { exportValue: 'de', displayValue: 'Germany' },
      { exportValue: 'fr', displayValue: 'France' },
    ],
  },
  { fieldName: 'tags', combo: false, multiSelect: true, fieldValue: ['A', 'C'] },
];

test.each([{}, { tagged: true, pdfa: '2b' }, { encrypt: { userPassword: 'open' } }])(
  'controls become fields, with %o',
  async (options) => {
    expect(await widgetsIn(await formOf(FORM, options), 'open')).toMatchObject(FIELDS);
  },
);

test('there are no fields without the option, and the option alone changes nothing', async () => {
  expect(await widgetsOf(FORM, { forms: false })).toEqual([]);
  const html =
    '<p>Tea <input type="hidden"><input type="submit"><input type="range"><input style="visibility: hidden">';
  expect(Buffer.compare(await formOf(html), await formOf(html, { forms: false }))).toBe(0);
});

test.each([
  '<div style="height: 0; overflow: hidden"><input></div>',
  '<div style="height: 0; overflow: hidden"><p style="scale: .9"><input style="opacity: .9"></div>',
  '<input style="position: absolute; left: -9999px">',
])('a hidden control is no field: %s', async (html) => {
  expect(await namesOf(`${html}A`)).toEqual([]);
});

test('an unfilled form looks as the plain page does', async () => {
  const [form, plain] = [await rendered(await formOf(FORM)), await rendered(await formOf(FORM, { forms: false }))];
  const points = Array.from({ length: 400 * 120 }, (_, at) => [at % 400, Math.floor(at / 400)] as const);
  expect(points.filter((point) => plain(...point)[0] < 128).length).toBeGreaterThan(1000);
  expect(points.filter((point) => Math.abs(form(...point)[0] - plain(...point)[0]) > 100)).toEqual([]);
});

test('pdf.js fills it, and draws what is typed in the embedded font', async () => {
  const pdf = await formOf(FORM);
  const [name, , terms, small, , country] = await widgetsIn(pdf);
  const document = await openPdf(pdf);
  const typed = 'Łódź Ωμέγα Жук Việt €';
  for (const [{ id }, value] of [
    [name, typed],
    [terms, false],
    [small, true],
    [country, 'de'],
  ]) {
    document.annotationStorage.setValue(id, { value });
  }
  const filled = await document.saveDocument();
  const form = (await PDF.load(filled.slice())).getForm();
  expect(['name', 'terms', 'size', 'country'].map((field) => form.getField(field).getValue())).toEqual([
    typed,
    'Off',
    's',
    'de',
  ]);
  const [page] = await readPdf(filled);
  expect(page.words.map(({ text }) => text)).toEqual(expect.arrayContaining(typed.split(' ')));
  expect(page.text).not.toContain('Zoë');
  expect(page.words.find(({ text }) => text === 'Жук').font).toContain('Arimo');
});

test('@libpdf/core fills it', async () => {
  const document = await PDF.load(new Uint8Array(await formOf(FORM)));
  document.getForm().fill({ name: 'Łukasz', terms: false, size: 's' });
  const filled = await document.save();
  expect((await widgetsIn(filled)).map(({ fieldValue }) => fieldValue).slice(0, 4)).toEqual([
    'Łukasz',
    'One\nTwo',
    'Off',
    's',
  ]);
  expect((await readPdf(filled))[0].words.find(({ text }) => text === 'Łukasz').size).toBeCloseTo(13.33, 1);
});

test('a field and its typed text follow the CSS and the scale', async () => {
  const style =
    'all: unset; display: block; width: 200px; height: 40px; font-size: 20px; color: #f00; text-align: right';
  const html = `<input style="${style}">`;
  const [whole] = await widgetsOf(html);
  expect(whole).toMatchObject({ rect: [0, 270, 150, 300], textAlignment: 2, defaultAppearanceData: { fontSize: 15 } });
  expect([...whole.defaultAppearanceData.fontColor]).toEqual([255, 0, 0]);
  const [half] = await widgetsOf(html, { scale: 0.5 });
  expect(half).toMatchObject({ rect: [0, 285, 75, 300], defaultAppearanceData: { fontSize: 7.5 } });
  const [turned] = await widgetsOf(`<input style="margin-top: 150px; rotate: -90deg; opacity: .9">`);
  expect(turned.rotation).toBe(90);
});

test('each control has a name of its own', async () => {
  const inputs = (...names: string[]) => names.map((name) => `<input name="${name}">`).join('');
  expect(await namesOf(inputs('a', 'a', 'a_2', 'a', 'größe', 'b.c', 'b.d', 'b.c', 'b', '.x'))).toEqual([
    'a',
    'a_2',
    'a_2_2',
    'a_3',
    'größe',
    'b.c',
    'b.d',
    'b.c_2',
    'b_2',
    '_x',
  ]);
  expect(await namesOf('<input><input id="i"><textarea></textarea>')).toEqual(['field', 'i', 'field_2']);
  expect(await namesOf('<form><input type="radio" name="r"></form>'.repeat(2))).toEqual(['r', 'r_2']);
});

test('radio buttons stay apart on any page, whatever their values, and the last checked one counts', async () => {
  const radio = (value: string) => `<input type="radio" name="r" value="${value}" checked>`;
  expect(await widgetsOf(radio('Off') + radio('a') + BREAK + radio('a'))).toMatchObject([
    { page: 1, buttonValue: 'Off_2', fieldValue: 'a_2' },
    { page: 1, buttonValue: 'a' },
    { page: 2, buttonValue: 'a_2', fieldName: 'r' },
  ]);
});

test('a control that repeats is one field, and a text area is not cut', async () => {
  const rows = '<tr><td style="height: 200px">Tea'.repeat(2);
  const html = `<table><thead><tr><th><input name="head"></thead>${rows}</table>`;
  const widgets = await widgetsOf(html, { tagged: true, footer: '<input name="foot">' });
  expect(widgets.map(({ page, fieldName }) => `${page} ${fieldName}`)).toEqual([
    '1 head',
    '1 foot',
    '2 head',
    '2 foot',
  ]);
  const area = '<p style="height: 350px">A</p><textarea style="display: block">1\n2\n3\n4\n5\n6\n7\n8</textarea>';
  expect(await widgetsOf(area)).toMatchObject([{ page: 2 }]);
});

test('disabled controls are read-only, and a password is not stored', async () => {
  const html =
    '<input readonly><fieldset disabled><legend><input></legend><select></select></fieldset><input type="password" value="hunter2">';
  const widgets = await widgetsOf(html);
  expect(widgets.map(({ readOnly }) => readOnly)).toEqual([true, false, true, false]);
  expect(widgets[3]).toMatchObject({ password: true, fieldValue: '' });
});

test('a tagged form has each widget in a Form element, in reading order', async () => {
  const pdf = await formOf('<p>Before <input title="Name"> between <input type="checkbox" title="Agree"></p>', {
    tagged: true,
  });
  const tree = await (await (await openPdf(pdf)).getPage(1)).getStructTree();
  const outline = (node) =>
    node.role ? [node.role, ...node.children.map(outline)] : node.type === 'content' ? 'text' : 'widget';
  expect(outline(tree)).toEqual(['Root', ['Document', ['P', 'text', ['Form', 'widget'], 'text', ['Form', 'widget']]]]);
});

test('a labelled form can be PDF/UA and PDF/A-2a', async () => {
  const controls = '<label>Name <input name="a"></label> <label><input type="checkbox" name="b"> Agree</label>';
  const widgets = await widgetsOf(`<html lang="en"><title>Form</title><p>${controls}`, { pdfua: true, pdfa: '2a' });
  expect(widgets.map(({ alternativeText }) => alternativeText)).toEqual(['Name', 'Agree']);
});

test('a check box that its label draws is reported', async () => {
  const html = '<input type="checkbox" name="a" style="opacity: 0">A';
  expect((await read(html, { forms: true, warnings: ['unsupported-css'] }))[0].text).toBe('A');
});

test('Document has fields, and a signature beside them', async () => {
  const { key, cert } = loopbackCertificate();
  const signer = { certificate: cert, sign: (data) => sign('sha256', data, key) };
  const doc = new Document({ forms: true, sign: { signer } });
  await doc.html('<input name="Signature" value="A">');
  await doc.html('<input type="checkbox" name="b">');
  expect(await widgetsIn(await doc.render())).toMatchObject([
    { fieldName: 'Signature', fieldValue: 'A' },
    { fieldName: 'b' },
    { fieldName: 'Signature_2', fieldType: 'Sig' },
  ]);
});
