// Which modules share a file. Start-up costs time for each file that is loaded, and for all the code in it.

/** With their imports, they are all that a first conversion needs. */
const ENGINE = /src.(convert.convert|document.document)\.ts$/;
const NODE_API = /src.node.(html-to-pdf|document|pool.create-pool)\.ts$/;

/**
 * Modules that the engine imports, but an ordinary invoice does not call. On Node each group is required at its first
 * use, so no module outside it may use it while loading, as a table of functions or a subclass would.
 */
const ON_FIRST_USE = {
  drawing: /src.document.(?!(document|values|graphics.graphics)\.ts)|src.pdf.import.page-sizes/,
  'svg-syntax': /node_modules.svgpath|src.svg.(attributes|xml|matrices|paths)\.ts/,
  bidi: /node_modules.bidi-js/,
  entities: /node_modules.entities/,
  'first-line': /src.boxes.first-line/,
  hyphenation: /src.text.hyphenation/,
  grid: /src.flow.grid./,
  columns: /src.flow.columns.(column-row|layout-columns|spanners)/,
  forms: /src.boxes.embedded.(form-controls|control-pictures)/,
  sums: /src.boxes.sums.(?!carried-sums)/,
  gradients: /src.(paint.(gradient|conic-gradient|border-image)|graphics.color-ramp|pdf.content.shadings)/,
  'other-fonts': /src.text.(fonts.(font-file|standard-face)|sfnt.woff|shaping.(clusters|fontkit)|subset.cff)\.ts/,
};

export const GROUPS = {
  esm: [
    { name: 'engine', test: ENGINE, priority: 1 },
    { name: 'node', test: NODE_API },
  ],
  cjs: [
    ...Object.entries(ON_FIRST_USE).map(([name, test]) => ({
      name,
      test,
      priority: 1,
      includeDependenciesRecursively: false,
    })),
    { name: 'engine', test: NODE_API },
  ],
};

const REQUIRE = /^(?:const|let) ([\w$]+) = (require\("[^"]+"\));$/gm;
const EXPORT =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\s*enumerable: true,\s*get: function \(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm;

/** Moves each `require` from the top of the file to where its exports are used, unless it is also used whole. */
function requireOnFirstUse(code) {
  const usesOf = (name, next) => new RegExp(String.raw`(?<![\w$]|[^.]\.)${name.replaceAll('$', '\\$')}${next}`, 'g');
  let result = code;
  for (const [statement, name, call] of code.matchAll(REQUIRE)) {
    if (code.match(usesOf(name, '(?![\\w$.])')).length > 1) continue;
    result = result
      .replace(statement, () => `let ${name};`)
      .replace(usesOf(name, '\\.'), () => `(${name} ??= ${call}).`);
  }
  return result;
}

/** One literal is quicker to make than a getter for each export, and quicker to call through. */
function exportAtOnce(code) {
  const variables = new Set([...code.matchAll(/^let ([\w$]+)/gm)].map(([, name]) => name));
  const properties = [...code.matchAll(EXPORT)].map(([, key, name]) =>
    variables.has(name) ? `get ${key}() { return ${name}; }` : `${key}: ${name}`,
  );
  const rest = code.replace(EXPORT, '');
  if (/^Object\.defineProperty\(exports|^exports\./m.test(rest)) throw new Error('An export has an unknown form.');
  return `${rest}\nmodule.exports = { ${properties.join(', ')} };`;
}

export const quickEngine = {
  name: 'quick-engine',
  renderChunk: (code, { fileName }) => (fileName === 'engine.cjs' ? exportAtOnce(requireOnFirstUse(code)) : null),
};
