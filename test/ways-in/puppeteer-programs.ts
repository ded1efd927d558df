// Programs as users write them. Each runs unchanged on Puppeteer and on Scampi.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'puppeteer-core';
import { folderWith } from '../support/sandbox.js';
import { serveSite } from '../support/site.js';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><rect width="90" height="40" fill="teal"/></svg>';
/** Split rows and collapsed borders are left out: docs/fidelity.md lists how they break otherwise on purpose. */
const SHEET = `body { font: 14px/1.5 Arial } header { display: flex; justify-content: space-between; padding: 12px;
  background: #234; color: white } table { width: 100%; border-spacing: 0 } td { border-bottom: 1px solid #888 }
  td + td { text-align: right } th { background: #fd8 } tr { break-inside: avoid }`;

function invoice(rows = 8, css = '', head = `<style>${SHEET}${css}</style>`): string {
  const lines = Array.from(
    { length: rows },
    (_, i) => `<tr><td>Crate ${i + 1} of smoked tea<td>${(i * 7.25).toFixed(2)}`,
  );
  return `<!doctype html><title>Invoice 42</title>${head}<header><b>Harbour Tea</b><span>Invoice 42</span></header>
    <h1>Delivered goods</h1><p>${'Payment is due within thirty days of delivery. '.repeat(9)}
    <table><thead><tr><th>Item<th>Price<tbody>${lines.join('')}</table>`;
}

const around = (length: string | number) => ({ top: length, right: length, bottom: length, left: length });
const NUMBERS = 'Page <span class="pageNumber"></span> of <span class="totalPages"></span>';
const footer = `<div style="font-size: 10px; width: 100%; text-align: center">${NUMBERS}</div>`;

type Program = (page: Page) => Promise<Uint8Array>;

const printing =
  (html: string, options?: Parameters<Page['pdf']>[0]): Program =>
  async (page) => {
    await page.setContent(html, { waitUntil: 'load' });
    return page.pdf(options);
  };

export const PROGRAMS: Record<string, Program> = {
  'no options': printing(invoice()),
  'A4 with backgrounds and margins in mm': printing(invoice(70), {
    format: 'A4',
    printBackground: true,
    margin: around('10mm'),
  }),
  'landscape, with margins as numbers': printing(invoice(), {
    format: 'a5',
    landscape: true,
    margin: { top: 21, left: 50, right: 33 },
  }),
  'a receipt by width and height': printing(invoice(), { width: '80mm', height: '7.3in', margin: around('0.3cm') }),
  '@page margins over the option': printing(invoice(50, '@page { margin: 2cm 3cm } @page :first { margin-top: 6cm }'), {
    margin: around(5),
  }),
  'a preferred @page size': printing(invoice(8, '@page { size: A5 landscape }'), {
    preferCSSPageSize: true,
    margin: around('1cm'),
  }),
  'a large @page fitted to the paper': printing(invoice(8, '@page { size: A3 landscape; margin: 2cm }'), {
    format: 'A4',
  }),
  'a small @page centred on the paper': printing(invoice(8, '@page { size: A5; margin: 1cm }'), {
    printBackground: true,
  }),
  'a scale, which media queries see': printing(invoice(90, '@media (min-width: 1000px) { h1 { text-align: right } }'), {
    scale: 0.6,
    margin: around('0.5in'),
  }),
  'a table that is too wide': printing(invoice(8, 'table { width: 1000px }'), { format: 'A4', margin: around('1cm') }),
  'exact colours without backgrounds': printing(
    invoice(8, 'th { -webkit-print-color-adjust: exact } body { background: #def }'),
  ),
  'page ranges with a footer': printing(invoice(170), {
    pageRanges: '2, 4-',
    displayHeaderFooter: true,
    headerTemplate: '<span></span>',
    footerTemplate: footer,
    margin: around('2cm'),
  }),
  "Chromium's own footer, and no room for its header": printing(invoice(), {
    displayHeaderFooter: true,
    margin: { bottom: '1in' },
  }),
  'templates with a logo and shared styles': printing(invoice(60), {
    format: 'A4',
    margin: { top: '100px', bottom: '80px', left: '40px', right: '40px' },
    displayHeaderFooter: true,
    headerTemplate: `<style>#header, #footer { padding: 0 !important } .bar { font: 12px Arial; background: #cde; padding: 10px; width: 100%;
      -webkit-print-color-adjust: exact }</style><div class="bar"><img src="data:image/svg+xml;base64,${btoa(LOGO)}"> <b class="title"></b></div>`,
    footerTemplate: `<div class="bar"><span class="url"></span><span style="float: right">${NUMBERS}</span></div>`,
  }),
  'an outline and links': printing(
    `${invoice()}<a href="#terms">See the terms</a><h2 id="terms" style="break-before: page">Terms</h2>`,
    { outline: true },
  ),

  async 'the screen medium in a wide viewport'(page) {
    await page.setViewport({ width: 1920, height: 1080, deviceScaleFactor: 2 });
    await page.emulateMediaType('screen');
    await page.setContent(
      invoice(8, '@media print { h1 { display: none } } @media screen and (max-width: 900px) { p { width: 50vw } }'),
    );
    return page.pdf({ format: 'Legal', printBackground: true });
  },

  async 'added styles, waits and a path'(page) {
    const folder = folderWith({ 'invoice.css': SHEET });
    page.setDefaultTimeout(60_000);
    await page.setContent(`${invoice(8, '', '')}<noscript>Turn scripts on.</noscript>`);
    await page.addStyleTag({ path: join(folder, 'invoice.css') });
    await page.addStyleTag({ content: 'h1 { margin-left: 200px }' });
    await page.waitForSelector('table');
    await page.evaluateHandle('document.fonts.ready');
    await page.pdf({ path: join(folder, 'out.pdf'), format: 'A4' });
    return readFileSync(join(folder, 'out.pdf'));
  },

  async 'a file with its assets, as a stream'(page) {
    const html = invoice(8, '', '<link rel="stylesheet" href="css/invoice.css"><img src="logo.svg">');
    const folder = folderWith({ 'invoice.html': html, 'css/invoice.css': SHEET, 'logo.svg': LOGO });
    await page.goto(pathToFileURL(join(folder, 'invoice.html')).href);
    return new Uint8Array(await new Response(await page.createPDFStream({ margin: around('15mm') })).arrayBuffer());
  },

  async 'a site behind a password, a cookie and a header'(page) {
    const { origin } = await serveSite({
      '/latest': { status: 302, headers: { location: '/invoices/42', 'set-cookie': 'seen=yes; Path=/' } },
      '/invoices/42': ({ authorization, cookie, 'x-tenant': tenant, 'user-agent': agent }) =>
        authorization
          ? `${invoice(8, '', '<link rel="stylesheet" href="../site.css">')}<p>${[authorization, cookie, tenant, agent].join(' ')} <a href="pay">Pay</a>`
          : { status: 401, headers: { 'www-authenticate': 'Basic realm="shop"' } },
      '/site.css': ({ cookie }) => (cookie ? SHEET : { status: 403 }),
    });
    await page.authenticate({ username: 'ana', password: 'tea' });
    await page.setCookie({ name: 'session', value: 's1', url: origin });
    await page.setExtraHTTPHeaders({ 'X-Tenant': 'harbour' });
    await page.setUserAgent('Invoicer');
    const response = await page.goto(`${origin}/latest`, { waitUntil: 'networkidle0' });
    await page.addStyleTag({
      content: `h1::after { content: " ${response?.status()} ${await page.title()} ${page.url().slice(-2)}" }`,
    });
    return page.pdf({ format: 'A4', printBackground: true });
  },

  async 'intercepted requests'(page) {
    const { origin } = await serveSite({ '/': '', '/site.css': SHEET, '/ads.css': 'h1 { display: none }' });
    await page.setRequestInterception(true);
    page.on('request', (request) => {
      if (request.resourceType() === 'image') request.respond({ contentType: 'image/svg+xml', body: LOGO });
      else if (request.url().endsWith('ads.css')) request.abort();
      else request.continue();
    });
    const head = '<link rel="stylesheet" href="site.css"><link rel="stylesheet" href="ads.css"><img src="logo.svg">';
    await page.goto(origin);
    await page.setContent(invoice(8, '', head));
    return page.pdf();
  },
};
