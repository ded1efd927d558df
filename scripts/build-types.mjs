// Writes into dist/ the declarations that the entry points lead to, and no others.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

const ENTRIES = { index: 'index', web: 'web/index', puppeteer: 'ways-in/puppeteer/index' };

const all = mkdtempSync(join(tmpdir(), 'scampi-types-'));
process.on('exit', () => rmSync(all, { recursive: true }));
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--outDir', all], { stdio: 'inherit' });

function copyWithImports(module) {
  const [from, to] = [join(all, `${module}.d.ts`), `dist/types/${module}.d.ts`];
  if (existsSync(to)) return;
  const text = readFileSync(from, 'utf8');
  mkdirSync(dirname(to), { recursive: true });
  writeFileSync(to, text);
  for (const [, path] of text.matchAll(/(?:from |import ?\(?)['"](\.[^'"]+)\.js['"]/g)) {
    copyWithImports(posix.join(posix.dirname(module), path));
  }
}

rmSync('dist/types', { recursive: true, force: true });
for (const [name, module] of Object.entries(ENTRIES)) {
  copyWithImports(module);
  const exported = name === 'puppeteer' ? ['*', '{ default }'] : ['*'];
  writeFileSync(`dist/${name}.d.ts`, exported.map((what) => `export ${what} from './types/${module}.js';\n`).join(''));
}
// Both kinds of module may import CommonJS, so one set of declarations serves `import` and `require`.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
