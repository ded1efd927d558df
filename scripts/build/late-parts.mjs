// V8 parses all of a file before it runs any of it, which takes a quarter of the time to the first PDF. So on Node, the
// parts of the engine that a plain invoice does not run are files of their own. Each loads when it is first read.
import { isBuiltin } from 'node:module';
import { relative } from 'node:path';
import { RolldownMagicString } from 'rolldown';

/** Each part, with how the paths of its modules in src/ start. A part should be large, and seldom needed. */
export const LATE_PARTS = {
  'drawing-api': ['document/', 'pdf/import/page-sizes'],
  pool: ['node/pool/'],
  'generated-content': ['boxes/generated/', 'css/sheets/parse-counter-style'],
  controls: ['boxes/embedded/', 'flow/container/fieldset', 'paint/fields'],
  sums: ['boxes/sums/'],
  grid: ['flow/grid/'],
  columns: ['flow/columns/'],
  formulas: ['flow/math/', 'boxes/formula', 'html/math-operators'],
  typography: ['boxes/first-line', 'boxes/initial-letter', 'boxes/ruby', 'flow/block/turned-text', 'paint/emphasis'],
  hyphenation: ['text/hyphenation'],
  'font-files': [
    'css/sheets/parse-font-face',
    'node/woff2',
    'text/fonts/font-file',
    'text/sfnt/dfont',
    'text/sfnt/woff',
  ],
  'complex-fonts': [
    'text/color/',
    'text/shaping/clusters',
    'text/shaping/fontkit',
    'text/shaping/harfbuzz',
    'text/subset/cff',
  ],
  gradients: [
    'paint/gradient',
    'paint/conic-gradient',
    'paint/border-image',
    'graphics/color-ramp',
    'pdf/content/shadings',
  ],
  findings: ['audit/item-text', 'audit/overlaps', 'audit/pieces', 'audit/sides', 'audit/words', 'text/missing-glyphs'],
};

/** The modules in those folders that the package exports, or that every conversion runs. */
const NEVER_LATE = [
  'document/document.ts',
  'document/graphics/graphics.ts',
  'document/values.ts',
  'node/pool/create-pool.ts',
  'boxes/embedded/atomic.ts',
  'boxes/embedded/image-source.ts',
  'boxes/embedded/substitutes.ts',
  'boxes/generated/counters.ts',
  'boxes/sums/carried-sums.ts',
  'flow/columns/column-sizes.ts',
];

/** The name of the module's chunk, or undefined if it is in no late part. */
export function latePartOf(id) {
  const path = relative('src', id).replaceAll('\\', '/');
  if (NEVER_LATE.includes(path)) return undefined;
  const part = Object.keys(LATE_PARTS).find((name) => LATE_PARTS[name].some((start) => path.startsWith(start)));
  return part && `late-${part}`;
}

/** What a call of `require` names, if that can wait. Node's own modules can. */
function lateFileOf(call) {
  const file = call?.callee?.name === 'require' ? call.arguments[0].value : '';
  return file.startsWith('./late-') || isBuiltin(file) ? file : undefined;
}

/**
 * Rolldown starts a chunk with `const part = require(…)`, and reads each import as `part.name`. So `part` can be a
 * stand-in that replaces itself at the first read.
 */
export const requireLateParts = {
  name: 'require-late-parts',
  renderChunk(code, { imports }) {
    if (!imports.some((file) => file.startsWith('late-'))) return null;
    const chunk = new RolldownMagicString(code);
    for (const { start, end, expression, declarations } of this.parse(code).body) {
      // Such a call only keeps the order of side effects, and no late part has any.
      if (lateFileOf(expression)) chunk.remove(start, end);
      const [file, part] = [lateFileOf(declarations?.[0].init), declarations?.[0].id.name];
      // A default import is copied as soon as it is required.
      if (file === undefined || code.includes(`__toESM(${part},`)) continue;
      const standIn = `new Proxy({}, { get: (_, name) => (${part} = require('${file}'))[name] })`;
      chunk.overwrite(start, end, `let ${part} = ${standIn};`);
    }
    return chunk;
  },
};
