// The CommonJS build turns `import()` into `require`, which cannot load every ES module, nor load one anew. So the build
// leaves this file as it is. The comments in the call tell bundlers that the module is not theirs to find.
exports.importUrl = (url) => import(/* webpackIgnore: true */ /* turbopackIgnore: true */ /* @vite-ignore */ url);
