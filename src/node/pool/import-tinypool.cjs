// The CommonJS build turns `import()` into `require`, which on Node 20.0 cannot load this ES module. A copy would not
// do either, since its threads start from its own files. So this file ships as it is.
exports.importTinypool = () => import('tinypool');
