// Stands in dist/ for engine.cjs, and loads it with V8's bytecode where that was saved by this very Node.
// Compiling is the largest part of a first conversion. Run as a program, this file saves the bytecode.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const LOGO = 'iVBORw0KGgoAAAANSUhEUgAAAAQAAAAECAYAAACp8Z5+AAAAFUlEQVQI12NkaGCoZ0ACTAxogLAAAEIUAQeJ1hyOAAAAAElFTkSuQmCC';
/** What many invoices have, and the sample does not. */
const BESIDES_SAMPLE = `<style>table { border-collapse: collapse } td { border: 1px solid }</style>
  <img src="data:image/png;base64,${LOGO}" width="40"><table><tr><td>Tea<td>3.50</table>`;

function cachePath() {
  return join(__dirname, `engine-${process.version}-${process.platform}-${process.arch}.cache`);
}

/** V8 compiles the source as usual if it rejects the bytecode, as it does under other flags. */
function loadEngine(cachedData) {
  const filename = join(__dirname, 'engine.cjs');
  const script = new Script(`(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData,
  });
  script.runInThisContext()(module, require, filename);
  return script;
}

/** V8 compiles a function when it is first called, so the bytecode is taken after an ordinary conversion. */
async function saveBytecode() {
  const script = loadEngine();
  const sample = join(__dirname, '../samples/templates/invoice');
  const data = JSON.parse(readFileSync(`${sample}.json`, 'utf8'));
  const options = { data, baseDir: join(sample, '..'), allow: join(__dirname, '../stylesheets'), systemFonts: false };
  const { htmlToPdf } = require('./index.cjs');
  await htmlToPdf(readFileSync(`${sample}.html`), options);
  await htmlToPdf(BESIDES_SAMPLE, { systemFonts: false });
  const temporary = `${cachePath()}.${process.pid}`;
  writeFileSync(temporary, script.createCachedData());
  renameSync(temporary, cachePath());
}

// Bundlers and Jest have a `module` of their own, and must load the engine in their own way.
if (!(module instanceof Module)) module.exports = require('./engine.cjs');
else if (require.main === module) saveBytecode();
else if (existsSync(cachePath())) loadEngine(readFileSync(cachePath()));
else module.exports = require('./engine.cjs');
