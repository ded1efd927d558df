// Something for each part that is loaded on first use. Plain JavaScript, since bundles and browsers run it too.
const IMAGES = {
  png: 'iVBORw0KGgoAAAANSUhEUgAAAAQAAAAECAYAAACp8Z5+AAAAFUlEQVQI12NkaGCoZ0ACTAxogLAAAEIUAQeJ1hyOAAAAAElFTkSuQmCC',
  gif: 'R0lGODlhBAAEAPAAAAAA/wAAACH5BAAAAAAALAAAAAAEAAQAAAIEhI8JBQA7',
  webp: 'UklGRhwAAABXRUJQVlA4TA8AAAAvA8AAAAcQ/Y/+ByKi/wEA',
};

const JPEG =
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAMCAgMCAgMDAwMEAwMEBQgFBQQEBQoHBwYIDAoMDAsKCwsNDhIQDQ4RDgsLEBYQERMUFRUVDA8XGBYUGBIUFRT/2wBDAQMEBAUEBQkFBQkUDQsNFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBT/wAARCAAIAAgDAREAAhEBAxEB/8QAFAABAAAAAAAAAAAAAAAAAAAAB//EABQQAQAAAAAAAAAAAAAAAAAAAAD/xAAVAQEBAAAAAAAAAAAAAAAAAAAHCP/EABQRAQAAAAAAAAAAAAAAAAAAAAD/2gAMAwEAAhEDEQA/AA8OLbf/2Q==';

const LONG_WORD = '<p lang="de" style="hyphens: auto; width: 90px">Rechnungsempfängeranschrift';

/** Gives PDFs by name. `woff2` is the bytes of a font. A browser has `hyphens` only through a bundler. */
export async function convertFeatures({ htmlToPdf, Document }, woff2, { hyphens = true } = {}) {
  const convert = (html, options) => htmlToPdf(html, { strict: true, systemFonts: false, ...options });
  const images = Object.entries(IMAGES).map(([type, data]) => `<img src="data:image/${type};base64,${data}">`);
  // It comes first, so that it must load its libraries itself.
  const document = Document.create ? await Document.create() : new Document();
  document.text('Standard font');
  document.text('مرحبا');
  await document.table([[{ html: '<b>Cell</b>' }]], { footers: ['Foot'] });
  if (hyphens) {
    await document.loadHyphenation('de');
    document.textBox('Rechnungsanschrift', { at: [0, 99], width: 80, hyphens: 'auto', lang: 'de' });
  }
  return {
    document: await document.render(),
    plain: await convert('<h1>Invoice</h1><table><tr><td>Tea<td><i>3.50 €</i></table><code>A1</code> ✓'),
    template: await convert('{{name}} owes {{money total "USD"}}', { data: { name: 'Ada', total: 12 } }),
    images: await convert(`Images ${images.join('')}`),
    svg: await convert('Drawn <svg width="20" height="20"><path d="M0 0h20v20z" fill="oklch(60% 0.2 30)"/></svg>'),
    effects: await convert(
      `<p style="filter: blur(1px) sepia(1); mask: linear-gradient(red, #0000)">Soft ${images.join('')}<img src="data:image/jpeg;base64,${JPEG}">`,
    ),
    scripts: await convert('<p style="word-break: break-all">Greeting <span dir="rtl">مرحبا</span>'),
    ...(hyphens && { hyphens: await convert(LONG_WORD) }),
    codes: await convert('<img data-barcode="qr" data-value="A1"><img data-barcode="code128" data-value="A1">'),
    encoding: await convert(Uint8Array.of(0xc4, 0xe0), { encoding: 'windows-1251' }),
    woff2: await convert('<p style="font-family: Inter">Unpacked', { fonts: [{ family: 'Inter', src: woff2 }] }),
    letterhead: await convert('<br><br>Letter', { letterhead: await convert('Head') }),
    archive: await convert('<html lang="en"><title>Kept</title>Kept', { pdfa: '3b', tagged: true }),
    encrypted: await convert('Secret<input>', { forms: true, encrypt: { userPassword: 'open' } }),
  };
}
