import { sign } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { htmlToPdf, htmlToPdfStream } from '../../src/index.js';
import { loopbackCertificate } from '../support/certificate.js';
import { convert, openPdf } from '../support/read.js';
import { serve } from '../support/sandbox.js';

const { key, cert } = loopbackCertificate();
const signer = { certificate: cert, sign: (data: Uint8Array) => sign('sha256', data, key) };
const failure = (options) =>
  htmlToPdf('<p>Tea', { sign: options }).then(
    () => expect.unreachable(),
    (error) => error,
  );

async function widgetsByPage(pdf: Uint8Array) {
  const document = await openPdf(pdf);
  const pages = await Promise.all(Array.from({ length: document.numPages }, (_, at) => document.getPage(at + 1)));
  return Promise.all(pages.map((page) => page.getAnnotations()));
}

afterEach(() => void vi.useRealTimers());

test('the byte range is the whole file but for the signature', async () => {
  const { pdf } = await convert('<p style="break-after: page">One<p>Two', { sign: { signer } });
  const text = Buffer.from(pdf).toString('latin1');
  const [start, length, next, rest] = text
    .match(/\/ByteRange\[([\d ]+)\]/)[1]
    .split(' ')
    .map(Number);
  expect([start, next + rest]).toEqual([0, pdf.length]);
  expect(text.slice(length, next)).toMatch(/^<3082[\da-f]+>$/);
});

test('the signature stands on its element, once', async () => {
  const css = '@page { size: 400px; margin: 0 } body { margin: 0 } #seal { margin: 40px; width: 80px; height: 40px }';
  const html = '<p style="break-after: page">One</p><div id="seal">Signed</div>';
  const { pdf } = await convert(html, { css, sign: { signer, element: '#seal' } });
  expect(await widgetsByPage(pdf)).toMatchObject([[], [{ fieldType: 'Sig', rect: [30, 240, 90, 270] }]]);

  const footer = '<span id="seal">Signed</span>';
  const repeated = await convert('<p style="break-after: page">One<p>Two', {
    footer,
    sign: { signer, element: 'seal' },
  });
  expect((await widgetsByPage(repeated.pdf)).map((widgets) => widgets.length)).toEqual([1, 0]);
  expect((await failure({ signer, element: 'seal' })).message).toContain('no page shows an element with that id');
});

test.each([
  [2, 'expired on'],
  [-2, 'is not valid until'],
])('%i days from now the certificate is refused before any bytes leave', async (days, problem) => {
  vi.useFakeTimers({ now: Date.now() + days * 864e5, toFake: ['Date'] });
  const first = htmlToPdfStream('<p>Tea', { sign: { signer } })[Symbol.asyncIterator]().next();
  await expect(first).rejects.toMatchObject({
    code: 'invalid-certificate',
    message: expect.stringContaining(`The certificate of Scampi test ${problem}`),
  });
});

test('a signer that fails, or has another key, gives no PDF', async () => {
  const other = { ...signer, certificate: loopbackCertificate().cert };
  expect((await failure({ signer: other })).message).toContain('does not match its certificate');
  const raw = { ...signer, sign: (data) => sign('sha256', data, { key, dsaEncoding: 'ieee-p1363' }) };
  expect((await failure({ signer: raw })).message).toContain('ECDSA in DER');
  const broken = { ...signer, sign: () => Promise.reject(new Error('No card')) };
  expect(await failure({ signer: broken })).toMatchObject({
    code: 'signing-failed',
    message: 'The signer failed: No card',
  });
});

test.each([
  ['hunter2', 'must be an object'],
  [{ password: 'hunter2' }, 'either p12 or signer'],
  [{ p12: new Uint8Array(9), password: ['hunter2'] }, 'must be a string'],
  [{ p12: new Uint8Array(9), password: 'hunter2' }, 'must be PKCS #12'],
  [{ p12: `MII${'hunter2'.repeat(30)}` }, 'For base64'],
  [{ p12: '0\ufffd\x02hunter2' }, 'a path or a Uint8Array'],
  [{ signer: { ...signer, certificate: '-----BEGIN PRIVATE KEY-----hunter2' } }, 'not X.509'],
  [{ signer, timestampUrl: 'ftp://me:hunter2@127.0.0.1' }, 'http or https'],
])('a bad option is named, and its secret is not: %#', async (options, problem) => {
  const error = await failure(options);
  expect(error.message).toContain(problem);
  expect(error.stack).not.toContain('hunter2');
});

test.each([
  [503, '', 'answered with status 503'],
  [200, '<html>', 'sent something that is not a timestamp'],
  [200, Buffer.from('30053003020102', 'hex'), 'refused the request, with status 2'],
  [200, Buffer.alloc(99_999), 'sent a reply that is too long for a timestamp'],
])('a timestamp server that fails is named: %#', async (status, body, problem) => {
  const { origin } = await serve((_, response) => response.writeHead(status).end(body));
  expect(await failure({ signer, timestampUrl: `${origin}/?token=hunter2` })).toMatchObject({
    code: 'signing-failed',
    message: `The timestamp server ${origin} ${problem}.`,
  });
});

test('a timestamp server has as long as fetchTimeout', async () => {
  const { origin } = await serve(() => {});
  const signing = htmlToPdf('<p>Tea', { fetchTimeout: 50, sign: { signer, timestampUrl: origin } });
  await expect(signing).rejects.toThrow('did not answer within 50 ms');
});
