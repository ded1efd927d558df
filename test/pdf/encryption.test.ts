import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { useBuild } from '../support/built.js';
import { PermissionFlag } from '../support/pdfjs.js';
import { convert, openPdf, readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';
import { NEW_PAGE, onePage } from './written.js';

const { html2pdf } = useBuild();

test('either password opens the file, and no other', async () => {
  const { pdf } = await convert('Tea', {
    encrypt: { userPassword: 'gro\u0308ße 密🔑', ownerPassword: 'x'.repeat(200) },
  });
  for (const password of ['größe 密🔑', 'x'.repeat(127)]) expect((await readPdf(pdf, password))[0].text).toBe('Tea');
  for (const password of [undefined, 'große']) await expect(openPdf(pdf, password)).rejects.toThrow(/password/i);
  expect(pdf.toString('latin1')).toMatch(/\/V 5\/R 6.*AESV3/);
});

test("'random' is not the owner's password", async () => {
  const { pdf } = await convert('Tea', { encrypt: { userPassword: 'a', ownerPassword: 'random' } });
  await expect(openPdf(pdf, 'random')).rejects.toThrow(/password/i);
});

test('strings, attachments and metadata are encrypted too', async () => {
  const html = '<html lang="x-secret"><title>secret</title><h1><a href="https://example.com/secret">secret</a>';
  const letterhead = onePage(
    '/X Do',
    '/Resources<</XObject<</X 5 0 R>>>>',
    '<</Subtype/Form/BBox[0 0 1 1]/Note(secret)/Length 0>>\nstream\n\nendstream',
  );
  const attachments = [{ name: 'secret.txt', data: 'secret' }];
  const { pdf } = await convert(html, { encrypt: { userPassword: 'a' }, outline: true, attachments, letterhead });
  expect(pdf.toString('latin1')).not.toMatch(/secret|736563726574/);
  const document = await openPdf(pdf, 'a');
  expect((await document.getMetadata()).info).toMatchObject({ Title: 'secret', Language: 'x-secret' });
  expect(await document.getOutline()).toMatchObject([{ title: 'secret' }]);
  expect(Buffer.from((await document.getAttachments())['secret.txt'].content).toString()).toBe('secret');
});

test.each([
  ['printDocument', ['PRINT', 'PRINT_HIGH_QUALITY']],
  ['modifyContents', ['MODIFY_CONTENTS', 'ASSEMBLE']],
  ['copyContents', ['COPY']],
  ['modifyAnnotations', ['MODIFY_ANNOTATIONS', 'FILL_INTERACTIVE_FORMS']],
])('denying %s takes away just %j', async (permission, expected) => {
  const { pdf } = await convert('Tea', { encrypt: { permissions: { [permission]: false } } });
  const allowed = await (await openPdf(pdf)).getPermissions();
  expect(Object.entries(PermissionFlag).flatMap(([name, flag]) => (allowed?.includes(flag) ? [] : name))).toEqual(
    expected,
  );
});

test('an unknown permission is an error, and a wrong password is not shown', async () => {
  await expect(convert('Tea', { encrypt: { permissions: { print: false } as object } })).rejects.toThrow(
    /permissions\.print\b.*printDocument/,
  );
  await expect(convert('Tea', { encrypt: { userPassword: 1234 as never } })).rejects.toThrow(/^\D*userPassword\D*$/);
});

test('the command takes passwords from a file or the environment, with the other flags', async () => {
  const page = (text: string) => onePage(`BT /F 9 Tf 5 5 Td (${text}) Tj ET`);
  const files = { 'a.pdf': page('A'), 'b.pdf': page('B'), 'key.txt': '\ufeffpäss \r\n', 'data.csv': '1,2' };
  const folder = folderWith({ 'in.html': `<h1>One</h1>${NEW_PAGE}Two`, ...files });
  vi.stubEnv('PDF_OWNER', 'boss');
  const flags = '--user-password-file key.txt --owner-password-env PDF_OWNER --deny copy-contents --outline --tagged';
  const more = '--letterhead-first a.pdf --letterhead b.pdf --append a.pdf --attach data.csv';
  expect(await html2pdf(folder, `in.html ${flags} ${more}`.split(' '))).toMatchObject({ status: 0, stderr: '' });
  vi.unstubAllEnvs();
  const pdf = readFileSync(join(folder, 'in.pdf'));
  expect((await readPdf(pdf, 'päss ')).map(({ text }) => text)).toEqual(['One\nA', 'Two\nB', 'A']);
  const document = await openPdf(pdf, 'boss');
  expect(await document.getPermissions()).not.toContain(PermissionFlag.COPY);
  expect(Object.keys(await document.getAttachments())).toEqual(['data.csv']);
  for (const wrong of ['--user-password-env PDF_OWNER', '--deny fly', '--pdfa 1a', 'a.pdf --letterhead a.pdf']) {
    expect((await html2pdf(folder, `in.html ${wrong}`.split(' '))).status).toBe(2);
  }
});
