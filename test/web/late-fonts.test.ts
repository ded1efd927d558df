// A font stays loaded, so each test runs the web build in a new process.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { node } from '../package/pack.js';
import { useBuild } from '../support/built.js';
import { readPdf } from '../support/read-pdf.js';

const { dist } = useBuild();

/** Runs the body of an async function. `asked` lists the fonts that were read. */
async function onTheWeb(body: string) {
  const program = `import { readFile } from 'node:fs/promises';
    import * as scampi from '${pathToFileURL(join(dist, 'web.js'))}';
    const asked = [];
    const fromDisk = (file) => { asked.push(file); return readFile('fonts/' + file) };
    scampi.setDefaultFonts(fromDisk);
    const streamed = async (...call) => [...new Uint8Array(await new Response(scampi.htmlToPdfStream(...call)).arrayBuffer())];
    const failure = (work) => work.then(() => 'none', ({ code, message }) => code + ': ' + message);
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  return JSON.parse(await node('.', '--input-type=module', '-e', program));
}

const PAGES = '<p style="break-after: page">One<p style="break-after: page">Two<p style="break-after: page">Three';

test('a font that a late page needs changes no byte, and repeats no warning, load or call of a helper', async () => {
  const html = `{{count}}<img src="dot.svg"><img src="absent.png">${PAGES}<p><b>Four</b> ✓ <code>five</code>`;
  const { cold, warm, used } = await onTheWeb(`
    async function convert() {
      const calls = [];
      const pdf = await streamed(${JSON.stringify(html)}, {
        data: {},
        tagged: true,
        footer: '<i>{{count}}</i> of <span class="totalPages"></span>',
        helpers: { count: () => calls.push('helper') },
        onWarning: ({ code }) => calls.push(code),
        loadResource(url) {
          calls.push(url);
          if (url === 'dot.svg') return '<svg xmlns="http://www.w3.org/2000/svg"><text y="20" font-family="Arial">Dot</text></svg>';
        },
      });
      return { pdf, calls };
    }
    const cold = await convert();
    const used = [...asked];
    await scampi.loadDefaultFonts(fromDisk);
    return { cold, used, warm: await convert() };`);
  expect(cold).toEqual(warm);
  expect(cold.calls).toEqual(['helper', 'dot.svg', 'absent.png', 'resource-refused', 'helper']);
  expect((await readPdf(Uint8Array.from(cold.pdf)))[3].text).toContain('Four ✓ five');
  expect(used.sort()).toEqual([
    'Arimo_400Regular.ttf',
    'Cousine_400Regular.ttf',
    'DejaVuSans.ttf',
    'Tinos_400Regular.ttf',
    'Tinos_400Regular_Italic.ttf',
    'Tinos_700Bold.ttf',
  ]);
});

test('an encrypted stream is whole although its last page needs another font', async () => {
  const pdf = await onTheWeb(`return streamed('${PAGES}<p><b>Four', { encrypt: { userPassword: 'open' } });`);
  expect((await readPdf(Uint8Array.from(pdf), 'open')).map(({ text }) => text)).toEqual([
    'One',
    'Two',
    'Three',
    'Four',
  ]);
});

test('a font that fails, hangs or is left out is an error, and a Document loads all that is left', async () => {
  const { errors, pdf } = await onTheWeb(`const errors = [];
    for (const from of [() => new Response('', { status: 404 }), () => new Promise(() => {}), () => undefined, '/fonts/']) {
      scampi.setDefaultFonts(from);
      errors.push(await failure(scampi.htmlToPdf('Tea', errors.length === 1 ? { timeout: 50 } : {})));
    }
    scampi.setDefaultFonts(fromDisk);
    const document = await scampi.Document.create();
    document.text('Drawn ✓');
    return { errors, pdf: [...await document.render()] };`);
  expect(errors).toEqual([
    expect.stringMatching(/^missing-fonts: .*Tinos_400Regular\.ttf.*status 404\. Your function/),
    expect.stringMatching(/^timeout/),
    expect.stringMatching(/^missing-fonts: .*left it out/),
    expect.stringMatching(/^missing-fonts: .*its whole URL/),
  ]);
  expect((await readPdf(Uint8Array.from(pdf)))[0].text).toBe('Drawn ✓');
});
