// The libraries that synchronous code needs, and an ordinary invoice does not. Call one where it is used.
// This file is CommonJS because only `require` loads late and at once. Bundlers keep that, also for a browser.
exports.bidi = once(() => require('bidi-js/dist/bidi.js'));
exports.colorParser = once(() => require('@csstools/css-color-parser'));
exports.colorComponents = once(() => require('@csstools/css-parser-algorithms'));
exports.colorTokenizer = once(() => require('@csstools/css-tokenizer'));
exports.encodings = once(() => require('@exodus/bytes/encoding.js'));
exports.fontkit = once(() => require('fontkit'));
exports.harfBuzzBinary = once(() => require('./harfbuzz-binary.cjs'));
exports.jpegEncoder = once(() => require('jpeg-js/lib/encoder.js'));
exports.jpegDecoder = once(() => require('jpeg-js/lib/decoder.js'));
exports.linebreak = once(() => require('linebreak'));
exports.svgpath = once(() => require('svgpath'));

/** Even for a loaded module, `require` is too slow to call for each word. */
function once(load) {
  let library;
  return () => {
    library ??= load();
    return library;
  };
}
