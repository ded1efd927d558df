// A Cloudflare worker. It converts what is posted, and first makes the call that the query names.
import * as scampi from 'scampi-pdf/web';

export default {
  async fetch(request) {
    const query = new URL(request.url).searchParams;
    const { html, options } = await request.json();
    const warnings = [];
    const onWarning = ({ code, message }) => warnings.push(`${code}: ${message}`);
    try {
      if (query.has('load')) await scampi.loadDefaultFonts(query.get('load'));
      if (query.has('set')) scampi.setDefaultFonts(query.get('set'));
      if (query.has('stream')) return new Response(scampi.htmlToPdfStream(html, options));
      const pdf = query.has('draw') ? await draw(html) : await scampi.htmlToPdf(html, { ...options, onWarning });
      return new Response(pdf, { headers: { warnings: JSON.stringify(warnings) } });
    } catch ({ code, message }) {
      return new Response(`${code}: ${message}`, { status: 500 });
    }
  },
};

async function draw(text) {
  const document = await scampi.Document.create();
  document.text(text);
  return document.render();
}
