// Poppler's pdfsig, qpdf and OpenSSL check what Scampi signs. Every key is made for the run.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { P12Signer } from '@libpdf/core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Document, htmlToPdf, htmlToPdfStream } from '../../src/index.js';
import { htmlToPdf as htmlToPdfOnWeb } from '../../src/web/index.js';
import { useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { serve } from '../support/sandbox.js';

const { dist, html2pdf } = useBuild();
const folder = mkdtempSync(join(tmpdir(), 'scampi-signing-'));
const at = (name: string) => join(folder, name);
const openssl = (words: string) => execFileSync('openssl', words.split(' '), { cwd: folder, stdio: 'pipe' });
const password = 'größe';
const sign = { p12: at('rsa.p12'), password, reason: 'Geprüft (final)', location: 'Köln' };
const HTML =
  '<html lang="en"><title>Invoice</title><h1 style="break-after: page">Invoice</h1><p id="seal">Signed by Acme';
const XML = `<rsm:CrossIndustryInvoice xmlns:rsm="urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100" xmlns:ram="urn:r">
  <rsm:ExchangedDocumentContext><ram:GuidelineSpecifiedDocumentContextParameter><ram:ID>urn:cen.eu:en16931:2017</ram:ID>
  </ram:GuidelineSpecifiedDocumentContextParameter></rsm:ExchangedDocumentContext></rsm:CrossIndustryInvoice>`;

beforeAll(() => {
  const request = (name: string, rest: string) =>
    openssl(`req -x509 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem -newkey ${rest}`);
  const issued = '-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE';
  request('ca', 'rsa:2048');
  request('rsa', `rsa:2048 ${issued}`);
  request('tsa', `rsa:2048 ${issued} -addext extendedKeyUsage=critical,timeStamping`);
  const pack = (name: string, key: string, more = '') =>
    openssl(
      `pkcs12 -export -inkey ${key}.key -in ${key}.pem -certfile ca.pem -passout pass:${password} -out ${name}.p12${more}`,
    );
  for (const curve of ['P-256', 'P-384', 'P-521']) {
    request(curve, `ec -pkeyopt ec_paramgen_curve:${curve} ${issued}`);
    pack(curve, curve);
  }
  pack('rsa', 'rsa');
  pack('legacy', 'rsa', ' -legacy');
  writeFileSync(at('in.html'), HTML);
  writeFileSync(at('password.txt'), `${password}\n`);
  writeFileSync(at('orders.csv'), 'id\n1\n');
  writeFileSync(at('serial'), '01\n');
  const tsa =
    'serial=serial\nsigner_cert=tsa.pem\nsigner_key=tsa.key\nsigner_digest=sha256\ndefault_policy=1.2.3\ndigests=sha256';
  writeFileSync(at('tsa.cnf'), `[tsa]\ndefault_tsa=own\n[own]\n${tsa}\n`);
});
afterAll(() => rmSync(folder, { recursive: true }));

function pdfsig(pdf: Uint8Array, ...flags: string[]) {
  writeFileSync(at('out.pdf'), pdf);
  return spawnSync('pdfsig', ['-nocert', ...flags, 'out.pdf'], { cwd: folder, encoding: 'utf8' }).stdout;
}

function expectValid(pdf: Uint8Array, userPassword = '') {
  const report = pdfsig(pdf, '-upw', userPassword);
  for (const fact of ['Signature is Valid.', 'Total document signed', 'ETSI.CAdES.detached'])
    expect(report).toContain(fact);
  execFileSync('qpdf', [`--password=${userPassword}`, '--check', at('out.pdf')]);
}

/** The CMS container, and the bytes that it signs. */
function partsOf(pdf: Buffer) {
  const [, length, next] = pdf
    .toString('latin1')
    .match(/\/ByteRange\[0 (\d+) (\d+)/)
    .map(Number);
  const container = Buffer.from(pdf.toString('latin1', length + 1, next - 1), 'hex');
  return {
    container: container.subarray(0, 4 + container.readUInt16BE(2)),
    signed: Buffer.concat([pdf.subarray(0, length), pdf.subarray(next)]),
  };
}

test.each(['rsa', 'legacy', 'P-256', 'P-384', 'P-521'])('%s.p12 makes a valid CAdES signature', async (name) => {
  const pdf = await htmlToPdf(HTML, { sign: { ...sign, p12: readFileSync(at(`${name}.p12`)) } });
  expectValid(pdf);
  const { container, signed } = partsOf(pdf);
  writeFileSync(at('cms.der'), container);
  writeFileSync(at('signed.bin'), signed);
  const verify = 'cms -verify -cades -binary -inform DER -in cms.der -content signed.bin -CAfile ca.pem -purpose any';
  expect(openssl(verify).equals(signed)).toBe(true);
});

test('a tagged Factur-X invoice on a letterhead is valid, until one byte changes', async () => {
  const letterhead = await htmlToPdf('<p style="text-align: right">Acme', { pdfa: '2b' });
  const options = { letterhead, tagged: true, pdfa: '3b', facturX: { xml: XML }, forms: true } as const;
  const pdf = await htmlToPdf(`${HTML}<input name="note">`, { ...options, sign: { ...sign, element: 'seal' } });
  expectValid(pdf);
  expect((await readPdf(pdf))[1].text).toContain('Signed by Acme');
  for (const place of [11, pdf.indexOf('/Reason') + 15]) {
    const changed = Buffer.from(pdf);
    changed[place] ^= 1;
    expect(pdfsig(changed)).toContain('Digest Mismatch');
  }
});

test('the sample e-invoice is signed, tagged, PDF/A-3 and Factur-X at once, on its letterhead', async () => {
  const [letterhead, output, sample] = [at('letterhead.pdf'), at('sample.pdf'), 'samples/templates/e-invoice'];
  const calls = [
    `samples/letterhead.html ${letterhead} --pdfa 2b`,
    `${sample}.html ${output} --data ${sample}.json --e-invoice --pdfa 3a --pdfua --letterhead ${letterhead} --sign ${sign.p12} --sign-password ${password}`,
  ];
  for (const call of calls) expect(await html2pdf('.', [...call.split(' '), '--strict'])).toMatchObject({ status: 0 });
  const pdf = readFileSync(output);
  expectValid(pdf);
  const { number } = JSON.parse(readFileSync(`${sample}.json`, 'utf8'));
  const [{ text }] = await readPdf(pdf);
  for (const words of [number, 'ELECTRONIC']) expect(text.replaceAll(' ', '')).toContain(words);
  expect(execFileSync('qpdf', ['--show-attachment=factur-x.xml', output], { encoding: 'utf8' })).toContain(number);
  expect(execFileSync('pdfinfo', [output], { encoding: 'utf8' })).toMatch(/Tagged: +yes/);
  expect(execFileSync('pdfinfo', ['-meta', output], { encoding: 'utf8' })).toMatch(/pdfaid:part(?:>|=")3/);
});

test('an encrypted file is valid, and its reason is encrypted too', async () => {
  const pdf = await htmlToPdf(HTML, { encrypt: { userPassword: 'open' }, sign: { ...sign, contactInfo: 'Accounts' } });
  expectValid(pdf, 'open');
  expect(pdf.includes('Accounts')).toBe(false);
  const objects = execFileSync('qpdf', ['--password=open', '--json', at('out.pdf')], { encoding: 'utf8' });
  for (const text of [sign.reason, sign.location, 'Accounts']) expect(objects).toContain(`"u:${text}"`);
});

test('a timestamp covers the signature, and one for another request is refused', async () => {
  let reply: Buffer;
  const { origin } = await serve(async (request, response) => {
    writeFileSync(at('query.tsq'), await buffer(request));
    if (request.headers.authorization !== `Basic ${btoa('me:a b')}`) return void response.writeHead(401).end();
    reply ??= openssl('ts -reply -config tsa.cnf -queryfile query.tsq');
    response.end(reply);
  });
  const options = { pdfa: '2b', sign: { ...sign, timestampUrl: origin.replace('//', '//me:a%20b@') } } as const;
  const pdf = await htmlToPdf(HTML, options);
  expectValid(pdf);
  // The container ends with the signature, and then the attribute that holds the token.
  const { container } = partsOf(pdf);
  const type = Buffer.from('060b2a864886f70d010910020e', 'hex');
  const typeAt = container.indexOf(type);
  writeFileSync(at('signature.bin'), container.subarray(typeAt - 8 - 256, typeAt - 8));
  writeFileSync(at('token.der'), container.subarray(typeAt + type.length + 4));
  expect(String(openssl('ts -verify -token_in -in token.der -data signature.bin -CAfile ca.pem'))).toContain('OK');
  await expect(htmlToPdf(HTML, options)).rejects.toThrow('the timestamp of another request');
});

test.each(['rsa', 'legacy'])('a wrong password for %s.p12 fails before any bytes leave', async (name) => {
  const p12 = at(`${name}.p12`);
  const first = htmlToPdfStream(HTML, { sign: { p12, password: 'hunter2' } })
    [Symbol.asyncIterator]()
    .next();
  await expect(first).rejects.toMatchObject({
    code: 'invalid-certificate',
    message: `The password of ${p12} is wrong.`,
  });
});

test('streams and Document sign, and on the web a signer does', async () => {
  expectValid(await buffer(htmlToPdfStream(HTML.repeat(30), { sign })));
  const doc = new Document({ sign: { ...sign, element: 'seal' } });
  await doc.html(HTML);
  expectValid(await doc.render());
  expectValid(await doc.render());

  const p12 = readFileSync(sign.p12);
  const fonts = [{ family: 'serif', src: readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf') }];
  const signer = await P12Signer.create(new Uint8Array(p12), password);
  expectValid(await htmlToPdfOnWeb('<hr>', { fonts, sign: { signer } }));
  await expect(htmlToPdfOnWeb('<hr>', { fonts, sign: { p12, password } })).rejects.toThrow('Give sign.signer');
});

test('a pool signs with a file, and says so to a signer', async () => {
  const pool = createRequire(import.meta.url)(join(dist, 'index.cjs')).createPool({ threads: 1 });
  onTestFinished(() => pool.close());
  expectValid(await pool.htmlToPdf(HTML, { sign }));
  const signer = await P12Signer.create(new Uint8Array(readFileSync(sign.p12)), password);
  await expect(pool.htmlToPdf(HTML, { sign: { signer } })).rejects.toThrow('Give sign.p12');
});

test('the command signs, and keeps a password out of a queue', async () => {
  const flags = ['--sign', 'rsa.p12', '--sign-password-file', 'password.txt', '--sign-element', 'seal'];
  expect(await html2pdf(folder, ['in.html', 'made.pdf', ...flags])).toMatchObject({ status: 0 });
  expectValid(readFileSync(at('made.pdf')));

  const { port, paths } = await serve(() => {});
  const queue = ['--out', '{{id}}.pdf', '--queue', `redis://127.0.0.1:${port}`];
  const { stderr } = await html2pdf(folder, [
    'batch',
    'in.html',
    '--data',
    'orders.csv',
    ...queue,
    '--sign',
    'rsa.p12',
    '--sign-password',
    password,
  ]);
  expect(stderr).toContain('must not go into the queue');
  expect([stderr.includes(password), paths]).toEqual([false, []]);
});

test("the manual's examples make valid signatures", async () => {
  const examples = [...readFileSync('docs/signatures.md', 'utf8').matchAll(/^```js\n(.*?)^```/gms)];
  expect(examples).toHaveLength(2);
  for (const [from, to] of [
    ['rsa.p12', 'acme.p12'],
    ['rsa.pem', 'acme.pem'],
    ['rsa.key', 'acme.key'],
  ]) {
    writeFileSync(at(to), readFileSync(at(from)));
  }
  for (const [, code] of examples) {
    const prelude = `import { htmlToPdf } from '${join(dist, 'index.mjs')}'; const html = ${JSON.stringify(HTML)};`;
    writeFileSync(at('example.mjs'), `${prelude}\n${code}\nprocess.stdout.write(pdf);`);
    const env = { ...process.env, P12_PASSWORD: password };
    expectValid(execFileSync(process.execPath, ['example.mjs'], { cwd: folder, env }));
  }
});
