// HarfBuzz's WebAssembly, in base64. The build puts the text itself in place of this file, so that a bundle needs no other.
module.exports = require('node:fs').readFileSync(require.resolve('harfbuzzjs/dist/harfbuzz.wasm'), 'base64');
