// Run as a program, this file saves V8's bytecode for the engine. Compiling is the largest part of a first conversion.
// Required, it loads the engine with that bytecode, if this very Node saved it in this very folder.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');

const LOGO = 'iVBORw0KGgoAAAANSUhEUgAAAAQAAAAECAYAAACp8Z5+AAAAFUlEQVQI12NkaGCoZ0ACTAxogLAAAEIUAQeJ1hyOAAAAAElFTkSuQmCC';
/** What many invoices have, and the sample does not. */
const BESIDES_SAMPLE = `<style>table { border-collapse: collapse } td { border: 1px solid }</style>
  <img src="data:image/png;base64,${LOGO}" width="40"><table><tr><td>Tea<td>3.50</table>`;

function cachePath() {
  return join(__dirname, `engine-${process.version}-${process.platform}-${process.arch}.cache`);
}

/**
 * Bytecode holds the path that stack traces show, so the file starts with the folder for which it is right. One more
 * byte says whether it was saved under harmless flags.
 */
function cacheHeader() {
  return Buffer.from(`${__dirname}\0`);
}

/** Puts the engine where `require` finds it. V8 compiles as usual if it rejects the bytecode, as under other flags. */
function loadEngine(cachedData) {
  const { Script } = require('node:vm');
  const filename = join(__dirname, 'engine.cjs');
  const source = `(function (exports, require, module, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData });
  const engine = Object.assign(new Module(filename), { filename, loaded: true });
  script.runInThisContext()(engine.exports, require, engine, filename);
  require.cache[filename] = engine;
  return script;
}

/** V8's flags that size the heap, and Node's own that AWS Lambda sets beside them. None of them changes bytecode. */
const HARMLESS_FLAG =
  /^--(?:max[-_](?:old|semi)[-_]space[-_]size|expose[-_]gc|max-http-header-size|no-experimental-[a-z-]+)(?:=\d+)?$/;
/** In the header of saved bytecode: kFlagHashOffset in V8's src/snapshot/code-serializer.h. */
const FLAG_HASH = [12, 16];

function hasHarmlessFlags() {
  const words = [...process.execArgv, ...(process.env.NODE_OPTIONS?.split(/\s+/) ?? [])];
  return words.every((word) => !word.startsWith('-') || HARMLESS_FLAG.test(word));
}

function loadSavedEngine() {
  // Node applies a source map only to a file that it loads itself.
  if (process.sourceMapsEnabled || !existsSync(cachePath())) return;
  const [saved, header] = [readFileSync(cachePath()), cacheHeader()];
  if (!header.equals(saved.subarray(0, header.length))) return;
  const bytecode = saved.subarray(header.length + 1);
  // V8 refuses bytecode that was saved under any other flags. Between harmless ones, it gets the hash of ours.
  if (saved[header.length] === 1 && hasHarmlessFlags() && bytecode.length > FLAG_HASH[1])
    new (require('node:vm').Script)('').createCachedData().copy(bytecode, FLAG_HASH[0], ...FLAG_HASH);
  loadEngine(bytecode);
}

/** V8 compiles a function when it is first called, so the bytecode is taken after an ordinary conversion. */
async function saveBytecode(packageFolder) {
  const script = loadEngine();
  const sample = join(packageFolder, 'samples/templates/invoice');
  const data = JSON.parse(readFileSync(`${sample}.json`, 'utf8'));
  const options = { data, baseDir: join(sample, '..'), allow: join(packageFolder, 'stylesheets'), systemFonts: false };
  const { htmlToPdf } = require('./index.cjs');
  await htmlToPdf(readFileSync(`${sample}.html`), options);
  await htmlToPdf(BESIDES_SAMPLE, { systemFonts: false });
  const temporary = `${cachePath()}.${process.pid}`;
  writeFileSync(
    temporary,
    Buffer.concat([cacheHeader(), Buffer.of(Number(hasHarmlessFlags())), script.createCachedData()]),
  );
  renameSync(temporary, cachePath());
}

// Bundlers and Jest have a `module` of their own, and must load the engine in their own way.
if (module instanceof Module) {
  // The tests' build lies one folder deeper, so they name the package's folder.
  if (require.main === module) saveBytecode(process.argv[2] ?? join(__dirname, '..'));
  else loadSavedEngine();
}
